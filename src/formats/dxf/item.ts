import type { Point } from "../../geometry/point.js";
import { FormatError } from "../error.js";

/** Beyond any drawing, and small enough that products of coordinates do not overflow. */
export const LARGEST = 1e15;

/** An entity or a table entry: the groups from one code 0 to the next. */
export class Item {
  readonly codes: number[] = [];
  readonly values: string[] = [];
  /** The vertices of a POLYLINE. */
  readonly parts: Item[] = [];

  constructor(
    readonly type: string,
    readonly line?: number,
  ) {}

  fault(cause: string): FormatError {
    return new FormatError(`this ${this.type.slice(0, 30)} ${cause}`, this.line);
  }

  has(code: number): boolean {
    return this.codes.includes(code);
  }

  /** Characters beyond a file's code page are written as \U+XXXX. */
  text(code: number, fallback = ""): string {
    const value = this.values[this.codes.indexOf(code)] || fallback;
    return value.replace(/\\U\+([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  }

  /** A group without a fallback is required. */
  number(code: number, fallback?: number): number {
    const index = this.codes.indexOf(code);
    if (index >= 0) return this.numberAt(index);
    if (fallback === undefined) throw this.fault(`lacks group ${code}`);
    return fallback;
  }

  numberAt(index: number): number {
    const text = this.values[index];
    // Some exporters follow the computer's locale. A value is alone on its line, so a comma can only be the decimal mark.
    const value = /^[-+\d.,eE]+$/.test(text) ? Number(text.replace(",", ".")) : NaN;
    if (Math.abs(value) <= LARGEST) return value;
    throw this.fault(`has ${JSON.stringify(text.slice(0, 30))} for the number in group ${this.codes[index]}`);
  }

  numbers(code: number): number[] {
    return this.codes.flatMap((own, index) => (own === code ? this.numberAt(index) : []));
  }

  point(code: number): Point {
    return [this.number(code), this.number(code + 10)];
  }

  points(code: number): Point[] {
    const [xs, ys] = [this.numbers(code), this.numbers(code + 10)];
    if (xs.length !== ys.length) throw this.fault(`has ${xs.length} values of x for ${ys.length} of y`);
    return xs.map((x, i) => [x, ys[i]]);
  }

  /** Refuses a list whose length is not the one stated in a group, if it is stated. */
  checkCount(code: number, found: number, what: string): void {
    const stated = this.number(code, 0);
    if (stated !== 0 && stated !== found) throw this.fault(`announces ${stated} ${what} but has ${found}`);
  }
}
