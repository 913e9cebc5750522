import { escapeXml } from "../formats/xml.js";

/** Markup, which `html` does not escape again. */
export class Html {
  constructor(readonly markup: string) {}

  toString(): string {
    return this.markup;
  }
}

/** Text and numbers are escaped, lists are joined, and `false`, `null` and `undefined` leave nothing. */
export type Content = Html | string | number | false | null | undefined | readonly Content[];

/** Vouches for a string as markup: for what this program made, never for a user's text. */
export function raw(markup: string): Html {
  return new Html(markup);
}

/** A template whose values stay text, between tags and in quoted attributes. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return raw(parts.reduce((markup, part, i) => markup + render(values[i - 1]) + part));
}

function render(content: Content): string {
  if (content === false || content == null) return "";
  if (content instanceof Html) return content.markup;
  if (typeof content === "object") return content.map(render).join("");
  return escapeXml(String(content)).replaceAll("'", "&#39;");
}

const STYLE = `
:root{--ink:#1f2933;--faint:#5f6b7a;--rule:#dde2e8;--paper:#fff;--ground:#f4f6f8;--accent:#1c64b8;color-scheme:light}
*{box-sizing:border-box}
body{margin:0;background:var(--ground);color:var(--ink);font:16px/1.5 system-ui,"DejaVu Sans",sans-serif}
main{max-width:1120px;margin:0 auto;padding:clamp(14px,3vw,36px);overflow-wrap:break-word}
h1{font-size:clamp(1.4rem,4vw,2rem);line-height:1.2;margin:0 0 .4em}
h2{font-size:1.15rem;margin:0 0 .7em}
a{color:var(--accent)}
section,.card{background:var(--paper);border:1px solid var(--rule);border-radius:10px;padding:clamp(12px,2vw,22px);margin:18px 0;min-width:0}
figure{margin:0}
svg,img{max-width:100%;height:auto}
figcaption,footer,.muted{color:var(--faint);font-size:.9rem}
.grid{display:grid;gap:16px;grid-template-columns:repeat(auto-fit,minmax(min(100%,420px),1fr))}
.scroll,pre{overflow-x:auto}
table{border-collapse:collapse;width:100%;font-size:.93rem;font-variant-numeric:tabular-nums}
th,td{padding:6px 12px;border-bottom:1px solid var(--rule);text-align:left}
th{color:var(--faint);font-weight:600}
.number{text-align:right;white-space:nowrap}
.warning{background:#fff7e6;border-left:4px solid #d98a0f;border-radius:4px;padding:8px 12px}
@media print{body{background:none}section,.card{break-inside:avoid}}
`;

/**
 * A whole document that loads nothing. `body` goes into its `main` and brings its own heading; `head` may add styles.
 * A `section` is drawn as a card, and there are the classes `grid`, `scroll`, `number`, `muted` and `warning`.
 */
export function page(title: string, body: Content, head?: Content): string {
  // The empty icon keeps a browser from asking a server for one.
  // prettier-ignore
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="tanzo">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${raw(STYLE)}</style>
${head}
</head>
<body>
<main>${body}</main>
</body>
</html>
`.markup;
}
