import { element, escapeXml } from "../formats/xml.js";

export type Attributes = Readonly<Record<string, string | number>>;

export const INK = "#1f2933";
export const FAINT_INK = "#5f6b7a";
export const RULE = "#e2e6eb";
export const FONT_SIZE = 13;

/** A coordinate to a tenth of a pixel. */
export function px(value: number): number {
  return Math.round(10 * value) / 10;
}

/** A number to some significant digits, with an exponent only if it is very large or very small. */
export function shortNumber(value: number, digits = 4): string {
  const short = Number(value.toPrecision(digits));
  const size = Math.abs(short);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? short.toExponential().replace("+", "") : String(short);
}

/** An estimate on the wide side, since the font is the viewer's choice. */
export function textWidth(content: string, size = FONT_SIZE): number {
  return 0.6 * size * [...content].length;
}

/** Text cut to a width, with an ellipsis. */
export function fitted(content: string, width: number, size = FONT_SIZE): string {
  const [characters, most] = [[...content], Math.max(2, Math.floor(width / textWidth("x", size) + 1e-6))];
  return characters.length <= most ? content : `${characters.slice(0, most - 1).join("")}…`;
}

export function text(content: string, x: number, y: number, attributes: Attributes = {}): string {
  return `${element("text", { x: px(x), y: px(y), ...attributes }).slice(0, -2)}>${escapeXml(content)}</text>`;
}

export function heading(content: string, width: number): string {
  return text(fitted(content, width - 32, 15), 16, 26, { "font-size": 15 });
}

/** A picture on white that stands alone as a file and can also be put into a page. */
export function svgDocument(width: number, height: number, label: string, children: readonly string[]): string {
  const size = { width: Math.ceil(width), height: Math.ceil(height) };
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    ...size,
    viewBox: `0 0 ${size.width} ${size.height}`,
    role: "img",
    "aria-label": label,
    "font-family": "system-ui, 'DejaVu Sans', sans-serif",
    "font-size": FONT_SIZE,
    fill: INK,
  };
  return element("svg", attributes, [element("rect", { ...size, fill: "#fff" }), ...children]);
}
