// LDLᵀ of fronts, panel by panel. A panel is assembled and eliminated in `work`, which stays in the cache, so a whole
// front never exists: only its columns of L and its update matrix are written. `width` is the unknowns of a node, 1 or 2.
import { extendAdd, firstNodeFrom } from "./extend-add";
import { factorPanel, FRONT_BYTES, Front, frontAt, triangleBytes } from "./front";
import { clearTiles, COLUMN_BYTES, copyTiles, divideTile, factorTile, TILE_BYTES, updateTile } from "./tile";

/** Factorises the fronts from `first` to `last`, which are a whole subtree. False if a pivot is not positive. */
export function factorSubtree(first: usize, last: usize, width: usize, values: usize, work: usize): bool {
  for (; first <= last; first += FRONT_BYTES) {
    const front = frontAt(first);
    scatterEntries(front, values);
    if (!eliminate(front, 0, front.panels, width, work, true)) return false;
  }
  return true;
}

/** The first of three stages for a front that threads share: the pivots' own triangle. */
export function factorPivots(address: usize, width: usize, values: usize, work: usize): bool {
  const front = frontAt(address);
  scatterEntries(front, values);
  return eliminate(front, 0, front.pivotPanels, width, work, false);
}

/** The second stage: some of the border's panels of L. Their panels of the update are assembled, and no more. */
export function factorBorder(address: usize, from: usize, to: usize, width: usize, work: usize): bool {
  return eliminate(frontAt(address), from, to, width, work, false);
}

/** The third stage, which needs all of L: some panels of the update. */
export function updateBorder(address: usize, from: usize, to: usize, work: usize): void {
  const front = frontAt(address);
  for (let i = from; i < to; i++) {
    const panel = factorPanel(front, i);
    for (let k: usize = 0; k < front.pivots; k++) {
      const inverse = v128.load64_splat(factorPanel(front, k >> 2) + k * COLUMN_BYTES + (k & 3) * 8);
      const at = k * COLUMN_BYTES;
      v128.store(work + at, f64x2.div(v128.load(panel + at), inverse));
      v128.store(work + at, f64x2.div(v128.load(panel + at, 16), inverse), 16);
    }
    updatePanel(front, i, work, front.update + triangleBytes(i - front.pivotPanels));
  }
}

/** The matrix has entries only in the pivots' columns. They wait there until L replaces them. */
function scatterEntries(front: Front, values: usize): void {
  const factor = front.factor;
  clearTiles(factor, factorPanel(front, front.panels) - factor);
  for (let entry = front.entries, end = front.entriesEnd; entry < end; entry += 8) {
    store<f64>(factor + load<u32>(entry, 4) * 8, load<f64>(values + load<u32>(entry) * 8));
  }
}

/** With W = L·D kept in `work`: Wᵢⱼ = (Fᵢⱼ − Σₖ Wᵢₖ·Lⱼₖᵀ)·Lⱼⱼ⁻ᵀ and Lᵢⱼ = Wᵢⱼ·Dⱼ⁻¹ for the panels i in a range. */
function eliminate(front: Front, from: usize, to: usize, width: usize, work: usize, withUpdate: bool): bool {
  const pivotPanels = front.pivotPanels;
  let firstNode = front.first ? firstNodeFrom(frontAt(front.first), from) : 0;
  let secondNode = front.second ? firstNodeFrom(frontAt(front.second), from) : 0;
  for (let i = from; i < to; i++) {
    const panel = factorPanel(front, i);
    const own = min(i + 1, pivotPanels) * TILE_BYTES;
    const rest = (i + 1) * TILE_BYTES - own;
    copyTiles(work, panel, own);
    clearTiles(work + own, rest);
    if (front.first) firstNode = extendAdd(frontAt(front.first), firstNode, width, i, work);
    if (front.second) secondNode = extendAdd(frontAt(front.second), secondNode, width, i, work);

    const left = min(i, pivotPanels) * TILE_BYTES;
    for (let done: usize = 0, above = front.factor; done < left; done += TILE_BYTES, above += done) {
      if (done > 0) inline.always(updateTile(work + done, work, above, done, work + done));
      inline.always(divideTile(work + done, above + done, panel + done));
    }
    if (i < pivotPanels) {
      updateTile(work + left, work, panel, left, work + left);
      if (!factorTile(work + left, panel + left)) return false;
    } else if (withUpdate) updatePanel(front, i, work, work + own);
    else copyTiles(front.update + triangleBytes(i - pivotPanels), work + own, rest);
  }
  return true;
}

/** Uᵢⱼ = Fᵢⱼ − Σₖ Wᵢₖ·Lⱼₖᵀ for the border panels j up to i, where `assembled` holds the Fᵢⱼ. */
function updatePanel(front: Front, i: usize, work: usize, assembled: usize): void {
  const row = i - front.pivotPanels;
  const stride = front.pivotPanels * TILE_BYTES;
  const bytes = front.pivots * COLUMN_BYTES;
  let other = factorPanel(front, front.pivotPanels);
  let out = front.update + triangleBytes(row);
  for (const last = out + row * TILE_BYTES; out <= last; out += TILE_BYTES, assembled += TILE_BYTES, other += stride) {
    inline.always(updateTile(assembled, work, other, bytes, out));
  }
}
