import { FormatError } from "../error.js";

/** Receives each group of a file, with the line of its value; a binary file has no lines. Returns false to stop. */
export type GroupVisitor = (code: number, value: string, line?: number) => boolean;

const BINARY_MARK = "AutoCAD Binary DXF\r\n\x1a\0";
const COMMENT = 999;
const EAST_ASIAN_PAGES: Record<string, string> = { 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5" };

function headOf(bytes: Uint8Array): string {
  return new TextDecoder("latin1").decode(bytes.subarray(0, 4096));
}

/** Whether a file is a CAD drawing, whatever its name. */
export function isDrawing(bytes: Uint8Array): boolean {
  return /^(AutoCAD Binary DXF|AC10\d\d\0)|^ *0\s+SECTION\s/m.test(headOf(bytes));
}

/** Goes through the code and value pairs of a text or binary DXF file. */
export function readGroups(bytes: Uint8Array, visit: GroupVisitor): void {
  const head = headOf(bytes);
  if (/^AC10\d\d/.test(head)) throw new FormatError("this is a DWG file; save the drawing as DXF");
  const page = /\$DWGCODEPAGE[^]{1,12}?ANSI_(\d+)/i.exec(head)?.[1] ?? "";
  const legacy = new TextDecoder(EAST_ASIAN_PAGES[page] ?? `windows-${/^(874|125[0-8])$/.test(page) ? page : 1252}`);
  const utf8 = new TextDecoder("utf-8", { fatal: true });
  // From R2007 on the code page is stated but not used, and many programs write UTF-8 in older versions too.
  const decode = (text: Uint8Array): string => {
    try {
      return utf8.decode(text);
    } catch {
      return legacy.decode(text);
    }
  };
  if (head.startsWith(BINARY_MARK)) readBinary(bytes, decode, visit);
  else if (/^(ÿþ|þÿ)/.test(head))
    readText(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-16be").decode(bytes), visit);
  else readText(decode(bytes), visit);
}

function readText(text: string, visit: GroupVisitor): void {
  const body = text.trimStart();
  const end = body.includes("\n") ? "\n" : "\r";
  let line = text.slice(0, text.length - body.length).split(end).length - 1;
  let at = 0;
  const next = (): string => {
    const [start, stop] = [at, body.indexOf(end, at)];
    at = stop < 0 ? body.length : stop + 1;
    line++;
    return body.slice(start, at).trim();
  };
  while (at < body.length) {
    const code = next();
    if (at === body.length) return;
    if (!/^-?\d{1,4}$/.test(code))
      throw new FormatError(`expected a DXF group code, got ${JSON.stringify(code.slice(0, 30))}`, line);
    const value = next();
    if (Number(code) !== COMMENT && !visit(Number(code), value, line)) return;
  }
}

type BinaryType = "double" | "int8" | "int16" | "int32" | "int64" | "chunk";

/** The ranges of group codes whose values are not text. */
const BINARY_TYPES: readonly (readonly [first: number, last: number, type: BinaryType])[] = [
  [10, 59, "double"],
  [60, 79, "int16"],
  [90, 99, "int32"],
  [110, 149, "double"],
  [160, 169, "int64"],
  [170, 179, "int16"],
  [210, 239, "double"],
  [270, 289, "int16"],
  [290, 299, "int8"],
  [310, 319, "chunk"],
  [370, 389, "int16"],
  [400, 409, "int16"],
  [420, 429, "int32"],
  [440, 459, "int32"],
  [460, 469, "double"],
  [1004, 1004, "chunk"],
  [1010, 1059, "double"],
  [1060, 1070, "int16"],
  [1071, 1071, "int32"],
];

function readBinary(bytes: Uint8Array, decode: (text: Uint8Array) => string, visit: GroupVisitor): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let at = BINARY_MARK.length;
  const take = (size: number): number => {
    if (at + size > bytes.length) throw new FormatError("the binary DXF file is cut short");
    return (at += size) - size;
  };
  const readers: Record<BinaryType | "text", () => string | number | bigint> = {
    double: () => view.getFloat64(take(8), true),
    int8: () => bytes[take(1)],
    int16: () => view.getInt16(take(2), true),
    int32: () => view.getInt32(take(4), true),
    int64: () => view.getBigInt64(take(8), true),
    chunk: () => (take(bytes[take(1)]), ""),
    text: () => {
      const stop = bytes.indexOf(0, at);
      return decode(bytes.subarray(take(stop < 0 ? Infinity : stop + 1 - at), stop)).trim();
    },
  };
  // Up to R12 a code is one byte, so the zero that opens the first section is followed by text at once.
  const narrow = bytes[at + 1] !== 0;
  while (at < bytes.length) {
    let code = narrow ? bytes[take(1)] : 255;
    if (code === 255) code = view.getUint16(take(2), true);
    const type = BINARY_TYPES.find(([first, last]) => first <= code && code <= last)?.[2] ?? "text";
    if (!visit(code, String(readers[type]()))) return;
  }
}
