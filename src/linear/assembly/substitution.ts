// Triangular solves, four unknowns at a time. `panel` holds `tiles` tiles of L followed by their diagonal tile, and
// `x` is the address of the unknown that belongs to the panel's first column.
import { entry, minusProduct, TILE_BYTES } from "./tile";

/** y₄ ← L₄₄⁻¹·(y₄ − panel·y), where y₄ are the four unknowns of the diagonal tile. */
export function forwardPanel(panel: usize, tiles: usize, x: usize): void {
  // Separate sums for even and odd columns halve the chain of dependent subtractions.
  let upperEven = f64x2.splat(0);
  let lowerEven = upperEven;
  let upperOdd = upperEven;
  let lowerOdd = upperEven;
  for (const end = panel + tiles * TILE_BYTES; panel < end; panel += 64, x += 16) {
    const even = v128.load64_splat(x, 0);
    const odd = v128.load64_splat(x, 8);
    upperEven = minusProduct(upperEven, v128.load(panel, 0), even);
    lowerEven = minusProduct(lowerEven, v128.load(panel, 16), even);
    upperOdd = minusProduct(upperOdd, v128.load(panel, 32), odd);
    lowerOdd = minusProduct(lowerOdd, v128.load(panel, 48), odd);
  }
  const upper = f64x2.add(v128.load(x, 0), f64x2.add(upperEven, upperOdd));
  const lower = f64x2.add(v128.load(x, 16), f64x2.add(lowerEven, lowerOdd));
  const y0 = f64x2.extract_lane(upper, 0);
  const y1 = f64x2.extract_lane(upper, 1) - at(panel, 1, 0) * y0;
  const y2 = f64x2.extract_lane(lower, 0) - at(panel, 2, 0) * y0 - at(panel, 2, 1) * y1;
  const y3 = f64x2.extract_lane(lower, 1) - at(panel, 3, 0) * y0 - at(panel, 3, 1) * y1 - at(panel, 3, 2) * y2;
  v128.store(x, f64x2(y0, y1), 0);
  v128.store(x, f64x2(y2, y3), 16);
}

/** x₄ ← D⁻¹·x₄, where `x` is the address of the diagonal tile's own four unknowns. */
export function scaleByPivots(diagonal: usize, x: usize): void {
  v128.store(x, f64x2.mul(v128.load(x, 0), f64x2(at(diagonal, 0, 0), at(diagonal, 1, 1))), 0);
  v128.store(x, f64x2.mul(v128.load(x, 16), f64x2(at(diagonal, 2, 2), at(diagonal, 3, 3))), 16);
}

/** x₄ ← L₄₄⁻ᵀ·x₄, then x ← x − panelᵀ·x₄. */
export function backwardPanel(panel: usize, tiles: usize, x: usize): void {
  let column = panel + tiles * TILE_BYTES;
  x += tiles * 32;
  const x3 = load<f64>(x, 24);
  const x2 = load<f64>(x, 16) - at(column, 3, 2) * x3;
  const x1 = load<f64>(x, 8) - at(column, 3, 1) * x3 - at(column, 2, 1) * x2;
  const x0 = load<f64>(x, 0) - at(column, 3, 0) * x3 - at(column, 2, 0) * x2 - at(column, 1, 0) * x1;
  const upper = f64x2(x0, x1);
  const lower = f64x2(x2, x3);
  v128.store(x, upper, 0);
  v128.store(x, lower, 16);
  // Descending, so that the whole sweep reads L in one direction and the processor can prefetch it.
  while (column > panel) {
    column -= 64;
    x -= 16;
    const even = f64x2.add(f64x2.mul(v128.load(column, 0), upper), f64x2.mul(v128.load(column, 16), lower));
    const odd = f64x2.add(f64x2.mul(v128.load(column, 32), upper), f64x2.mul(v128.load(column, 48), lower));
    const sums = f64x2.add(v128.shuffle<f64>(even, odd, 0, 2), v128.shuffle<f64>(even, odd, 1, 3));
    v128.store(x, f64x2.sub(v128.load(x), sums));
  }
}

function at(tile: usize, row: usize, column: usize): f64 {
  return load<f64>(entry(tile, row, column));
}
