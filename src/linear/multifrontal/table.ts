import type { Front } from "./fronts.js";

/** The fields of `Front` in `assembly/front.ts`. */
export const FRONT_FIELDS = 12;

/** The arrays of a workspace that the table points into. */
interface Storage {
  readonly factor: Float64Array;
  readonly updates: Float64Array;
  readonly x: Float64Array;
  readonly links: Int32Array;
  readonly entries: Int32Array;
}

export function addressOf(array: Float64Array | Int32Array, index: number): number {
  return array.byteOffset + index * array.BYTES_PER_ELEMENT;
}

/** Describes the fronts to the kernels. */
export function writeTable(
  table: Int32Array,
  fronts: readonly Front[],
  updateAt: Int32Array,
  width: number,
  { factor, updates, x, links, entries }: Storage,
): void {
  let at = 0;
  for (const front of fronts) {
    table[at++] = front.pivots;
    table[at++] = front.pivotPanels;
    table[at++] = front.pivotPanels + front.borderPanels;
    table[at++] = addressOf(factor, front.factorAt);
    table[at++] = addressOf(updates, updateAt[front.index]);
    table[at++] = addressOf(x, front.vectorAt);
    table[at++] = addressOf(links, front.linksAt);
    table[at++] = front.border / width;
    table[at++] = addressOf(entries, front.entriesFrom);
    table[at++] = addressOf(entries, front.entriesTo);
    for (let k = 0; k < 2; k++) {
      table[at++] = k < front.children.length ? addressOf(table, front.children[k].index * FRONT_FIELDS) : 0;
    }
  }
}
