import { RollingError } from "../pass.js";

/** Unknowns and residuals are both of order one. `keep` marks a point around which differences are about to be taken. */
export type Equations = (x: readonly number[], keep: boolean) => number[];

/** Of the residual: at the end, and on the way there. */
const [TOLERANCE, LOOSE_TOLERANCE] = [1e-9, 1e-4];
const DIFFERENCE = 1e-7;
const MOST_CORRECTIONS = 12;
const MOST_ITERATIONS = 200;
const SHORTEST_STRIDE = 1 / 512;

/**
 * Newton's method with a Jacobian by differences. Where it fails from the start, the start's residual is released in
 * strides, each solved from the one before. That is like taking a perfect camber off the rolls little by little.
 */
export function solveNewton(equations: Equations, start: readonly number[]): { x: number[]; iterations: number } {
  const initial = equations(start, true);
  let iterations = 0;
  let obstacle: RollingError | undefined;

  const correct = (from: readonly number[], released: number): number[] | undefined => {
    const tolerance = released < 1 ? LOOSE_TOLERANCE : TOLERANCE;
    for (let x = [...from], longest = Infinity, i = 0; i <= MOST_CORRECTIONS; i++, iterations++) {
      const residual = equations(x, true);
      const left = residual.map((value, k) => value - (1 - released) * initial[k]);
      if (left.every((value) => Math.abs(value) <= tolerance)) return x;
      const step = solveDense(jacobian(equations, x, residual), left);
      const size = Math.hypot(...step);
      if (!(size < longest)) break;
      if (i === 0) longest = size;
      x = x.map((value, k) => value - step[k]);
    }
    return undefined;
  };

  for (let x = start, done = 0, stride = 1; stride >= SHORTEST_STRIDE && iterations < MOST_ITERATIONS;) {
    const goal = Math.min(done + stride, 1);
    let next: number[] | undefined;
    try {
      next = correct(x, goal);
    } catch (error) {
      if (!(error instanceof RollingError)) throw error;
      obstacle = error;
    }
    if (next && goal === 1) return { x: next, iterations };
    if (next) [x, done, stride] = [next, goal, 1.5 * stride];
    else stride = (goal - done) / 2;
  }
  // The start, an even pass, could be rolled. So what stands in the way is the unevenness.
  const cause =
    obstacle &&
    `. The reduction is too uneven across the width: check the crowns and the bending force. Where it fails: ${obstacle.message}`;
  throw new RollingError(`the profile does not converge${cause ?? ""}`);
}

function jacobian(equations: Equations, x: readonly number[], residual: readonly number[]): Float64Array[] {
  const rows = x.map(() => new Float64Array(x.length));
  x.forEach((value, j) => {
    const moved = [...x];
    moved[j] = value + DIFFERENCE;
    equations(moved, false).forEach((changed, i) => (rows[i][j] = (changed - residual[i]) / DIFFERENCE));
  });
  return rows;
}

/** Gaussian elimination with row pivoting, in place. The system is small, full and not symmetric. */
function solveDense(rows: Float64Array[], x: number[]): number[] {
  const n = rows.length;
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[pivot][k])) pivot = i;
    [rows[k], rows[pivot], x[k], x[pivot]] = [rows[pivot], rows[k], x[pivot], x[k]];
    for (let i = k + 1; i < n; i++) {
      const factor = rows[i][k] / rows[k][k];
      for (let j = k + 1; j < n; j++) rows[i][j] -= factor * rows[k][j];
      x[i] -= factor * x[k];
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let j = i + 1; j < n; j++) x[i] -= rows[i][j] * x[j];
    x[i] /= rows[i][i];
  }
  return x;
}
