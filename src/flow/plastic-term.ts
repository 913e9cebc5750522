import type { RateOperator } from "../element/operator.js";
import type { FlowStress } from "../material/flow-law.js";
import type { FlowProblem } from "./problem.js";
import type { FlowFields } from "./solution.js";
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
  protected readonly slope: Float64Array;

  /** d ln σ̄ / d ln(rate). */
  readonly sensitivity: Float64Array;
  /** In a cell that softens, the strain at which σ̄ is taken; elsewhere NaN. */
  private readonly heldStrain: Float64Array;
  private problem!: FlowProblem;
  protected fresh = true;
  /** e₀. */
  protected floor = 0;
  /** For `takeLaw`: the rate that hardens, and the one that the law is taken at. As arguments they would be boxed. */
  protected readonly rates = new Float64Array(2);
  private readonly flow: FlowStress = { stress: 0, strainSlope: 0, rateSlope: 0 };

  constructor(protected readonly operator: RateOperator) {
    [this.flowStress, this.slope, this.sensitivity, this.heldStrain] = [0, 1, 2, 3].map(
      () => new Float64Array(operator.volumes.length),
    );
  }

  pose(problem: FlowProblem): void {
    this.problem = problem;
    this.floor = RIGID_RATE * problem.scales.rate;
    this.heldStrain.fill(NaN);
    this.fresh = true;
  }

  addResidual(velocity: Float64Array, linearisation: Linearisation, residual: Float64Array): void {
    const { rate } = this.operator;
    rate.apply(velocity, "e");
    rate.findNorms(this.floor ** 2);
    if (linearisation === "viscous") {
      rate.data.norm.fill(this.problem.scales.rate);
      rate.data.inverse.fill(1 / this.problem.scales.rate);
    }
    this.findViscosities();
    this.fresh = false;
    rate.spread(residual);
  }

  private findViscosities(): void {
    const { flowStress } = this;
    const { rate, volumes } = this.operator;
    const { points, weights } = rate;
    const { norm, inverse, a: viscosity } = rate.data;
    for (let cell = 0, first = 0; cell < volumes.length; cell++, first += points) {
      let mean = 0;
      for (let p = first; p < first + points; p++) mean += weights[p] * norm[p];
      this.rates[0] = this.rates[1] = mean / volumes[cell];
      this.takeLaw(cell);
      for (let p = first; p < first + points; p++) viscosity[p] = flowStress[cell] * weights[p] * inverse[p];
    }
  }

  /** Sets a cell's flow stress, slope and sensitivity at the two `rates`. */
  protected takeLaw(cell: number): void {
    const { heldStrain, flow, fresh, rates } = this;
    const { law, strain, temperature, lead: commonLead, leads, tempo } = this.problem;
    const lead = leads ? leads[cell] : commonLead;
    const held = !Number.isNaN(heldStrain[cell]);
    law.evaluate(held ? heldStrain[cell] : strain[cell] + lead * rates[0], tempo * rates[1], temperature[cell], flow);
    const byRate = tempo * flow.rateSlope;
    const inAll = held ? byRate : byRate + lead * flow.strainSlope;
    // Softening within the step would leave no minimum to find, so it follows the rate that the solve started from.
    if (fresh && inAll < 0) heldStrain[cell] = strain[cell] + lead * rates[0];
    this.flowStress[cell] = flow.stress;
    this.slope[cell] = Math.max(fresh && inAll < 0 ? byRate : inAll, 0);
    this.sensitivity[cell] = (byRate * rates[1]) / flow.stress;
  }

  /** The fields in which this term differs from a rigid-plastic one. */
  ownFields(): Partial<FlowFields> {
    return {};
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
