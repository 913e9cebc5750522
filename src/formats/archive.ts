import { FormatError } from "./error.js";

const ARRAYS = { Float64Array, Int32Array, Uint8Array };
type ArrayName = keyof typeof ARRAYS;
type TypedArray = Float64Array | Int32Array | Uint8Array;

interface Header {
  readonly arrays: readonly (readonly [type: ArrayName, length: number])[];
  /** The value as JSON, with `{$: …}` for an array's index and for what JSON cannot hold. */
  readonly value: string;
}

/**
 * Plain data as bytes, bit for bit: a line of JSON, then the typed arrays, little-endian, in order. An array that occurs
 * twice is stored once and comes back as one.
 */
export function pack(value: unknown): Uint8Array {
  const indices = new Map<TypedArray, number>();
  const json = JSON.stringify(value, function (this: unknown, _key, item: unknown): unknown {
    if (Object.is(item, -0)) return { $: "-0" };
    if (typeof item === "number" && !Number.isFinite(item)) return { $: String(item) };
    if (item === undefined && Array.isArray(this)) return { $: "undefined" };
    if (typeof item === "function") throw new TypeError("a function cannot be stored");
    if (!ArrayBuffer.isView(item)) return item;
    const array = item as TypedArray;
    if (!indices.has(array)) indices.set(array, indices.size);
    return { $: indices.get(array) };
  });
  const arrays = [...indices.keys()];
  const header: Header = {
    arrays: arrays.map((array) => [array.constructor.name as ArrayName, array.length]),
    value: json,
  };
  const parts = [
    new TextEncoder().encode(`${JSON.stringify(header)}\n`),
    ...arrays.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  ];
  const bytes = new Uint8Array(parts.reduce((total, { length }) => total + length, 0));
  parts.reduce((offset, part) => (bytes.set(part, offset), offset + part.length), 0);
  return bytes;
}

export function unpack(bytes: Uint8Array): unknown {
  let offset = bytes.indexOf(10) + 1;
  const header = JSON.parse(new TextDecoder().decode(bytes.subarray(0, offset))) as Header;
  const arrays = header.arrays.map(([type, length]) => {
    const end = offset + length * ARRAYS[type].BYTES_PER_ELEMENT;
    if (!(end <= bytes.length)) throw new FormatError("it is cut short");
    const array = new ARRAYS[type](Uint8Array.from(bytes.subarray(offset, end)).buffer);
    offset = end;
    return array;
  });
  return JSON.parse(header.value, (_key, item: unknown): unknown => {
    const mark = (item as { $?: number | string } | null)?.$;
    if (mark === undefined) return item;
    return typeof mark === "number" ? arrays[mark] : mark === "undefined" ? undefined : Number(mark);
  });
}
