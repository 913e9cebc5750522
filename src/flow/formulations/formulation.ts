import type { Scales } from "../problem.js";
import type { Tangent } from "../tangent.js";
import type { VolumeTerm } from "../volume-term.js";

/** A way to keep the volume. */
export interface Formulation {
  /** The weight of the dilatation in the equivalent rate; zero if it is constrained instead. */
  readonly dilatationWeight: number;
  /** κ, in units of the typical stress over the typical rate. */
  readonly penalty: number;
  /** Amends a Newton step, and the residual that it came from, for a change of the multipliers. */
  correct?(volume: VolumeTerm, tangent: Tangent, scales: Scales, change: Float64Array, residual: Float64Array): void;
  /** Whether the constraint is met, if the balance of forces does not imply it. */
  satisfied?(volume: VolumeTerm, scales: Scales): boolean;
}
