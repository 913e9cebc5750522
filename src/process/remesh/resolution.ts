import type { Model } from "../model.js";
import { sizeOf, type State } from "../state.js";

/** The lengths that remeshing works to. All follow from the side of a cell in a uniform mesh of the size asked for. */
export interface Resolution {
  readonly cell: number;
  /** The side of a cell at a sharp corner of a die. */
  readonly finest: number;
  /** How deep a die may cut into an edge. */
  readonly cut: number;
  /** A running clearance between dies that is narrower than this is treated as shut. */
  readonly clearance: number;
  /** The square root of the section's area. */
  readonly size: number;
}

export function resolutionOf({ meshing: { target } }: Model, { mesh }: Pick<State, "mesh">): Resolution {
  const size = sizeOf(mesh);
  const cell = "size" in target ? target.size : size / Math.sqrt(target.elements);
  return { cell, finest: 0.3 * cell, cut: 0.13 * cell, clearance: Math.min(0.3 * cell, 0.02 * size), size };
}
