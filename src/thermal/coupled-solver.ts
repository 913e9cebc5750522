import { dot } from "../linear/dot.js";
import type { LinearSolver } from "../linear/sparse.js";
import type { Joint } from "./problem.js";

/** The error at which the iteration stops, K. */
const TOLERANCE = 1e-6;

/**
 * Solves (M − J)·x = b for all bodies at once, their nodes numbered end to end from `offsets`. M has one factorised block
 * for each body, and J holds the joints between them. Joints slide from step to step, so they stay out of the pattern.
 * Conjugate gradients, preconditioned by M, converge however stiff they are.
 */
export class CoupledSolver {
  private readonly work: Float64Array[];

  constructor(
    private readonly blocks: readonly LinearSolver[],
    private readonly offsets: readonly number[],
    private readonly joints: readonly Joint[],
    private readonly seconds: number,
    /** Of all the bodies together, N·mm/K. */
    private readonly capacity: number,
  ) {
    this.work = Array.from({ length: joints.length && 5 }, () => new Float64Array(offsets[blocks.length]));
  }

  /** Replaces b by the solution. */
  solve(x: Float64Array, guess: Float64Array): void {
    this.addJoints(guess, 1, x);
    this.solveBlocks(x);
    if (this.joints.length === 0) return;

    // M·p follows the same recurrence as p, since M·z = r. No product with M is ever formed.
    const [r, z, p, mp, q] = this.work;
    for (const vector of [r, p, mp]) vector.fill(0);
    this.addJoints(x, 1, r);
    this.addJoints(guess, -1, r);
    // J has at most twice the rank of the joints' number, which bounds the iterations but for round-off.
    for (let left = 4 * this.joints.length + 20, last = Infinity; left > 0; left--) {
      z.set(r);
      this.solveBlocks(z);
      const error = dot(r, z);
      if (error <= TOLERANCE ** 2 * this.capacity) return;
      const kept = error / last;
      last = error;
      for (let i = 0; i < x.length; i++) {
        p[i] = z[i] + kept * p[i];
        q[i] = mp[i] = r[i] + kept * mp[i];
      }
      this.addJoints(p, -1, q);
      const step = error / dot(p, q);
      for (let i = 0; i < x.length; i++) {
        x[i] += step * p[i];
        r[i] -= step * q[i];
      }
    }
    throw new Error(`The exchange of heat across ${this.joints.length} points of contact did not converge.`);
  }

  private solveBlocks(x: Float64Array): void {
    this.blocks.forEach((block, b) => block.solve(x.subarray(this.offsets[b], this.offsets[b + 1])));
  }

  /** out += sign·J·x. */
  private addJoints(x: Float64Array, sign: number, out: Float64Array): void {
    for (const { body, node, other, from, to, along, conductance } of this.joints) {
      const i = this.offsets[body] + node;
      const a = this.offsets[other] + from;
      const b = this.offsets[other] + to;
      const g = sign * this.seconds * conductance;
      out[i] += g * (x[a] + along * (x[b] - x[a]));
      out[a] += g * (1 - along) * x[i];
      out[b] += g * along * x[i];
    }
  }
}
