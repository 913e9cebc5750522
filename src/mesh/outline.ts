import type { Point } from "../geometry/point.js";

/** A closed loop of a region's boundary, with the metal on its left. It does not repeat its first point. */
export interface Loop {
  readonly points: readonly Point[];
  /** Indices of the points that must become nodes. The mesher adds the sharp corners itself. */
  readonly pinned: readonly number[];
}

/** A wish for cells of a size at a point. Away from it, the size grows at the mesher's rate of grading. */
export interface SizeSource {
  readonly x: number;
  readonly y: number;
  /** The length of a finished cell's side: in mm or, if `relative`, as a part of the size that holds elsewhere. */
  readonly size: number;
  readonly relative?: boolean;
}
