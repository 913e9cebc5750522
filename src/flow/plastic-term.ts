import type { RateOperator } from "../element/operator.js";
import type { FlowStress } from "../material/flow-law.js";
import type { FlowProblem } from "./problem.js";
import type { Tangent } from "./tangent.js";
import type { Linearisation, Term } from "./term.js";

/** Below this part of the typical rate the metal creeps instead of yielding: it is rigid. */
const RIGID_RATE = 1e-4;

/**
 * The plastic power. At each point m = √(|e|² + e₀²) and d = e/m, and the stress is σ̄·d. A cell has one flow stress σ̄,
 * taken at the mean of m over it.
 */
export class PlasticTerm implements Term {
  /** e and m at each point. */
  readonly rate: Float64Array;
  readonly norm: Float64Array;
  /** σ̄ of each cell, and its slope against the cell's rate. */
  readonly flowStress: Float64Array;
  private readonly slope: Float64Array;
  /** The stress times the volume, row by row. */
  private readonly weighted: Float64Array;
  /** Δe along the search direction, and e·Δe and |Δe|² at each point. */
  private readonly change: Float64Array;
  private readonly along: Float64Array;
  private readonly squared: Float64Array;
  private problem!: FlowProblem;
  private direction!: Float64Array;

  constructor(private readonly operator: RateOperator) {
    const { rate, volumes } = operator;
    [this.rate, this.weighted, this.change] = [0, 1, 2].map(() => rate.newValues());
    [this.norm, this.along, this.squared] = [0, 1, 2].map(() => new Float64Array(rate.weights.length));
    [this.flowStress, this.slope] = [0, 1].map(() => new Float64Array(volumes.length));
  }

  pose(problem: FlowProblem, direction: Float64Array): void {
    this.problem = problem;
    this.direction = direction;
  }

  addResidual(velocity: Float64Array, linearisation: Linearisation, residual: Float64Array): void {
    const { rate: e, norm, weighted } = this;
    const { rate: samples, volumes } = this.operator;
    const { points, components, weights } = samples;
    const { law, strain, temperature, lead, scales } = this.problem;
    const floor = (RIGID_RATE * scales.rate) ** 2;
    const viscous = linearisation === "viscous";
    const flow: FlowStress = { stress: 0, strainSlope: 0, rateSlope: 0 };
    samples.apply(velocity, e);
    for (let cell = 0; cell < volumes.length; cell++) {
      let mean = 0;
      for (let p = cell * points; p < (cell + 1) * points; p++) {
        let sum = floor;
        for (let k = p * components; k < (p + 1) * components; k++) sum += e[k] * e[k];
        norm[p] = viscous ? scales.rate : Math.sqrt(sum);
        mean += weights[p] * norm[p];
      }
      mean /= volumes[cell];
      law.evaluate(strain[cell] + lead * mean, mean, temperature[cell], flow);
      this.flowStress[cell] = flow.stress;
      this.slope[cell] = Math.max(flow.rateSlope + lead * flow.strainSlope, 0);
      for (let p = cell * points; p < (cell + 1) * points; p++) {
        const viscosity = (flow.stress * weights[p]) / norm[p];
        for (let k = p * components; k < (p + 1) * components; k++) weighted[k] = viscosity * e[k];
      }
    }
    samples.spread(weighted, residual);
  }

  /** Bᵀ·D·B with D = (σ̄/m)·(I − (z dᵀ + d zᵀ)/2), plus the slope of σ̄ along the cell's mean Bᵀd. */
  addTangent(linearisation: Linearisation, tangent: Tangent): void {
    const { norm, flowStress } = this;
    const { rate: samples, volumes } = this.operator;
    const { points, weights, coefficients, h } = samples;
    const newton = linearisation === "newton" ? 1 : 0;
    for (let cell = 0; cell < volumes.length; cell++) {
      h[cell] = (newton * this.slope[cell]) / volumes[cell];
      for (let p = cell * points; p < (cell + 1) * points; p++) {
        const inverse = 1 / norm[p];
        const viscosity = flowStress[cell] * weights[p] * inverse;
        coefficients[3 * p] = viscosity;
        coefficients[3 * p + 1] = 0.5 * newton * viscosity * inverse;
        coefficients[3 * p + 2] = weights[p] * inverse;
      }
    }
    samples.addStiffness(this.direction, this.rate, tangent.values);
  }

  aim(change: Float64Array): void {
    const { rate: e, change: de, along, squared } = this;
    const { components } = this.operator.rate;
    this.operator.rate.apply(change, de);
    for (let p = 0; p < along.length; p++) {
      let dot = 0;
      let sum = 0;
      for (let k = p * components; k < (p + 1) * components; k++) {
        dot += e[k] * de[k];
        sum += de[k] * de[k];
      }
      along[p] = dot;
      squared[p] = sum;
    }
  }

  excess(t: number): number {
    const { norm, along, squared } = this;
    const { rate: samples, volumes } = this.operator;
    const { points, weights } = samples;
    let total = 0;
    for (let cell = 0; cell < volumes.length; cell++) {
      let growth = 0;
      let linear = 0;
      for (let p = cell * points; p < (cell + 1) * points; p++) {
        growth += weights[p] * normGrowth(norm[p], t * (2 * along[p] + t * squared[p]));
        linear += (weights[p] * t * along[p]) / norm[p];
      }
      total += this.flowStress[cell] * (growth - linear) + (this.slope[cell] * growth * growth) / (2 * volumes[cell]);
    }
    return total;
  }

  /** z ← z + t·(d − z + (Δe − z·(d·Δe))/m), scaled back into the unit ball. */
  advance(t: number): void {
    const { rate: e, change: de, norm, along, direction: z } = this;
    const { components } = this.operator.rate;
    for (let p = 0; p < norm.length; p++) {
      const inverse = 1 / norm[p];
      const kept = 1 - t - t * along[p] * inverse * inverse;
      let sum = 0;
      for (let k = p * components; k < (p + 1) * components; k++) {
        z[k] = kept * z[k] + t * (e[k] + de[k]) * inverse;
        sum += z[k] * z[k];
      }
      if (sum <= 1) continue;
      const shrink = 1 / Math.sqrt(sum);
      for (let k = p * components; k < (p + 1) * components; k++) z[k] *= shrink;
    }
  }
}

/** √(m² + rise) − m, without cancellation. */
export function normGrowth(m: number, rise: number): number {
  return rise / (Math.sqrt(Math.max(m * m + rise, 0)) + m);
}
