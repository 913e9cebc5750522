import type { Tangent } from "./tangent.js";

/**
 * How a term is linearised. `viscous` replaces the metal by a linear fluid, to start cold; `direct` keeps the secant
 * viscosity; `newton` is the primal-dual tangent.
 */
export type Linearisation = "viscous" | "direct" | "newton";

/** One part of the functional that the velocity minimises. The calls come in the order below. */
export interface Term {
  /** Adds the gradient at `velocity` to `residual`. */
  addResidual(velocity: Float64Array, linearisation: Linearisation, residual: Float64Array): void;
  /** Absent from the plastic and volume terms, which set the tangent before the others add to it. */
  addTangent?(linearisation: Linearisation, tangent: Tangent): void;
  /** Takes the direction of the line search. */
  aim(change: Float64Array): void;
  /** By how much the term, a distance t along that direction, exceeds its linear extrapolation. */
  excess(t: number): number;
  /** Moves the term's own unknowns a distance t. */
  advance(t: number): void;
}
