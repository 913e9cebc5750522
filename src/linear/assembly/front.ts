// The description of a front, as `multifrontal/table.ts` writes it. A front is a dense lower triangle of tiles: panels of
// pivots, then panels of its border. Every array is an address.
import { TILE_BYTES } from "./tile";

export const FRONT_BYTES: usize = 48;

@unmanaged
export class Front {
  /** Unknowns, without the padding. */
  pivots: usize;
  pivotPanels: usize;
  panels: usize;
  /** Its columns of L, by panels. Diagonal tiles hold D⁻¹ too. */
  factor: usize;
  /** The Schur complement on its border, a triangle of tiles by panels. */
  update: usize;
  /** Its pivots' and its border's part of the vector in a solve. */
  vector: usize;
  /** For each border node, its first row in the parent; then a row beyond all others. */
  links: usize;
  borderNodes: usize;
  /** Pairs of a position in the matrix values and one in `factor`. */
  entries: usize;
  entriesEnd: usize;
  /** Children, or 0. A lone child is the first. */
  first: usize;
  second: usize;
}

export function frontAt(address: usize): Front {
  return changetype<Front>(address);
}

/** The bytes in the first panels of a triangle of tiles. */
export function triangleBytes(panels: usize): usize {
  return panels * (panels + 1) * (TILE_BYTES / 2);
}

/** The address of a panel of L. */
export function factorPanel(front: Front, panel: usize): usize {
  const above = min(panel, front.pivotPanels);
  return front.factor + triangleBytes(above) + (panel - above) * front.pivotPanels * TILE_BYTES;
}
