// Triangular solves on the tree of fronts. Each front has its own part of the vector, and exchanges its border's values
// with its parent alone, so separate subtrees never write to the same place.
import { factorPanel, FRONT_BYTES, Front, frontAt } from "./front";
import { backwardPanel, forwardPanel, scaleByPivots } from "./substitution";
import { COLUMN_BYTES, minusProduct, TILE_BYTES } from "./tile";

/** x ← D⁻¹·L⁻¹·x on the fronts from `first` to `last`. */
export function forwardFronts(first: usize, last: usize, width: usize): void {
  for (; first <= last; first += FRONT_BYTES) {
    const front = frontAt(first);
    const x = front.vector;
    const pivotPanels = front.pivotPanels;
    if (front.first) addBorder(frontAt(front.first), width, x);
    if (front.second) addBorder(frontAt(front.second), width, x);
    for (let i: usize = 0; i < pivotPanels; i++) forwardPanel(factorPanel(front, i), i, x);
    forwardBorder(front);
    for (let i: usize = 0; i < pivotPanels; i++) {
      scaleByPivots(factorPanel(front, i) + i * TILE_BYTES, x + i * COLUMN_BYTES);
    }
  }
}

/** x ← L⁻ᵀ·x on the fronts from `last` down to `first`. */
export function backwardFronts(first: usize, last: usize, width: usize): void {
  for (let next = last + FRONT_BYTES; next > first; next -= FRONT_BYTES) {
    const front = frontAt(next - FRONT_BYTES);
    const x = front.vector;
    backwardBorder(front);
    for (let i = front.pivotPanels; i-- > 0;) backwardPanel(factorPanel(front, i), i, x);
    if (front.first) setBorder(frontAt(front.first), width, x);
    if (front.second) setBorder(frontAt(front.second), width, x);
  }
}

function borderOf(front: Front): usize {
  return front.vector + front.pivotPanels * COLUMN_BYTES;
}

function addBorder(child: Front, width: usize, parent: usize): void {
  let link = child.links;
  for (let x = borderOf(child), end = link + child.borderNodes * 4; link < end; link += 4, x += width * 8) {
    const target = parent + load<u32>(link) * 8;
    if (width === 1) store<f64>(target, load<f64>(target) + load<f64>(x));
    else v128.store(target, f64x2.add(v128.load(target), v128.load(x)));
  }
}

function setBorder(child: Front, width: usize, parent: usize): void {
  let link = child.links;
  for (let x = borderOf(child), end = link + child.borderNodes * 4; link < end; link += 4, x += width * 8) {
    const source = parent + load<u32>(link) * 8;
    if (width === 1) store<f64>(x, load<f64>(source));
    else v128.store(x, v128.load(source));
  }
}

/** border ← border − L₂₁·pivots */
function forwardBorder(front: Front): void {
  const pivots = front.vector;
  const border = borderOf(front);
  let tile = factorPanel(front, front.pivotPanels);
  for (let y = border, end = pivots + front.panels * COLUMN_BYTES; y < end; y += COLUMN_BYTES) {
    let upper = v128.load(y, 0);
    let lower = v128.load(y, 16);
    for (let x = pivots; x < border; x += COLUMN_BYTES, tile += TILE_BYTES) {
      upper = f64x2.add(upper, inline.always(minusRows(tile, x)));
      lower = f64x2.add(lower, inline.always(minusRows(tile + 16, x)));
    }
    v128.store(y, upper, 0);
    v128.store(y, lower, 16);
  }
}

/** −T·x for two rows of a tile T. */
function minusRows(rows: usize, x: usize): v128 {
  let sum = minusProduct(f64x2.splat(0), v128.load(rows, 0), v128.load64_splat(x, 0));
  sum = minusProduct(sum, v128.load(rows, 32), v128.load64_splat(x, 8));
  sum = minusProduct(sum, v128.load(rows, 64), v128.load64_splat(x, 16));
  return minusProduct(sum, v128.load(rows, 96), v128.load64_splat(x, 24));
}

/** pivots ← pivots − L₂₁ᵀ·border. Descending, as the whole sweep does, so that the processor can prefetch L. */
function backwardBorder(front: Front): void {
  const pivots = front.vector;
  const border = borderOf(front);
  let tile = factorPanel(front, front.panels);
  for (let y = pivots + front.panels * COLUMN_BYTES; y > border;) {
    y -= COLUMN_BYTES;
    const upper = v128.load(y, 0);
    const lower = v128.load(y, 16);
    for (let x = border; x > pivots;) {
      x -= COLUMN_BYTES;
      tile -= TILE_BYTES;
      v128.store(x, f64x2.sub(v128.load(x, 16), inline.always(columnProducts(tile + 64, upper, lower))), 16);
      v128.store(x, f64x2.sub(v128.load(x, 0), inline.always(columnProducts(tile, upper, lower))), 0);
    }
  }
}

/** The products of two neighbouring columns of a tile with four numbers. */
function columnProducts(columns: usize, upper: v128, lower: v128): v128 {
  const even = f64x2.add(f64x2.mul(v128.load(columns, 0), upper), f64x2.mul(v128.load(columns, 16), lower));
  const odd = f64x2.add(f64x2.mul(v128.load(columns, 32), upper), f64x2.mul(v128.load(columns, 48), lower));
  return f64x2.add(v128.shuffle<f64>(even, odd, 0, 2), v128.shuffle<f64>(even, odd, 1, 3));
}
