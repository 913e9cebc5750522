import type { RateOperator } from "../element/operator.js";
import { stressTensor } from "../element/strain-rate.js";
import type { PlasticTerm } from "./plastic-term.js";
import type { FlowProblem } from "./problem.js";
import type { VolumeTerm } from "./volume-term.js";

/** What follows from a velocity field: means over each cell, and totals. */
export interface FlowFields {
  readonly strainRate: Float64Array;
  /** xx, yy, zz, xy, yz, xz. */
  readonly stress: Float64Array;
  /** The flow stress where the metal yields, and less where it is rigid. */
  readonly effectiveStress: Float64Array;
  readonly meanStress: Float64Array;
  /** The plastic power in each cell. */
  readonly power: Float64Array;
  readonly plasticPower: number;
  readonly frictionPower: number;
  /** The strain rate and d ln σ̄ / d ln(rate) where the work is done: means by power. */
  readonly typicalRate: number;
  readonly rateSensitivity: number;
}

export function flowFields(
  problem: FlowProblem,
  operator: RateOperator,
  plastic: PlasticTerm,
  volume: VolumeTerm,
): FlowFields {
  const { volumes, dilatation, dilatationWeight } = operator;
  const { points, components, weights } = operator.rate;
  const { e, norm } = operator.rate.data;
  const { flowStress } = plastic;
  const [strainRate, effectiveStress, meanStress, power] = [0, 1, 2, 3].map(() => new Float64Array(volumes.length));
  const stress = new Float64Array(6 * volumes.length);
  const s = new Float64Array(components);
  let plasticPower = 0;
  for (let cell = 0; cell < volumes.length; cell++) {
    s.fill(0);
    for (let p = cell * points; p < (cell + 1) * points; p++) {
      const share = weights[p] / volumes[cell];
      const viscosity = flowStress[cell] / norm[p];
      let squared = 0;
      for (let k = 0; k < components; k++) {
        squared += e[p * components + k] ** 2;
        s[k] += share * viscosity * e[p * components + k];
      }
      strainRate[cell] += share * Math.sqrt(squared);
      effectiveStress[cell] += share * viscosity * Math.sqrt(squared);
      power[cell] += weights[p] * viscosity * squared;
    }
    plasticPower += power[cell];
    // In plane stress the mean stress is whatever makes σz vanish.
    let mean = problem.section.geometry === "plane-stress" ? (-2 * s[2]) / 3 : dilatationWeight * s[components - 1];
    for (let p = cell * dilatation.points; p < (cell + 1) * dilatation.points; p++) {
      mean += (dilatation.weights[p] / volumes[cell]) * volume.meanStress[p];
    }
    meanStress[cell] = mean;
    stressTensor(s[0], s[1], s[2], mean, stress, 6 * cell);
  }
  const frictionPower = problem.contacts.reduce((sum, contact) => sum - contact.frictionForce * contact.slip, 0);
  const byPower = (values: Float64Array): number =>
    plasticPower && values.reduce((sum, value, cell) => sum + value * power[cell], 0) / plasticPower;
  const [typicalRate, rateSensitivity] = [byPower(strainRate), byPower(plastic.sensitivity)];
  return {
    strainRate,
    stress,
    effectiveStress,
    meanStress,
    power,
    plasticPower,
    frictionPower,
    typicalRate,
    rateSensitivity,
  };
}
