import { RollingError } from "../pass.js";

/** Unknowns and residuals are both of order one. `keep` marks a point around which differences are about to be taken. */
export type Equations = (x: readonly number[], keep: boolean) => number[];

const TOLERANCE = 1e-9;
const DIFFERENCE = 1e-7;
const MOST_ITERATIONS = 60;
const SHORTEST_STEP = 1 / 1024;

/**
 * Newton's method with a Jacobian by differences. A step is halved until the equations have a value at its end and the
 * next correction would be smaller, which does not depend on how the equations are weighted.
 */
export function solveNewton(equations: Equations, start: readonly number[]): { x: number[]; iterations: number } {
  let x = [...start];
  let obstacle: RollingError | undefined;
  for (let iterations = 0; iterations <= MOST_ITERATIONS; iterations++) {
    const residual = equations(x, true);
    if (residual.every((value) => Math.abs(value) <= TOLERANCE)) return { x, iterations };
    const solve = factorise(jacobian(equations, x, residual));
    const step = solve(residual);
    const size = Math.hypot(...step);
    if (!Number.isFinite(size)) break;

    let next: number[] | undefined;
    for (let share = 1; share >= SHORTEST_STEP; share /= 2) {
      const trial = x.map((value, i) => value - share * step[i]);
      try {
        const left = Math.hypot(...solve(equations(trial, false)));
        if (Number.isFinite(left)) next = trial;
        // Where a contact opens or closes no step may pass the test, and a short one crosses the kink.
        if (left < size || (next && share < 0.1)) break;
      } catch (error) {
        if (!(error instanceof RollingError)) throw error;
        obstacle = error;
      }
    }
    if (!next) break;
    x = next;
  }
  throw new RollingError(`the profile does not converge${obstacle ? `: ${obstacle.message}` : ""}`);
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

/** Dense LU with row pivoting, in place. The system is small and not symmetric. */
function factorise(rows: Float64Array[]): (right: readonly number[]) => number[] {
  const n = rows.length;
  const order = rows.map((_, i) => i);
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[pivot][k])) pivot = i;
    [rows[k], rows[pivot], order[k], order[pivot]] = [rows[pivot], rows[k], order[pivot], order[k]];
    for (let i = k + 1; i < n; i++) {
      const factor = (rows[i][k] /= rows[k][k]);
      for (let j = k + 1; j < n; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  return (right) => {
    const x = order.map((i) => right[i]);
    for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) x[i] -= rows[i][j] * x[j];
    for (let i = n - 1; i >= 0; i--) {
      for (let j = i + 1; j < n; j++) x[i] -= rows[i][j] * x[j];
      x[i] /= rows[i][i];
    }
    return x;
  };
}
