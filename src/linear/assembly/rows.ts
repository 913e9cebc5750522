// Products with a matrix B that is stored cell by cell, as rows of eight doubles: x and y at each of a cell's four nodes.

const ROW_BYTES: usize = 64;

/** The address of the x and y of a cell's corner in a nodal vector. */
function corner(vector: usize, cell: usize, offset: usize): usize {
  return vector + load<u32>(cell + offset) * 16;
}

/** c + a·b */
function plusProduct(c: v128, a: v128, b: v128): v128 {
  return f64x2.add(c, f64x2.mul(a, b));
}

/** out = B·v, for `count` rows in each cell. */
export function applyRows(cellCount: usize, count: usize, cells: usize, rows: usize, v: usize, out: usize): void {
  for (const last = cells + cellCount * 16; cells < last; cells += 16) {
    const v0 = v128.load(corner(v, cells, 0));
    const v1 = v128.load(corner(v, cells, 4));
    const v2 = v128.load(corner(v, cells, 8));
    const v3 = v128.load(corner(v, cells, 12));
    for (const end = out + count * 8; out < end; out += 8, rows += ROW_BYTES) {
      const first = plusProduct(f64x2.mul(v128.load(rows, 0), v0), v128.load(rows, 16), v1);
      const sum = f64x2.add(first, plusProduct(f64x2.mul(v128.load(rows, 32), v2), v128.load(rows, 48), v3));
      store<f64>(out, f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
    }
  }
}

function addTo(address: usize, value: v128): void {
  v128.store(address, f64x2.add(v128.load(address), value));
}

/** force += Σ a·Bᵀ·s, with one number a for each point. */
export function spreadRows(
  cellCount: usize,
  points: usize,
  components: usize,
  cells: usize,
  rows: usize,
  a: usize,
  s: usize,
  force: usize,
): void {
  for (const last = cells + cellCount * 16; cells < last; cells += 16) {
    let f0 = f64x2.splat(0);
    let f1 = f0;
    let f2 = f0;
    let f3 = f0;
    for (const lastPoint = a + points * 8; a < lastPoint; a += 8) {
      for (const end = s + components * 8; s < end; s += 8, rows += ROW_BYTES) {
        const factor = f64x2.mul(v128.load64_splat(a), v128.load64_splat(s));
        f0 = plusProduct(f0, v128.load(rows, 0), factor);
        f1 = plusProduct(f1, v128.load(rows, 16), factor);
        f2 = plusProduct(f2, v128.load(rows, 32), factor);
        f3 = plusProduct(f3, v128.load(rows, 48), factor);
      }
    }
    addTo(corner(force, cells, 0), f0);
    addTo(corner(force, cells, 4), f1);
    addTo(corner(force, cells, 8), f2);
    addTo(corner(force, cells, 12), f3);
  }
}

/**
 * Adds Bᵀ·D·B + h·g·gᵀ of each cell to a sparse matrix. At each point D = a·I − b·(z·eᵀ + e·zᵀ), and g sums c·Bᵀ·e over the
 * points. a, b and c hold one number for each point, and `h` one for each cell. `work` holds a cell's rows.
 */
export function addStiffness(
  cellCount: usize,
  points: usize,
  components: usize,
  rows: usize,
  a: usize,
  b: usize,
  c: usize,
  z: usize,
  e: usize,
  h: usize,
  slots: usize,
  work: usize,
  values: usize,
): void {
  const pointBytes = components * ROW_BYTES;
  const cellBytes = points * pointBytes;
  const g = work + cellBytes;
  for (const last = h + cellCount * 8; h < last; h += 8, rows += cellBytes, slots += 144) {
    for (let half: usize = 0; half < ROW_BYTES; half += 32) {
      multiplyHalf(points, components, rows + half, a, b, c, z, e, work + half, g + half);
    }
    a += points * 8;
    b += points * 8;
    c += points * 8;
    z += points * components * 8;
    e += points * components * 8;
    inline.always(addBlock(rows, work, cellBytes, g, load<f64>(h), 0, 0, slots, values));
    inline.always(addBlock(rows, work, cellBytes, g, load<f64>(h), 4, 0, slots, values));
    inline.always(addBlock(rows, work, cellBytes, g, load<f64>(h), 4, 4, slots, values));
  }
}

/** Four columns of D·B, and of g. */
function multiplyHalf(
  points: usize,
  components: usize,
  rows: usize,
  a: usize,
  b: usize,
  c: usize,
  z: usize,
  e: usize,
  out: usize,
  g: usize,
): void {
  const zero = f64x2.splat(0);
  let g0 = zero;
  let g1 = zero;
  for (const last = a + points * 8; a < last; a += 8, b += 8, c += 8) {
    let byZ0 = zero;
    let byZ1 = zero;
    let byE0 = zero;
    let byE1 = zero;
    for (let k: usize = 0; k < components * 8; k += 8) {
      const row0 = v128.load(rows + k * 8, 0);
      const row1 = v128.load(rows + k * 8, 16);
      const zk = v128.load64_splat(z + k);
      const ek = v128.load64_splat(e + k);
      byZ0 = plusProduct(byZ0, row0, zk);
      byZ1 = plusProduct(byZ1, row1, zk);
      byE0 = plusProduct(byE0, row0, ek);
      byE1 = plusProduct(byE1, row1, ek);
    }
    const plain = v128.load64_splat(a);
    const dual = f64x2.neg(v128.load64_splat(b));
    const share = v128.load64_splat(c);
    g0 = plusProduct(g0, byE0, share);
    g1 = plusProduct(g1, byE1, share);
    for (const end = z + components * 8; z < end; z += 8, e += 8, rows += ROW_BYTES, out += ROW_BYTES) {
      const zk = f64x2.mul(dual, v128.load64_splat(z));
      const ek = f64x2.mul(dual, v128.load64_splat(e));
      v128.store(out, plusProduct(plusProduct(f64x2.mul(plain, v128.load(rows, 0)), zk, byE0), ek, byZ0), 0);
      v128.store(out, plusProduct(plusProduct(f64x2.mul(plain, v128.load(rows, 16)), zk, byE1), ek, byZ1), 16);
    }
  }
  v128.store(g, g0, 0);
  v128.store(g, g1, 16);
}

/** The 4 × 4 block from row i and column j of leftᵀ·right + h·g·gᵀ; on the diagonal, only its lower triangle. */
function addBlock(
  left: usize,
  right: usize,
  bytes: usize,
  g: usize,
  h: f64,
  i: usize,
  j: usize,
  slots: usize,
  values: usize,
): void {
  const full = i > j;
  let low = f64x2.mul(f64x2.splat(h), v128.load(g + j * 8, 0));
  let high = f64x2.mul(f64x2.splat(h), v128.load(g + j * 8, 16));
  let low0 = f64x2.mul(low, v128.load64_splat(g + i * 8, 0));
  let low1 = f64x2.mul(low, v128.load64_splat(g + i * 8, 8));
  let low2 = f64x2.mul(low, v128.load64_splat(g + i * 8, 16));
  let low3 = f64x2.mul(low, v128.load64_splat(g + i * 8, 24));
  let high0 = f64x2.mul(high, v128.load64_splat(g + i * 8, 0));
  let high1 = f64x2.mul(high, v128.load64_splat(g + i * 8, 8));
  let high2 = f64x2.mul(high, v128.load64_splat(g + i * 8, 16));
  let high3 = f64x2.mul(high, v128.load64_splat(g + i * 8, 24));
  left += i * 8;
  right += j * 8;
  for (const end = left + bytes; left < end; left += ROW_BYTES, right += ROW_BYTES) {
    low = v128.load(right, 0);
    high = v128.load(right, 16);
    const left0 = v128.load64_splat(left, 0);
    low0 = plusProduct(low0, low, left0);
    if (full) high0 = plusProduct(high0, high, left0);
    const left1 = v128.load64_splat(left, 8);
    low1 = plusProduct(low1, low, left1);
    if (full) high1 = plusProduct(high1, high, left1);
    const left2 = v128.load64_splat(left, 16);
    low2 = plusProduct(low2, low, left2);
    high2 = plusProduct(high2, high, left2);
    const left3 = v128.load64_splat(left, 24);
    low3 = plusProduct(low3, low, left3);
    high3 = plusProduct(high3, high, left3);
  }
  inline.always(addRow(slots, i, j, full ? 4 : 1, low0, high0, values));
  inline.always(addRow(slots, i + 1, j, full ? 4 : 2, low1, high1, values));
  inline.always(addRow(slots, i + 2, j, full ? 4 : 3, low2, high2, values));
  inline.always(addRow(slots, i + 3, j, 4, low3, high3, values));
}

function addRow(slots: usize, i: usize, j: usize, count: usize, low: v128, high: v128, values: usize): void {
  const slot = slots + ((i * (i + 1)) / 2 + j) * 4;
  addEntry(values + load<u32>(slot, 0) * 8, f64x2.extract_lane(low, 0));
  if (count > 1) addEntry(values + load<u32>(slot, 4) * 8, f64x2.extract_lane(low, 1));
  if (count > 2) addEntry(values + load<u32>(slot, 8) * 8, f64x2.extract_lane(high, 0));
  if (count > 3) addEntry(values + load<u32>(slot, 12) * 8, f64x2.extract_lane(high, 1));
}

function addEntry(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}
