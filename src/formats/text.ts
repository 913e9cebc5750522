import { FormatError } from "./error.js";

export const ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "windows-1252", "shift-jis"] as const;
export type Encoding = (typeof ENCODINGS)[number];

export interface DecodedText {
  /** Without a byte-order mark, and with "\n" for every line end. */
  readonly text: string;
  readonly encoding: string;
}

const MARKS: readonly [Encoding | "utf-32", readonly number[]][] = [
  ["utf-32", [0xff, 0xfe, 0, 0]],
  ["utf-32", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Text from bytes. A byte-order mark decides, then `encoding` (any WHATWG label), then the look of the bytes. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const marked = MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte))?.[0];
  if (marked === "utf-32") throw new FormatError("this is UTF-32 text; save it as UTF-8");
  const known = marked ?? encoding ?? wideEncoding(bytes);
  const { text, encoding: used } = known ? { text: decode(bytes, known), encoding: known } : narrowText(bytes);
  if (text === undefined) throw new FormatError(`this is not valid ${used} text`);
  // Old programs end a file with Ctrl-Z, and some pad it with zeros.
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\0" || text[end - 1] === "\x1a")) end--;
  const body = text.slice(0, end);
  if (body.includes("\0")) throw new FormatError("this is a binary file, not text");
  // Files that were joined have a mark inside, and those converted twice have two returns to a line.
  return { text: body.replaceAll("\uFEFF", "").replace(/\r\r\n|\r\n?/g, "\n"), encoding: used };
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which lacks the quotes and dashes.
    return decoder.encoding === "windows-1252" ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Digits and Latin letters in UTF-16 have a zero in every other byte. */
function wideEncoding(bytes: Uint8Array): Encoding | undefined {
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 4096);
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (Math.max(...zeros) <= length / 8 || Math.min(...zeros) > Math.max(...zeros) / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Western text may pass as Shift-JIS, but then it has stray half-width signs and lone kanji, not whole words. */
const JAPANESE = /[\u3041-\u30FF\u4E00-\u9FFF]{2}|[\uFF66-\uFF9F]{3}|[℃εσ\u3000（）％]|(?<![A-Za-z])歪/;

function narrowText(bytes: Uint8Array): { text: string | undefined; encoding: Encoding } {
  const unicode = decode(bytes, "utf-8");
  if (unicode !== undefined) return { text: unicode, encoding: "utf-8" };
  const japanese = decode(bytes, "shift-jis");
  if (japanese !== undefined && JAPANESE.test(japanese)) return { text: japanese, encoding: "shift-jis" };
  return { text: decode(bytes, "windows-1252"), encoding: "windows-1252" };
}
