export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** What XML 1.0 cannot hold, not even as a character reference. */
const FORBIDDEN = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
/** Names, numbers and path data: nearly all that is written. */
const PLAIN = /^[\w .,#-]*$/;

/** Text that is safe as an element's content or an attribute's value. */
export function escapeXml(text: string): string {
  if (PLAIN.test(text)) return text;
  return text.replace(FORBIDDEN, "\uFFFD").replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** An element around children that are markup already. */
export function element(
  name: string,
  attributes: Readonly<Record<string, string | number>> = {},
  children: readonly string[] = [],
): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? value : escapeXml(value)}"`,
  );
  const start = `<${name}${pairs.join("")}`;
  return children.length === 0 ? `${start}/>` : [`${start}>`, ...children, `</${name}>`].join("\n");
}
