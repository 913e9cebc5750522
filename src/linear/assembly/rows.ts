// Products with a matrix B that is stored cell by cell, as rows of eight doubles: x and y at each of a cell's four nodes.
// A product uses some of each cell's rows; `stride` is the number of bytes from one cell to the next.
import { first, plusProduct, second } from "./lanes";

export const ROW_BYTES: usize = 64;

/** The address of the x and y of a cell's corner in a nodal vector. */
export function corner(vector: usize, cell: usize, offset: usize): usize {
  return vector + load<u32>(cell + offset) * 16;
}

/** The x and the y part of a row times the velocities of the corners. */
function rowTimes(row: usize, v0: v128, v1: v128, v2: v128, v3: v128): v128 {
  const half = plusProduct(f64x2.mul(v128.load(row, 0), v0), v128.load(row, 16), v1);
  return f64x2.add(half, plusProduct(f64x2.mul(v128.load(row, 32), v2), v128.load(row, 48), v3));
}

/** out = B·v, for `count` rows in each cell. */
export function applyRows(
  cellCount: usize,
  count: usize,
  stride: usize,
  cells: usize,
  rows: usize,
  v: usize,
  out: usize,
): void {
  for (const last = cells + cellCount * 16; cells < last; cells += 16, rows += stride) {
    const v0 = v128.load(corner(v, cells, 0));
    const v1 = v128.load(corner(v, cells, 4));
    const v2 = v128.load(corner(v, cells, 8));
    const v3 = v128.load(corner(v, cells, 12));
    let row = rows;
    for (const end = out + (count >> 1) * 16; out < end; out += 16, row += 2 * ROW_BYTES) {
      const a = inline.always(rowTimes(row, v0, v1, v2, v3));
      const b = inline.always(rowTimes(row + ROW_BYTES, v0, v1, v2, v3));
      v128.store(out, f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3)));
    }
    if (count & 1) {
      const a = inline.always(rowTimes(row, v0, v1, v2, v3));
      store<f64>(out, first(a) + second(a));
      out += 8;
    }
  }
}

export function addTo(address: usize, value: v128): void {
  v128.store(address, f64x2.add(v128.load(address), value));
}

/** force += Σ a·Bᵀ·s, with one number a for each point. */
export function spreadRows(
  cellCount: usize,
  points: usize,
  components: usize,
  stride: usize,
  cells: usize,
  rows: usize,
  a: usize,
  s: usize,
  force: usize,
): void {
  for (const last = cells + cellCount * 16; cells < last; cells += 16, rows += stride) {
    let f0 = f64x2.splat(0);
    let f1 = f0;
    let f2 = f0;
    let f3 = f0;
    let row = rows;
    for (const lastPoint = a + points * 8; a < lastPoint; a += 8) {
      const scale = v128.load64_splat(a);
      for (const end = s + components * 8; s < end; s += 8, row += ROW_BYTES) {
        const factor = f64x2.mul(scale, v128.load64_splat(s));
        f0 = plusProduct(f0, v128.load(row, 0), factor);
        f1 = plusProduct(f1, v128.load(row, 16), factor);
        f2 = plusProduct(f2, v128.load(row, 32), factor);
        f3 = plusProduct(f3, v128.load(row, 48), factor);
      }
    }
    addTo(corner(force, cells, 0), f0);
    addTo(corner(force, cells, 4), f1);
    addTo(corner(force, cells, 8), f2);
    addTo(corner(force, cells, 12), f3);
  }
}
