// LDLᵀ of a skyline of tiles. Panel i holds matrix rows 4i to 4i + 3, from its first non-zero tile to the diagonal:
// tiles tileStart[i] up to tileStart[i + 1] of `factor`.
import { backwardPanel, forwardPanel, scaleByPivots } from "./substitution";
import { COLUMN_BYTES, divideTile, factorTile, TILE_BYTES, updateTile } from "./tile";

function item(array: usize, index: usize): usize {
  return load<u32>(array + index * 4);
}

/** The number of tiles left of the diagonal in a panel. */
function width(tileStart: usize, panel: usize): usize {
  return item(tileStart, panel + 1) - item(tileStart, panel) - 1;
}

/**
 * Factorises panel by panel. Each is gathered from `values` into `work`, which stays in the cache, so `factor` is
 * written once and never cleared. Entry e of a panel is work[targets[e]] = values[sources[e]].
 */
export function factorSkyline(
  panels: usize,
  tileStart: usize,
  entryStart: usize,
  sources: usize,
  targets: usize,
  values: usize,
  work: usize,
  factor: usize,
): bool {
  for (let i: usize = 0; i < panels; i++) {
    memory.fill(work, 0, (width(tileStart, i) + 1) * TILE_BYTES);
    for (let e = item(entryStart, i), end = item(entryStart, i + 1); e < end; e++) {
      store<f64>(work + item(targets, e) * 8, load<f64>(values + item(sources, e) * 8));
    }
    if (!factorPanel(i, tileStart, work, factor)) return false;
  }
  return true;
}

/** With W = L·D kept in `work`: Wᵢⱼ = (Aᵢⱼ − Σₖ Wᵢₖ·Lⱼₖᵀ)·Lⱼⱼ⁻ᵀ, Lᵢⱼ = Wᵢⱼ·Dⱼ⁻¹, and Lᵢᵢ·Dᵢ·Lᵢᵢᵀ = Aᵢᵢ − Σₖ Wᵢₖ·Lᵢₖᵀ. */
function factorPanel(i: usize, tileStart: usize, work: usize, factor: usize): bool {
  const panel = factor + item(tileStart, i) * TILE_BYTES;
  let done: usize = 0;
  for (let j = i - width(tileStart, i); j < i; j++, done += TILE_BYTES) {
    const diagonal = factor + (item(tileStart, j + 1) - 1) * TILE_BYTES;
    const overlap = min(done, width(tileStart, j) * TILE_BYTES);
    updateTile(work + done, work + done - overlap, diagonal - overlap, overlap, work + done);
    divideTile(work + done, diagonal, panel + done);
  }
  updateTile(work + done, work, panel, done, work + done);
  return factorTile(work + done, panel + done);
}

/** x ← L⁻ᵀ·D⁻¹·L⁻¹·x */
export function solveSkyline(panels: usize, tileStart: usize, factor: usize, x: usize): void {
  for (let i: usize = 0; i < panels; i++) {
    const tiles = width(tileStart, i);
    forwardPanel(factor + item(tileStart, i) * TILE_BYTES, tiles, x + (i - tiles) * COLUMN_BYTES);
  }
  for (let i: usize = 0; i < panels; i++) {
    scaleByPivots(factor + (item(tileStart, i + 1) - 1) * TILE_BYTES, x + i * COLUMN_BYTES);
  }
  for (let i = panels; i-- > 0;) {
    const tiles = width(tileStart, i);
    backwardPanel(factor + item(tileStart, i) * TILE_BYTES, tiles, x + (i - tiles) * COLUMN_BYTES);
  }
}
