/** Text in plain quotes, which stays as it is; or text in a word processor's quotes, where a value may start. */
const QUOTED =
  /(?<=^|[\s[{,:])(?:"(?:[^"\\\n]|\\.){0,500}"|'[^'\n]{0,500}'|[“„«]([^“”«»"\n]{0,500})[”“»"]|[‘‚]((?:[^‘’\n]|’(?=\p{L})){0,500})[’‘])(?=$|[\s\]},:])/gmu;
const SPACES = /[\u00A0\u2000-\u200A\u202F\u3000]/g;
const INVISIBLE = /[\u200B\u200E\u200F\u2060]/g;

/** Undoes what word processors, mail and Japanese keyboards make of the signs that YAML depends on. */
export function plainSigns(text: string): string {
  return text
    .replace(INVISIBLE, "")
    .replace(SPACES, " ")
    .replace(/^([ \t]*(?:- )?[\w-]+)： ?/gm, "$1: ")
    .replace(/^([ \t]*)[–—−•](?= )/gm, "$1-")
    .replace(/(?<=[:,[-] ?)[−–－‐‑](?=\.?\d)|(?<=\d[eE])[−–](?=\d)/g, "-")
    .replace(QUOTED, (whole, double?: string, single?: string) => {
      if (double !== undefined) return `"${double}"`;
      return single === undefined ? whole : `'${single}'`;
    });
}

/** The text with the tabs of its indentation as spaces, for a tab stop every `width` columns. */
export function expandTabs(text: string, width: number): string {
  return text.replace(/^[ \t]+/gm, (indent) =>
    " ".repeat(
      [...indent].reduce((column, sign) => (sign === "\t" ? column + width - (column % width) : column + 1), 0),
    ),
  );
}
