import { FormatError } from "../error.js";
import { joined, textOf } from "./bytes.js";
import { decimal, quoted } from "./file-mesh.js";
import { childrenOf, type VtkDocument, type XmlElement } from "./vtk-document.js";

/** Unpacks a zlib stream. Throws if it is damaged or holds more than `most` bytes. */
export type Inflate = (bytes: Uint8Array, most: number) => Uint8Array;

type NumberType = readonly [bytes: number, get: (view: DataView, at: number, littleEndian: boolean) => number];

const TYPES = new Map<string | undefined, NumberType>([
  ["Int8", [1, (view, at) => view.getInt8(at)]],
  ["UInt8", [1, (view, at) => view.getUint8(at)]],
  ["Int16", [2, (view, at, little) => view.getInt16(at, little)]],
  ["UInt16", [2, (view, at, little) => view.getUint16(at, little)]],
  ["Int32", [4, (view, at, little) => view.getInt32(at, little)]],
  ["UInt32", [4, (view, at, little) => view.getUint32(at, little)]],
  ["Int64", [8, (view, at, little) => Number(view.getBigInt64(at, little))]],
  ["UInt64", [8, (view, at, little) => Number(view.getBigUint64(at, little))]],
  ["Float32", [4, (view, at, little) => view.getFloat32(at, little)]],
  ["Float64", [8, (view, at, little) => view.getFloat64(at, little)]],
]);

/** Decodes the `DataArray`s of a document. Each is checked against the count that it must have before it is unpacked. */
export class VtkArrays {
  readonly #document: VtkDocument;
  readonly #inflate: Inflate;
  readonly #littleEndian: boolean;
  /** Appended base64 is decoded from an array's offset to the next. */
  readonly #ends = new Map<number, number | undefined>();

  constructor(document: VtkDocument, inflate: Inflate) {
    this.#inflate = inflate;
    this.#document = document;
    this.#littleEndian = document.root.attributes.byte_order !== "BigEndian";
    const offsetsIn = ({ attributes: { offset }, children }: XmlElement): number[] =>
      offset === undefined ? children.flatMap(offsetsIn) : [Number(offset)];
    const offsets = [...new Set(offsetsIn(document.root))].sort((a, b) => a - b);
    offsets.forEach((offset, i) => this.#ends.set(offset, offsets.at(i + 1)));
  }

  read(array: XmlElement, count: number): Float64Array {
    if (count === 0) return new Float64Array();
    const { Name = "Points", format = "ascii", type } = array.attributes;
    const fault = (cause: string): FormatError => new FormatError(`the array ${quoted(Name)} ${cause}`);
    if (format === "ascii") {
      const words = array.text.trim().split(/\s+/);
      if (words.length !== count) throw fault(`should have ${count} values, but has ${words.length}`);
      const values = Float64Array.from(words, decimal);
      const bad = values.findIndex(Number.isNaN);
      if (bad >= 0) throw fault(`holds ${quoted(words[bad])}, which is no finite number`);
      return values;
    }
    const numbers = TYPES.get(type);
    if (!numbers) throw fault(`has the unknown type ${quoted(type ?? "")}`);
    const stream = format === "appended" ? this.#appended(array) : fromBase64(array.text);
    const bytes = stream && this.#unpack(stream, count * numbers[0]);
    const values = bytes && this.#numbers(bytes, numbers, count);
    if (!values) throw fault(`is damaged, or does not have the ${count} values that it should`);
    return values;
  }

  #appended({ attributes }: XmlElement): Uint8Array | undefined {
    const { root, appended } = this.#document;
    const offset = Number(attributes.offset);
    if (!appended || !Number.isSafeInteger(offset) || offset < 0) return undefined;
    if (childrenOf(root, "AppendedData").at(0)?.attributes.encoding === "raw") return appended.subarray(offset);
    return fromBase64(textOf(appended.subarray(offset, this.#ends.get(offset))));
  }

  #numbers(bytes: Uint8Array, [width, get]: NumberType, count: number): Float64Array | undefined {
    if (count * width > bytes.length) return undefined;
    const values = new Float64Array(count);
    if (this.#littleEndian && get === TYPES.get("Float64")![1]) {
      new Uint8Array(values.buffer).set(bytes.subarray(0, count * width));
      return values;
    }
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let i = 0; i < count; i++) values[i] = get(view, i * width, this.#littleEndian);
    return values;
  }

  /** The header is the size or, if compressed: the number of blocks, their size, the last one's, and each packed size. */
  #unpack(stream: Uint8Array, size: number): Uint8Array | undefined {
    const { header_type: headerType, compressor } = this.#document.root.attributes;
    const word = TYPES.get(headerType === "UInt64" ? headerType : "UInt32")!;
    const first = this.#numbers(stream, word, 1)?.[0];
    if (first === undefined) return undefined;
    if (!compressor) return first === size ? stream.subarray(word[0]) : undefined;
    if (compressor !== "vtkZLibDataCompressor")
      throw new FormatError(`${quoted(compressor)} cannot be read; save the file with zlib or without compression`);

    const header = this.#numbers(stream, word, 3 + first);
    if (!header || (first - 1) * header[1] + (header[2] || header[1]) !== size) return undefined;
    const blocks: Uint8Array[] = [];
    let [at, left] = [header.length * word[0], size];
    for (const packed of header.subarray(3)) {
      try {
        blocks.push(this.#inflate(stream.subarray(at, (at += packed)), left));
      } catch {
        return undefined;
      }
      left -= blocks.at(-1)!.length;
    }
    return blocks.length === 1 ? blocks[0] : joined(blocks);
  }
}

/** Writers encode the header and the data together or each with its own padding. */
function fromBase64(text: string): Uint8Array | undefined {
  try {
    const runs = text.split(/=+/).map((run) => atob(run));
    return joined(runs.map((run) => new Uint8Array(run.length).map((_, i) => run.charCodeAt(i))));
  } catch {
    return undefined;
  }
}
