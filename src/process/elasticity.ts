import { stressTensor } from "../element/strain-rate.js";
import type { Deviator, ElasticStep, Scales } from "../flow/problem.js";
import type { FlowFields } from "../flow/solution.js";
import { bulkModulus, shearModulus, type Elasticity } from "../material/material.js";
import { cellCount, cellMeans, type Mesh } from "../mesh/mesh.js";
import { cellVolumes } from "../mesh/section.js";
import type { Increment } from "./increment.js";
import type { Model } from "./model.js";
import type { State } from "./state.js";

/** The stress that the metal holds between steps. It is plain data, never changed in place. */
export interface HeldStress {
  /** Only an elastic-plastic metal holds shear. */
  readonly deviator?: Deviator;
  /** In each cell: the mean stress, and the temperature to which the thermal strain has been counted. */
  readonly mean: Float64Array;
  readonly temperature: Float64Array;
}

/** A step is never stiffer than this many typical stresses over the typical rate. That is rigid, and more would cost digits. */
const STIFFEST = 1e6;

export function isElasticPlastic({ solver }: Model): boolean {
  return solver.formulation === "elastic-plastic";
}

export function elasticityOf({ material }: Model): Elasticity {
  if (!material.elastic) throw new TypeError("An elastic formulation needs a material with elastic constants.");
  return material.elastic;
}

export function unstressed(mesh: Mesh, temperature: Float64Array): HeldStress {
  return { mean: new Float64Array(cellCount(mesh)), temperature: cellMeans(mesh, temperature) };
}

/** The stress of a rigid-plastic flow, as if the metal held it. */
export function frozen({ mesh, heat, held }: State, { stress, meanStress }: FlowFields): HeldStress {
  const values = new Float64Array(3 * meanStress.length);
  meanStress.forEach((mean, cell) => {
    const [xx, yy, zz, xy] = stress.subarray(6 * cell);
    values.set([(Math.sqrt(3) * (xx - yy)) / 2, Math.sqrt(3) * xy, 1.5 * (zz - mean)], 3 * cell);
  });
  return { mean: meanStress, temperature: cellMeans(mesh, heat.temperature), ...held, deviator: { points: 1, values } };
}

/** The step's part in a flow problem. `middle` is the shape half-way, and `temperature` that of the cells at the end. */
export function elasticStep(
  model: Model,
  { mesh, held }: State & { readonly held: HeldStress },
  middle: Mesh,
  temperature: Float64Array,
  duration: number,
  scales: Scales,
): ElasticStep {
  const elasticity = elasticityOf(model);
  const softening = Math.min((STIFFEST * scales.stress) / scales.rate / (elasticity.youngsModulus * duration), 1);
  const bulk = softening * bulkModulus(elasticity);
  const shear = isElasticPlastic(model) ? 3 * softening * shearModulus(elasticity) * duration : undefined;
  return {
    bulk: bulk * duration,
    mean: held.mean.map(
      (mean, cell) => mean - 3 * bulk * elasticity.expansion * (temperature[cell] - held.temperature[cell]),
    ),
    meanBefore: held.mean,
    temperature,
    shear,
    deviator: shear && held.deviator ? turned(held.deviator, mesh, middle) : undefined,
  };
}

/** The stress at the end of a step, and how much the volume has changed by it and by the temperature. */
export function heldAfter(
  model: Model,
  state: State,
  { problem, fields, duration }: Increment,
  end: Pick<State, "mesh" | "section">,
): Pick<State, "held" | "dilated"> {
  const { elastic } = problem;
  if (!elastic || !state.held) return {};
  const [before, after] = [state, end].map(({ mesh, section }) => cellVolumes(mesh, section));
  const bulk = elastic.bulk / duration;
  // Without shear to remember, the true volume can set the mean stress. So whatever a step loses, the next one restores.
  const mean = fields.deviator
    ? fields.meanStress
    : elastic.mean.map((value, cell) => value + bulk * Math.log(after[cell] / before[cell]));
  const { expansion } = elasticityOf(model);
  const { held } = state;
  const swelling = before.reduce((sum, volume, cell) => {
    const thermal = 3 * expansion * (elastic.temperature[cell] - held.temperature[cell]);
    return sum + volume * Math.expm1(thermal + (mean[cell] - held.mean[cell]) / bulk);
  }, 0);
  return {
    held: {
      mean,
      temperature: elastic.temperature,
      deviator: fields.deviator && turned(fields.deviator, problem.mesh, end.mesh),
    },
    dilated: (state.dilated ?? 0) + swelling,
  };
}

/** A deviator that turns with each cell from one shape to another, by the rotation of the polar decomposition. */
function turned({ points, values, weights }: Deviator, { points: from, cells }: Mesh, { points: to }: Mesh): Deviator {
  const result = values.slice();
  const components = values.length / ((cells.length / 4) * points);
  for (let first = 0, at = 0; first < cells.length; first += 4) {
    const a = 2 * cells[first];
    const b = 2 * cells[first + 1];
    const c = 2 * cells[first + 2];
    const d = 2 * cells[first + 3];
    // F takes the old diagonals to the new ones. Its rotation has the direction (F₁₁ + F₂₂, F₂₁ − F₁₂).
    const ux = from[c] - from[a];
    const uy = from[c + 1] - from[a + 1];
    const vx = from[d] - from[b];
    const vy = from[d + 1] - from[b + 1];
    const x = (to[c] - to[a]) * vy - (to[d] - to[b]) * uy + (to[d + 1] - to[b + 1]) * ux - (to[c + 1] - to[a + 1]) * vx;
    const y = (to[c + 1] - to[a + 1]) * vy - (to[d + 1] - to[b + 1]) * uy - (to[d] - to[b]) * ux + (to[c] - to[a]) * vx;
    const cos = x / Math.sqrt(x * x + y * y);
    const sin = y / Math.sqrt(x * x + y * y);
    for (const end = at + points * components; at < end; at += components) {
      turn(result, at, cos * cos - sin * sin, 2 * sin * cos);
      // The two hourglass stresses of a stabilised cell are a vector.
      if (components >= 5) turn(result, at + 3, cos, sin);
    }
  }
  return { points, values: result, weights };
}

function turn(values: Float64Array, at: number, cos: number, sin: number): void {
  const x = values[at];
  values[at] = cos * x - sin * values[at + 1];
  values[at + 1] = sin * x + cos * values[at + 1];
}

/** The three components of each cell's mean deviator. */
export function cellDeviators({ points, values, weights }: Deviator, cells: number): Float64Array {
  const components = values.length / (cells * points);
  const means = new Float64Array(3 * cells);
  const volumes = new Float64Array(cells);
  for (let p = 0; p < cells * points; p++) {
    const cell = Math.floor(p / points);
    const weight = weights?.[p] ?? 1;
    volumes[cell] += weight;
    for (let k = 0; k < 3; k++) means[3 * cell + k] += weight * values[p * components + k];
  }
  return means.map((sum, i) => sum / volumes[Math.floor(i / 3)]);
}

/** The held stress as the fields of a result. */
export function stressFields({
  deviator,
  mean,
}: HeldStress): Pick<FlowFields, "stress" | "effectiveStress" | "meanStress"> {
  const s = deviator ? cellDeviators(deviator, mean.length) : new Float64Array(3 * mean.length);
  const stress = new Float64Array(6 * mean.length);
  const effectiveStress = mean.map((value, cell) => {
    stressTensor(s[3 * cell], s[3 * cell + 1], s[3 * cell + 2], value, stress, 6 * cell);
    return Math.hypot(s[3 * cell], s[3 * cell + 1], s[3 * cell + 2]);
  });
  return { stress, effectiveStress, meanStress: mean };
}
