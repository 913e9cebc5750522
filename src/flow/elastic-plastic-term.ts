import { addMultiple } from "../linear/dot.js";
import { PlasticTerm } from "./plastic-term.js";
import type { Deviator, FlowProblem } from "./problem.js";
import type { FlowFields } from "./solution.js";
import type { Tangent } from "./tangent.js";
import type { Linearisation } from "./term.js";

/** The radial return ends when it would change the flow stress by less than this part. */
const RETURNED = 1e-9;
const MOST_RETURNS = 60;

/**
 * The plastic term of a metal that is also elastic. With c = 3G·Δt and the old stress s₀, the trial stress is c·q, where
 * q = e + s₀/c. The radial return gives the stress σ̄·q/m with m = max(|q|, σ̄/c), and the plastic rate m − σ̄/c. So the
 * rigid-plastic equations stand, with q for e; only the dual part of the tangent vanishes where a point is elastic.
 */
export class ElasticPlasticTerm extends PlasticTerm {
  private stiffness = 1;
  /** s₀/c, laid out as `e`. */
  private readonly start = new Float64Array(this.operator.rate.data.e.length);
  /** |q| at each point. */
  private readonly trial = new Float64Array(this.operator.rate.count);
  /** The mean plastic rate of each cell. */
  private readonly plasticRate = new Float64Array(this.operator.volumes.length);

  override pose(problem: FlowProblem): void {
    super.pose(problem);
    const { shear, deviator } = problem.elastic ?? {};
    if (!shear) throw new TypeError("An elastic-plastic flow needs a step to be elastic in.");
    this.stiffness = shear;
    this.start.fill(0);
    if (deviator) spread(deviator, 1 / shear, this.operator.rate, this.start);
  }

  override addResidual(velocity: Float64Array, _linearisation: Linearisation, residual: Float64Array): void {
    const { rate } = this.operator;
    rate.apply(velocity, "e");
    addMultiple(rate.data.e, 1, this.start);
    rate.findNorms(0);
    this.trial.set(rate.data.norm);
    this.plasticRate.forEach((_, cell) => this.returnRadially(cell));
    this.fresh = false;
    rate.spread(residual);
  }

  /** Finds the plastic rate p at which a cell's flow stress σ̄(p) leaves just that much of the trial rate. */
  private returnRadially(cell: number): void {
    const { trial, stiffness, flowStress, slope, floor } = this;
    const { points, weights, data } = this.operator.rate;
    const volume = this.operator.volumes[cell];
    const first = cell * points;
    let high = 0;
    for (let p = first; p < first + points; p++) high += (weights[p] * trial[p]) / volume;
    let low = 0;
    // The flow stress of the last iteration is nearly right, even where the rate has changed much.
    let rate = this.fresh ? high : Math.max(high - flowStress[cell] / stiffness, 0);
    let share = 0;
    for (let tries = 0; tries < MOST_RETURNS; tries++) {
      this.rates[0] = rate;
      this.rates[1] = rate + floor;
      this.takeLaw(cell);
      const elastic = flowStress[cell] / stiffness;
      let left = -rate;
      share = 0;
      for (let p = first; p < first + points; p++) {
        if (trial[p] <= elastic) continue;
        left += (weights[p] * (trial[p] - elastic)) / volume;
        share += weights[p] / volume;
      }
      const change = left / (1 + (slope[cell] * share) / stiffness);
      if (left > 0) low = rate;
      else high = rate;
      const next = rate + change >= low && rate + change <= high ? rate + change : (low + high) / 2;
      const settled = Math.abs(change) * slope[cell] <= RETURNED * flowStress[cell] && next === rate + change;
      rate = next;
      if (settled) break;
    }
    this.plasticRate[cell] = rate;
    // Hardening and elasticity are springs in series.
    slope[cell] /= 1 + (slope[cell] * (share || 1)) / stiffness;
    for (let p = first; p < first + points; p++) {
      data.norm[p] = Math.max(trial[p], flowStress[cell] / stiffness);
      data.inverse[p] = 1 / data.norm[p];
      data.a[p] = flowStress[cell] * weights[p] * data.inverse[p];
    }
  }

  override setTangent(linearisation: Linearisation, penalty: number, tangent: Tangent): void {
    const { inverse, norm } = this.operator.rate.data;
    this.clearWhereElastic(inverse);
    super.setTangent(linearisation, penalty, tangent);
    invert(norm, inverse);
  }

  override excess(t: number): number {
    const { trial, stiffness, flowStress, slope } = this;
    const { rate, volumes } = this.operator;
    const { points, weights } = rate;
    const { along, squared, a: viscosity } = rate.data;
    let total = 0;
    for (let cell = 0, first = 0; cell < volumes.length; cell++, first += points) {
      const elastic = flowStress[cell] / stiffness;
      let grown = 0;
      for (let p = first; p < first + points; p++) {
        const from = trial[p];
        const rise = t * (2 * along[p] + t * squared[p]);
        const to = Math.sqrt(Math.abs(from * from + rise));
        // The potential is c·|q|²/2 up to the yield point, and goes on straight.
        const plastic =
          Math.min(from, to) > elastic ? rise / (from + to) : Math.max(to, elastic) - Math.max(from, elastic);
        const stored = Math.max(from, to) <= elastic ? rise : Math.min(to, elastic) ** 2 - Math.min(from, elastic) ** 2;
        grown += weights[p] * plastic;
        total += (weights[p] * stiffness * stored) / 2 - t * viscosity[p] * along[p];
      }
      total += grown * (flowStress[cell] + (slope[cell] * grown) / (2 * volumes[cell]));
    }
    return total;
  }

  override advance(t: number): void {
    this.clearWhereElastic(this.operator.rate.data.along);
    super.advance(t);
  }

  override ownFields(): Partial<FlowFields> {
    const { plasticRate, flowStress, start, stiffness } = this;
    const { rate, volumes } = this.operator;
    const { points, components, weights } = rate;
    const { e, a } = rate.data;
    const values = new Float64Array(e.length);
    const power = new Float64Array(volumes.length);
    let [plastic, all, storing] = [0, 0, 0];
    for (let cell = 0, p = 0, at = 0; cell < volumes.length; cell++) {
      plastic += power[cell] = flowStress[cell] * plasticRate[cell] * volumes[cell];
      for (const last = p + points; p < last; p++) {
        let working = 0;
        for (const end = at + components; at < end; at++) {
          values[at] = (a[p] / weights[p]) * e[at];
          working += values[at] * (e[at] - start[at]);
          storing += (weights[p] * (values[at] ** 2 - (stiffness * start[at]) ** 2)) / (2 * stiffness);
        }
        all += weights[p] * Math.abs(working);
      }
    }
    return {
      strainRate: plasticRate.slice(),
      power,
      deviator: { points, values, weights: weights.slice() },
      elasticPower: storing,
      plasticShare: all && Math.min(plastic / all, 1),
    };
  }

  private clearWhereElastic(values: Float64Array): void {
    const { trial } = this;
    const { norm } = this.operator.rate.data;
    for (let p = 0; p < values.length; p++) if (trial[p] < norm[p]) values[p] = 0;
  }
}

function invert(values: Float64Array, into: Float64Array): void {
  for (let p = 0; p < values.length; p++) into[p] = 1 / values[p];
}

/** Writes factor × a deviator in the layout of a rule. One that is only a cell's mean goes to all its points. */
function spread(
  { points: given, values }: Deviator,
  factor: number,
  { points, components, count }: { points: number; components: number; count: number },
  into: Float64Array,
): void {
  const length = values.length / ((count / points) * given);
  for (let p = 0; p < count; p++) {
    const from = length * (given === points ? p : Math.floor(p / points));
    for (let k = 0; k < length; k++) into[p * components + k] = factor * values[from + k];
  }
}
