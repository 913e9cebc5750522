import type { Solid } from "../../elastic/problem.js";
import type { Where } from "../../geometry/span.js";

/** The faces of the die and its rings that lie within `where`: held along their normal, or in both directions. */
export interface Support {
  readonly where: Where;
  readonly kind: "slide" | "fixed";
}

/** It sits on the outermost cylindrical face of what is inside it. */
export interface ShrinkRing {
  readonly outerRadius: number;
  /** On the diameter, mm. */
  readonly interference: number;
  readonly material: Solid;
  /** The part of that face which it covers; all of it by default. */
  readonly y?: readonly [number, number];
}

export interface DieStressSpec {
  readonly material: Solid;
  readonly supports: readonly Support[];
  /** From the inside out. */
  readonly rings?: readonly ShrinkRing[];
  /** About how many cells the die has, without its rings. */
  readonly elements?: number;
}

/** Why a die cannot be analysed. `path` leads into the spec, and is empty if the die itself is at fault. */
export interface DieStressFault {
  readonly path: readonly (string | number)[];
  readonly cause: string;
}
