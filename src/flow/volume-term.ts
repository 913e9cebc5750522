import type { Samples } from "../element/operator.js";
import type { Tangent } from "./tangent.js";
import type { Linearisation, Term } from "./term.js";

/** Incompressibility: ∫(λ·εv + κ·εv²/2) dV, so that the mean stress is λ + κ·εv. A plain penalty has λ = 0. */
export class VolumeTerm implements Term {
  /** εv and the mean stress at each constrained point. */
  readonly dilatation: Float64Array;
  readonly meanStress: Float64Array;
  penalty = 0;
  multiplier: Float64Array = new Float64Array();
  private readonly scratch: Float64Array;
  private curvature = 0;

  constructor(readonly samples: Samples) {
    [this.dilatation, this.meanStress, this.scratch] = [0, 1, 2].map(() => samples.newValues());
  }

  addResidual(velocity: Float64Array, _linearisation: Linearisation, residual: Float64Array): void {
    const { samples, dilatation, meanStress, scratch } = this;
    samples.apply(velocity, dilatation);
    for (let p = 0; p < dilatation.length; p++) {
      meanStress[p] = this.multiplier[p] + this.penalty * dilatation[p];
      scratch[p] = samples.weights[p] * meanStress[p];
    }
    samples.spread(scratch, residual);
  }

  addTangent(_linearisation: Linearisation, tangent: Tangent): void {
    const { samples, dilatation } = this;
    for (let p = 0; p < dilatation.length; p++) samples.coefficients[3 * p] = this.penalty * samples.weights[p];
    samples.addStiffness(dilatation, dilatation, tangent.values);
  }

  aim(change: Float64Array): void {
    const { samples, scratch } = this;
    samples.apply(change, scratch);
    let sum = 0;
    for (let p = 0; p < scratch.length; p++) sum += samples.weights[p] * scratch[p] * scratch[p];
    this.curvature = this.penalty * sum;
  }

  excess(t: number): number {
    return (this.curvature * t * t) / 2;
  }

  advance(): void {
    // The multipliers belong to the formulation, which moves them before the line search.
  }
}
