import type { Dilatation } from "../element/operator.js";
import type { Linearisation, Term } from "./term.js";

/**
 * Incompressibility: ∫(λ·εv + κ·εv²/2) dV, so that the mean stress is λ + κ·εv. A plain penalty has λ = 0. The tangent
 * κ·Bᵀ·B is formed with that of the plastic term, in the same pass over the cells.
 */
export class VolumeTerm implements Term {
  /** εv and the mean stress at each constrained point. */
  readonly dilatation: Float64Array;
  readonly meanStress: Float64Array;
  penalty = 0;
  multiplier: Float64Array = new Float64Array();
  private curvature = 0;

  constructor(readonly samples: Dilatation) {
    this.dilatation = samples.e;
    this.meanStress = new Float64Array(samples.count);
  }

  addResidual(velocity: Float64Array, _linearisation: Linearisation, residual: Float64Array): void {
    const { dilatation, meanStress, multiplier, penalty } = this;
    this.samples.apply(velocity, "e");
    for (let p = 0; p < dilatation.length; p++) meanStress[p] = multiplier[p] + penalty * dilatation[p];
    this.addForces(meanStress, residual);
  }

  /** Adds the nodal forces of a mean stress. */
  addForces(meanStress: Float64Array, force: Float64Array): void {
    this.samples.spread(meanStress, force);
  }

  aim(change: Float64Array): void {
    const { weights } = this.samples;
    const rise = this.samples.apply(change, "change");
    let sum = 0;
    for (let p = 0; p < rise.length; p++) sum += weights[p] * rise[p] * rise[p];
    this.curvature = this.penalty * sum;
  }

  excess(t: number): number {
    return (this.curvature * t * t) / 2;
  }

  advance(): void {
    // The multipliers belong to the formulation, which moves them before the line search.
  }
}
