import { dot } from "../../linear/dot.js";

export interface Unknown {
  readonly start: number;
  readonly least: number;
  readonly most: number;
}

const MOST_ITERATIONS = 500;

/** Gaussian elimination, for a small positive definite matrix with its right-hand side as a last column. */
function solve(rows: number[][]): number[] {
  rows.forEach((pivot, k) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[k] / pivot[k];
      for (let j = k; j < row.length; j++) row[j] -= factor * pivot[j];
    }
  });
  return rows.map((row, k) => row[rows.length] / row[k]);
}

/** The values within bounds that make the sum of squared residuals least, by Levenberg and Marquardt's method. */
export function leastSquares(
  unknowns: readonly Unknown[],
  residualsOf: (values: readonly number[]) => Float64Array,
): { values: number[]; sum: number } {
  const bounded = (value: number, k: number): number => Math.min(Math.max(value, unknowns[k].least), unknowns[k].most);
  let values = unknowns.map(({ start }, k) => bounded(start, k));
  let residuals = residualsOf(values);
  let sum = dot(residuals, residuals);
  for (let iteration = 0, damping = 1e-3; iteration < MOST_ITERATIONS && damping < 1e12; iteration++) {
    const slopes = values.map((value, k) => {
      const size = 1e-7 * (Math.abs(value) + 1e-3);
      const step = value + size > unknowns[k].most ? -size : size;
      return residualsOf(values.with(k, value + step)).map((moved, i) => (moved - residuals[i]) / step);
    });
    const descent = slopes.map((slope) => -dot(slope, residuals));
    // An unknown that presses on its bound stays there, and leaves the others free to move.
    const free = values.flatMap((value, k) => (bounded(value + Math.sign(descent[k]), k) === value ? [] : [k]));
    const normal = free.map((i) => free.map((j) => dot(slopes[i], slopes[j])));
    for (; damping < 1e12; damping *= 5) {
      const change = solve(normal.map((row, i) => [...row.with(i, row[i] * (1 + damping)), descent[free[i]]]));
      const trial = values.map((value, k) => bounded(value + (change[free.indexOf(k)] ?? 0), k));
      const trialResiduals = residualsOf(trial);
      const trialSum = dot(trialResiduals, trialResiduals);
      if (!(trialSum < sum)) continue;
      const settled = sum - trialSum < 1e-10 * sum && damping < 1e-6;
      [values, residuals, sum] = [trial, trialResiduals, trialSum];
      if (settled) return { values, sum };
      damping = Math.max(damping / 10, 1e-14);
      break;
    }
  }
  return { values, sum };
}
