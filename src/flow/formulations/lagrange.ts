import type { Scales } from "../problem.js";
import type { Tangent } from "../tangent.js";
import type { VolumeTerm } from "../volume-term.js";
import type { Formulation } from "./formulation.js";

/** The root-mean-square dilatation that counts as round-off, over the typical rate. */
const ROUND_OFF = 1e-12;
const MOST_ITERATIONS = 40;

/**
 * A multiplier λ in each cell enforces εv = 0 exactly and is the mean stress. The κ term vanishes at the solution; it
 * only makes the velocity block definite enough to serve as the preconditioner of the saddle-point system.
 */
export function lagrange(): Formulation {
  return {
    dilatationWeight: 0,
    penalty: 1e6,
    correct: solveForMultipliers,
    satisfied: (volume, scales) => isRoundOff(volume, volume.dilatation, 10 * scales.rate),
  };
}

function product({ samples: { weights } }: VolumeTerm, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let p = 0; p < weights.length; p++) sum += weights[p] * a[p] * b[p];
  return sum;
}

function isRoundOff(volume: VolumeTerm, dilatation: Float64Array, rate: number): boolean {
  const total = volume.samples.weights.reduce((sum, weight) => sum + weight, 0);
  return product(volume, dilatation, dilatation) <= total * (ROUND_OFF * rate) ** 2;
}

/**
 * Conjugate residuals on the Schur complement B·K⁻¹·Bᵀ. Every change of λ is a combination of dilatation fields, so a
 * checkerboard, on which no velocity does work, never enters it, even in a closed die.
 */
function solveForMultipliers(
  volume: VolumeTerm,
  tangent: Tangent,
  scales: Scales,
  change: Float64Array,
  residual: Float64Array,
): void {
  const { samples } = volume;
  const [search, searchImage, total] = [0, 1, 2].map(() => new Float64Array(samples.count));
  const searchVelocity = new Float64Array(change.length);
  const left = samples.apply(change, "change").map((value, p) => value + volume.dilatation[p]);

  for (let iteration = 0, previous = Infinity; iteration < MOST_ITERATIONS; iteration++) {
    if (isRoundOff(volume, left, scales.rate)) break;
    const velocity = new Float64Array(change.length);
    volume.addForces(left, velocity);
    tangent.solve(velocity);
    const image = samples.apply(velocity, "change");
    const energy = product(volume, left, image);
    // What is left is a mode that no velocity can change.
    if (volume.penalty * energy < 1e-9 * product(volume, left, left)) break;
    const beta = energy / previous;
    previous = energy;
    for (let p = 0; p < left.length; p++) {
      search[p] = left[p] + beta * search[p];
      searchImage[p] = image[p] + beta * searchImage[p];
    }
    const alpha = energy / product(volume, searchImage, searchImage);
    for (let p = 0; p < left.length; p++) {
      total[p] += alpha * search[p];
      left[p] -= alpha * searchImage[p];
    }
    for (let i = 0; i < change.length; i++) {
      searchVelocity[i] = velocity[i] + beta * searchVelocity[i];
      change[i] -= alpha * searchVelocity[i];
    }
  }
  for (let p = 0; p < total.length; p++) volume.multiplier[p] += total[p];
  volume.addForces(total, residual);
}
