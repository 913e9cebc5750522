import { dot } from "../linear/dot.js";
import type { RateOperator } from "../element/operator.js";
import { stressTensor } from "../element/strain-rate.js";
import type { PlasticTerm } from "./plastic-term.js";
import type { Deviator, ElasticStep, FlowProblem } from "./problem.js";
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
  /** Of an elastic step: the power that is stored in the metal, negative while it unloads. */
  readonly elasticPower?: number;
  /** The strain rate and d ln σ̄ / d ln(rate) where the work is done: means by power. */
  readonly typicalRate: number;
  readonly rateSensitivity: number;
  /** Of an elastic-plastic flow: its stress at the integration points, and the part of its shear work that is plastic. */
  readonly deviator?: Deviator;
  readonly plasticShare?: number;
}

export function flowFields(
  problem: FlowProblem,
  operator: RateOperator,
  plastic: PlasticTerm,
  volume: VolumeTerm,
): FlowFields {
  const planeStress = problem.section.geometry === "plane-stress";
  const cells = { ...cellFields(operator, plastic.flowStress, volume, planeStress), ...plastic.ownFields() };
  const plasticPower = cells.power.reduce((sum, power) => sum + power, 0);
  const frictionPower = problem.contacts.reduce((sum, contact) => sum - contact.frictionForce * contact.slip, 0);
  const byPower = (values: Float64Array): number => plasticPower && dot(values, cells.power) / plasticPower;
  const [typicalRate, rateSensitivity] = [byPower(cells.strainRate), byPower(plastic.sensitivity)];
  const fields = { ...cells, plasticPower, frictionPower, typicalRate, rateSensitivity };
  if (!problem.elastic) return fields;
  const squeezing = dilatationPower(problem.elastic, cells.meanStress, operator.volumes);
  return { ...fields, elasticPower: (cells.elasticPower ?? 0) + squeezing };
}

/** The power that drives a flow. What the metal gives back as it unloads is lost to the machine, and does not count. */
export function drivingPower({ plasticPower, frictionPower, elasticPower }: FlowFields): number {
  const spent = plasticPower + frictionPower;
  return elasticPower === undefined ? spent : Math.max(spent + elasticPower, 0);
}

/** The mean stress half-way through the step, times the dilatation. */
function dilatationPower(
  { bulk, mean, meanBefore = mean }: ElasticStep,
  after: Float64Array,
  volumes: Float64Array,
): number {
  return after.reduce(
    (sum, stress, cell) => sum + (volumes[cell] * (stress + meanBefore[cell]) * (stress - mean[cell])) / (2 * bulk),
    0,
  );
}

function cellFields(
  operator: RateOperator,
  flowStress: Float64Array,
  volume: VolumeTerm,
  planeStress: boolean,
): Pick<FlowFields, "strainRate" | "stress" | "effectiveStress" | "meanStress" | "power"> {
  const { volumes, dilatation, dilatationWeight } = operator;
  const { points, components, weights } = operator.rate;
  const { e, inverse } = operator.rate.data;
  const strainRate = new Float64Array(volumes.length);
  const effectiveStress = new Float64Array(volumes.length);
  const meanStress = new Float64Array(volumes.length);
  const power = new Float64Array(volumes.length);
  const stress = new Float64Array(6 * volumes.length);
  const fields = { strainRate, stress, effectiveStress, meanStress, power };
  for (let cell = 0; cell < volumes.length; cell++) {
    // Integrals over the cell: of |e|, and of |e|, |e|² and the components of e, each over m.
    let rate = 0;
    let yielding = 0;
    let working = 0;
    let d1 = 0;
    let d2 = 0;
    let d3 = 0;
    let dLast = 0;
    for (let p = cell * points, at = p * components; p < (cell + 1) * points; p++, at += components) {
      const weight = weights[p] * inverse[p];
      let squared = 0;
      for (let k = at; k < at + components; k++) squared += e[k] * e[k];
      const length = Math.sqrt(squared);
      rate += weights[p] * length;
      yielding += weight * length;
      working += weight * squared;
      d1 += weight * e[at];
      d2 += weight * e[at + 1];
      d3 += weight * e[at + 2];
      dLast += weight * e[at + components - 1];
    }
    const toStress = flowStress[cell] / volumes[cell];
    strainRate[cell] = rate / volumes[cell];
    effectiveStress[cell] = toStress * yielding;
    power[cell] = flowStress[cell] * working;
    // In plane stress the mean stress is whatever makes σz vanish.
    let mean = planeStress ? (-2 * (toStress * d3)) / 3 : dilatationWeight * toStress * dLast;
    for (let p = cell * dilatation.points; p < (cell + 1) * dilatation.points; p++) {
      mean += (dilatation.weights[p] / volumes[cell]) * volume.meanStress[p];
    }
    meanStress[cell] = mean;
    stressTensor(toStress * d1, toStress * d2, toStress * d3, mean, stress, 6 * cell);
  }
  return fields;
}
