import { FormatError } from "../error.js";
import { findWord, textOf } from "./bytes.js";
import { decimal, quoted } from "./file-mesh.js";

const [NEWLINE, RETURN, SPACE] = [10, 13, 32];

/** Reads the values of a Gmsh file in turn. A binary file has text between its blocks of numbers, hence `binary`. */
export class GmshCursor {
  binary = false;
  littleEndian = true;
  /** The width of a binary count or tag in format 4.1. */
  sizeBytes = 8;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  #at = 0;
  #hasLines = true;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** The line that has been reached. It is counted afresh, so it is only for messages. */
  get line(): number | undefined {
    if (!this.#hasLines) return undefined;
    let line = 1;
    for (let i = 0; i < this.#at; i++) if (this.#bytes[i] === NEWLINE) line++;
    return line;
  }

  error(cause: string): FormatError {
    return new FormatError(cause, this.line);
  }

  /** The next run of visible characters; empty at the end of the file. */
  word(): string {
    const bytes = this.#bytes;
    while (this.#at < bytes.length && bytes[this.#at] <= SPACE) this.#at++;
    const start = this.#at;
    while (this.#at < bytes.length && bytes[this.#at] > SPACE) this.#at++;
    return textOf(bytes, start, this.#at);
  }

  expect(word: string): void {
    const found = this.word();
    if (found !== word) throw found ? this.error(`expected ${word}, got ${quoted(found)}`) : this.#cutShort();
  }

  restOfLine(): Uint8Array {
    const start = this.#at;
    while (this.#at < this.#bytes.length && this.#bytes[this.#at] !== NEWLINE) this.#at++;
    return this.#bytes.subarray(start, this.#at);
  }

  /** Goes on to the numbers that start on the next line. */
  startBinary(): void {
    this.restOfLine();
    this.#at++;
    this.binary = true;
    this.#hasLines = false;
  }

  /** A value too many on a line of text would shift all that follow. */
  endRecord(): void {
    if (this.binary) return;
    for (; this.#at < this.#bytes.length; this.#at++) {
      const byte = this.#bytes[this.#at];
      if (byte === NEWLINE || byte === RETURN) return;
      if (byte > SPACE) throw this.error(`expected the end of the line, got ${quoted(this.word())}`);
    }
  }

  skipTo(word: string): void {
    const found = findWord(this.#bytes, word, this.#at);
    if (found < 0) throw this.error(`this section has no ${quoted(word)}; the file may be cut short`);
    this.#at = found;
  }

  real(): number {
    if (this.binary) return this.#view.getFloat64(this.#take(8), this.littleEndian);
    const word = this.word();
    const value = decimal(word);
    if (Number.isNaN(value)) throw word ? this.error(`expected a number, got ${quoted(word)}`) : this.#cutShort();
    return value;
  }

  int(): number {
    if (this.binary) return this.#view.getInt32(this.#take(4), this.littleEndian);
    const value = this.real();
    if (!Number.isSafeInteger(value)) throw this.error(`expected a whole number, got ${value}`);
    return value;
  }

  size(): number {
    if (this.binary && this.sizeBytes === 8) return Number(this.#view.getBigUint64(this.#take(8), this.littleEndian));
    const value = this.int();
    if (value < 0) throw this.error(`expected a count or a tag, got ${value}`);
    return value;
  }

  #take(bytes: number): number {
    if (this.#at + bytes > this.#bytes.length) throw this.#cutShort();
    return (this.#at += bytes) - bytes;
  }

  #cutShort(): FormatError {
    return this.error("the file ends in the middle of a section; it may be cut short");
  }
}
