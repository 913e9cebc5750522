// The matrices Bᵀ·D·B of four-node cells, formed as D·B and then one 2 × 2 block for each pair of corners.
import { first, plusProduct, second, swapped, times } from "./lanes";
import { ROW_BYTES } from "./rows";

/**
 * Adds Bᵀ·D·B + h·g·gᵀ of each cell to a sparse matrix. With d = inverse·e, D = a·(I − dual·(z·dᵀ + d·zᵀ)/2) at each of
 * the `points`, and g = Σ weight·Bᵀ·d. At each `constrained` point, which has one row, D = penalty·share.
 * `work` holds a cell's rows and two more.
 */
export function addStiffness(
  cellCount: usize,
  points: usize,
  components: usize,
  constrained: usize,
  dual: f64,
  penalty: f64,
  rows: usize,
  a: usize,
  inverse: usize,
  weights: usize,
  z: usize,
  e: usize,
  h: usize,
  shares: usize,
  slots: usize,
  work: usize,
  values: usize,
): void {
  const pointBytes = components * ROW_BYTES;
  const cellBytes = points * pointBytes + constrained * ROW_BYTES;
  const g = work + cellBytes;
  for (const last = h + cellCount * 8; h < last; h += 8, rows += cellBytes, slots += 144) {
    for (let at: usize = 0; at < ROW_BYTES; at += 16) v128.store(g + at, f64x2.splat(0));
    let at: usize = 0;
    for (const end = a + points * 8; a < end; a += 8, inverse += 8, weights += 8, at += pointBytes) {
      const plain = load<f64>(a);
      const mixed = -0.5 * dual * plain * load<f64>(inverse);
      const share = load<f64>(weights) * load<f64>(inverse);
      // A constant number of components leaves straight code.
      if (components === 3) inline.always(multiply(3, rows + at, plain, mixed, share, z, e, work + at, g));
      else inline.always(multiply(components, rows + at, plain, mixed, share, z, e, work + at, g));
      z += components * 8;
      e += components * 8;
    }
    for (; at < cellBytes; at += ROW_BYTES, shares += 8) {
      inline.always(scaleRow(rows + at, penalty * load<f64>(shares), work + at));
    }
    inline.always(scaleRow(g, load<f64>(h), g + ROW_BYTES));
    inline.always(addBlocks(rows, work, cellBytes, 0, 0, slots, values));
    inline.always(addBlocks(rows, work, cellBytes, 2, 0, slots, values));
    inline.always(addBlocks(rows, work, cellBytes, 2, 2, slots, values));
  }
}

function scaleRow(row: usize, factor: f64, out: usize): void {
  v128.store(out, times(v128.load(row, 0), factor), 0);
  v128.store(out, times(v128.load(row, 16), factor), 16);
  v128.store(out, times(v128.load(row, 32), factor), 32);
  v128.store(out, times(v128.load(row, 48), factor), 48);
}

/** out = (plain·I + mixed·(z·eᵀ + e·zᵀ))·B and g += share·Bᵀ·e, at a point with three or four components. */
function multiply(
  count: usize,
  rows: usize,
  plain: f64,
  mixed: f64,
  share: f64,
  z: usize,
  e: usize,
  out: usize,
  g: usize,
): void {
  for (const end = rows + ROW_BYTES; rows < end; rows += 16, out += 16, g += 16) {
    const byE = inline.always(combine(count, rows, e));
    v128.store(g, f64x2.add(v128.load(g), times(byE, share)));
    const withZ = times(byE, mixed);
    const withE = times(inline.always(combine(count, rows, z)), mixed);
    inline.always(component(0, rows, plain, z, withZ, e, withE, out));
    inline.always(component(1, rows, plain, z, withZ, e, withE, out));
    inline.always(component(2, rows, plain, z, withZ, e, withE, out));
    if (count > 3) inline.always(component(3, rows, plain, z, withZ, e, withE, out));
  }
}

/** One corner's part of Bᵀ·s. */
function combine(count: usize, rows: usize, s: usize): v128 {
  let sum = f64x2.mul(v128.load(rows), v128.load64_splat(s));
  sum = plusProduct(sum, v128.load(rows, ROW_BYTES), v128.load64_splat(s, 8));
  sum = plusProduct(sum, v128.load(rows, 2 * ROW_BYTES), v128.load64_splat(s, 16));
  if (count > 3) sum = plusProduct(sum, v128.load(rows, 3 * ROW_BYTES), v128.load64_splat(s, 24));
  return sum;
}

function component(k: usize, rows: usize, plain: f64, z: usize, withZ: v128, e: usize, withE: v128, out: usize): void {
  const sum = plusProduct(times(v128.load(rows + k * ROW_BYTES), plain), v128.load64_splat(z + k * 8), withZ);
  v128.store(out + k * ROW_BYTES, plusProduct(sum, v128.load64_splat(e + k * 8), withE));
}

/**
 * The blocks of leftᵀ·right + g·(h·g)ᵀ between corners i, i + 1 and corners j, j + 1; on the diagonal, only the lower
 * three. A block is two pairs: (xx, yy) and, crossed, (xy, yx). The rows g and h·g follow those of `right`.
 */
function addBlocks(left: usize, right: usize, bytes: usize, i: usize, j: usize, slots: usize, values: usize): void {
  const g = right + bytes + i * 16;
  left += i * 16;
  right += j * 16;
  const end = right + bytes;
  let row0 = v128.load(g, 0);
  let row1 = v128.load(g, 16);
  let column0 = v128.load(end, ROW_BYTES);
  let column1 = v128.load(end, ROW_BYTES + 16);
  let straight00 = f64x2.mul(row0, column0);
  let crossed00 = f64x2.mul(row0, swapped(column0));
  let straight10 = f64x2.mul(row1, column0);
  let crossed10 = f64x2.mul(row1, swapped(column0));
  let straight01 = f64x2.mul(row0, column1);
  let crossed01 = f64x2.mul(row0, swapped(column1));
  let straight11 = f64x2.mul(row1, column1);
  let crossed11 = f64x2.mul(row1, swapped(column1));
  do {
    row0 = v128.load(left, 0);
    row1 = v128.load(left, 16);
    column0 = v128.load(right, 0);
    column1 = v128.load(right, 16);
    straight00 = plusProduct(straight00, row0, column0);
    crossed00 = plusProduct(crossed00, row0, swapped(column0));
    straight10 = plusProduct(straight10, row1, column0);
    crossed10 = plusProduct(crossed10, row1, swapped(column0));
    if (i > j) straight01 = plusProduct(straight01, row0, column1);
    if (i > j) crossed01 = plusProduct(crossed01, row0, swapped(column1));
    straight11 = plusProduct(straight11, row1, column1);
    crossed11 = plusProduct(crossed11, row1, swapped(column1));
    left += ROW_BYTES;
    right += ROW_BYTES;
  } while (right < end);
  inline.always(addBlock(i, j, straight00, crossed00, slots, values));
  inline.always(addBlock(i + 1, j, straight10, crossed10, slots, values));
  if (i > j) inline.always(addBlock(i, j + 1, straight01, crossed01, slots, values));
  inline.always(addBlock(i + 1, j + 1, straight11, crossed11, slots, values));
}

function addBlock(i: usize, j: usize, straight: v128, crossed: v128, slots: usize, values: usize): void {
  inline.always(addEntry(2 * i, 2 * j, first(straight), slots, values));
  if (i > j) inline.always(addEntry(2 * i, 2 * j + 1, first(crossed), slots, values));
  inline.always(addEntry(2 * i + 1, 2 * j, second(crossed), slots, values));
  inline.always(addEntry(2 * i + 1, 2 * j + 1, second(straight), slots, values));
}

function addEntry(row: usize, column: usize, value: f64, slots: usize, values: usize): void {
  const address = values + load<u32>(slots + ((row * (row + 1)) / 2 + column) * 4) * 8;
  store<f64>(address, load<f64>(address) + value);
}
