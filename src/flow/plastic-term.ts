import type { RateOperator } from "../element/operator.js";
import type { FlowStress } from "../material/flow-law.js";
import type { FlowProblem } from "./problem.js";
import type { Tangent } from "./tangent.js";
import type { Linearisation, Term } from "./term.js";

/** Below this part of the typical rate the metal creeps instead of yielding: it is rigid. */
const RIGID_RATE = 1e-4;

/**
 * The plastic power. At each point m = √(|e|² + e₀²) and d = e/m, and the stress is σ̄·d. A cell has one flow stress σ̄,
 * taken at the mean of m over it. The values at the points, z among them, live in the operator's `rate.data`.
 */
export class PlasticTerm implements Term {
  /** σ̄ of each cell, and its slope against the cell's rate. */
  readonly flowStress: Float64Array;
  private readonly slope: Float64Array;

  /** d ln σ̄ / d ln(rate). */
  readonly sensitivity: Float64Array;
  /** In a cell that softens, the strain at which σ̄ is taken; elsewhere NaN. */
  private readonly heldStrain: Float64Array;
  private problem!: FlowProblem;
  private fresh = true;

  constructor(private readonly operator: RateOperator) {
    [this.flowStress, this.slope, this.sensitivity, this.heldStrain] = [0, 1, 2, 3].map(
      () => new Float64Array(operator.volumes.length),
    );
  }

  pose(problem: FlowProblem): void {
    this.problem = problem;
    this.heldStrain.fill(NaN);
    this.fresh = true;
  }

  addResidual(velocity: Float64Array, linearisation: Linearisation, residual: Float64Array): void {
    const { flowStress, slope, sensitivity, heldStrain, fresh } = this;
    const { rate, volumes } = this.operator;
    const { points, weights } = rate;
    const { norm, inverse, a: viscosity } = rate.data;
    const { law, strain, temperature, lead: commonLead, leads, tempo, scales } = this.problem;
    const flow: FlowStress = { stress: 0, strainSlope: 0, rateSlope: 0 };
    rate.apply(velocity, "e");
    rate.findNorms((RIGID_RATE * scales.rate) ** 2);
    if (linearisation === "viscous") {
      norm.fill(scales.rate);
      inverse.fill(1 / scales.rate);
    }
    for (let cell = 0, first = 0; cell < volumes.length; cell++, first += points) {
      let mean = 0;
      for (let p = first; p < first + points; p++) mean += weights[p] * norm[p];
      mean /= volumes[cell];
      const lead = leads ? leads[cell] : commonLead;
      const held = !Number.isNaN(heldStrain[cell]);
      law.evaluate(held ? heldStrain[cell] : strain[cell] + lead * mean, tempo * mean, temperature[cell], flow);
      const byRate = tempo * flow.rateSlope;
      const inAll = held ? byRate : byRate + lead * flow.strainSlope;
      // Softening within the step would leave no minimum to find, so it follows the rate that the solve started from.
      if (fresh && inAll < 0) heldStrain[cell] = strain[cell] + lead * mean;
      flowStress[cell] = flow.stress;
      slope[cell] = Math.max(fresh && inAll < 0 ? byRate : inAll, 0);
      sensitivity[cell] = (byRate * mean) / flow.stress;
      for (let p = first; p < first + points; p++) viscosity[p] = flow.stress * weights[p] * inverse[p];
    }
    this.fresh = false;
    rate.spread(residual);
  }

  /**
   * Sets the tangent to Bᵀ·D·B with D = (σ̄/m)·(I − (z dᵀ + d zᵀ)/2), plus the slope of σ̄ along the cell's mean Bᵀd, plus
   * the stiffness of the penalty κ on the dilatation.
   */
  setTangent(linearisation: Linearisation, penalty: number, tangent: Tangent): void {
    const { slope } = this;
    const { rate, volumes } = this.operator;
    const { h } = rate.data;
    const newton = linearisation === "newton" ? 1 : 0;
    for (let cell = 0; cell < volumes.length; cell++) h[cell] = (newton * slope[cell]) / volumes[cell];
    rate.stiffness(newton, penalty, tangent.values);
  }

  aim(change: Float64Array): void {
    this.operator.rate.apply(change, "change");
    this.operator.rate.findProducts();
  }

  excess(t: number): number {
    const { flowStress, slope } = this;
    const { rate, volumes } = this.operator;
    const { points, weights } = rate;
    const { growth, along, a: viscosity } = rate.data;
    rate.findGrowths(t);
    let total = 0;
    for (let cell = 0, first = 0; cell < volumes.length; cell++, first += points) {
      let grown = 0;
      let linear = 0;
      for (let p = first; p < first + points; p++) {
        grown += weights[p] * growth[p];
        linear += viscosity[p] * along[p];
      }
      total += grown * (flowStress[cell] + (slope[cell] * grown) / (2 * volumes[cell])) - t * linear;
    }
    return total;
  }

  /** z ← z + t·(d − z + (Δe − z·(d·Δe))/m), scaled back into the unit ball. */
  advance(t: number): void {
    this.operator.rate.blend(t);
  }
}
