// Dense LDLᵀ kernels on tiles. A tile is 4×4 doubles stored by columns, so tiles side by side form a panel of four
// rows that is read front to back. A column is two vectors: rows 0-1 ("upper") and rows 2-3 ("lower").
// The second argument of a load, or third of a store, is a constant offset in bytes.

export const COLUMN_BYTES: usize = 32;
export const TILE_BYTES: usize = 128;

/** c − a·b */
export function minusProduct(c: v128, a: v128, b: v128): v128 {
  return f64x2.sub(c, f64x2.mul(a, b));
}

// `memory.fill` and `memory.copy` call out of WebAssembly, which costs more than the few tiles of a small front.
export function clearTiles(to: usize, bytes: usize): void {
  const zero = f64x2.splat(0);
  for (const end = to + bytes; to < end; to += TILE_BYTES) {
    v128.store(to, zero, 0);
    v128.store(to, zero, 16);
    v128.store(to, zero, 32);
    v128.store(to, zero, 48);
    v128.store(to, zero, 64);
    v128.store(to, zero, 80);
    v128.store(to, zero, 96);
    v128.store(to, zero, 112);
  }
}

export function copyTiles(to: usize, from: usize, bytes: usize): void {
  for (const end = to + bytes; to < end; to += TILE_BYTES, from += TILE_BYTES) {
    v128.store(to, v128.load(from, 0), 0);
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
    v128.store(to, v128.load(from, 64), 64);
    v128.store(to, v128.load(from, 80), 80);
    v128.store(to, v128.load(from, 96), 96);
    v128.store(to, v128.load(from, 112), 112);
  }
}

/** out ← C − A·Bᵀ for a tile C and panels A and B of `bytes` each. C stays in eight registers throughout. */
export function updateTile(c: usize, a: usize, b: usize, bytes: usize, out: usize): void {
  let upper0 = v128.load(c, 0);
  let lower0 = v128.load(c, 16);
  let upper1 = v128.load(c, 32);
  let lower1 = v128.load(c, 48);
  let upper2 = v128.load(c, 64);
  let lower2 = v128.load(c, 80);
  let upper3 = v128.load(c, 96);
  let lower3 = v128.load(c, 112);
  for (const end = a + bytes; a < end; a += COLUMN_BYTES, b += COLUMN_BYTES) {
    const upper = v128.load(a, 0);
    const lower = v128.load(a, 16);
    const b0 = v128.load64_splat(b, 0);
    upper0 = minusProduct(upper0, upper, b0);
    lower0 = minusProduct(lower0, lower, b0);
    const b1 = v128.load64_splat(b, 8);
    upper1 = minusProduct(upper1, upper, b1);
    lower1 = minusProduct(lower1, lower, b1);
    const b2 = v128.load64_splat(b, 16);
    upper2 = minusProduct(upper2, upper, b2);
    lower2 = minusProduct(lower2, lower, b2);
    const b3 = v128.load64_splat(b, 24);
    upper3 = minusProduct(upper3, upper, b3);
    lower3 = minusProduct(lower3, lower, b3);
  }
  v128.store(out, upper0, 0);
  v128.store(out, lower0, 16);
  v128.store(out, upper1, 32);
  v128.store(out, lower1, 48);
  v128.store(out, upper2, 64);
  v128.store(out, lower2, 80);
  v128.store(out, upper3, 96);
  v128.store(out, lower3, 112);
}

/** C ← C·L⁻ᵀ and out ← C·D⁻¹ on two rows of a tile, where `diagonal` holds L and D⁻¹ from `factorTile`. */
function divideRows(c: usize, diagonal: usize, out: usize): void {
  const c0 = v128.load(c, 0);
  const c1 = minusProduct(v128.load(c, 32), c0, v128.load64_splat(diagonal, 8));
  let c2 = minusProduct(v128.load(c, 64), c0, v128.load64_splat(diagonal, 16));
  let c3 = minusProduct(v128.load(c, 96), c0, v128.load64_splat(diagonal, 24));
  c2 = minusProduct(c2, c1, v128.load64_splat(diagonal, 48));
  c3 = minusProduct(c3, c1, v128.load64_splat(diagonal, 56));
  c3 = minusProduct(c3, c2, v128.load64_splat(diagonal, 88));
  v128.store(c, c1, 32);
  v128.store(c, c2, 64);
  v128.store(c, c3, 96);
  v128.store(out, f64x2.mul(c0, v128.load64_splat(diagonal, 0)), 0);
  v128.store(out, f64x2.mul(c1, v128.load64_splat(diagonal, 40)), 32);
  v128.store(out, f64x2.mul(c2, v128.load64_splat(diagonal, 80)), 64);
  v128.store(out, f64x2.mul(c3, v128.load64_splat(diagonal, 120)), 96);
}

/** Turns an updated tile C below `diagonal` into its part of L·D, and writes its part of L to `out`. */
export function divideTile(c: usize, diagonal: usize, out: usize): void {
  inline.always(divideRows(c, diagonal, out));
  inline.always(divideRows(c + 16, diagonal, out + 16));
}

/** The address of an entry of a tile. */
export function entry(tile: usize, row: usize, column: usize): usize {
  return tile + column * COLUMN_BYTES + row * 8;
}

/** C = L·D·Lᵀ. Writes L below the diagonal of `out` and D⁻¹ on it. False if a pivot is not positive and finite. */
export function factorTile(c: usize, out: usize): bool {
  for (let k: usize = 0; k < 4; k++) {
    const inverse = 1 / load<f64>(entry(c, k, k));
    if (!(inverse > 0 && inverse < Infinity)) return false;
    store<f64>(entry(out, k, k), inverse);
    for (let j = k + 1; j < 4; j++) {
      const multiplier = load<f64>(entry(c, j, k)) * inverse;
      store<f64>(entry(out, j, k), multiplier);
      for (let i = j; i < 4; i++) {
        store<f64>(entry(c, i, j), load<f64>(entry(c, i, j)) - load<f64>(entry(c, i, k)) * multiplier);
      }
    }
  }
  return true;
}
