import { elementPattern } from "../linear/pattern.js";
import { createSolver } from "../linear/solver.js";
import type { LinearSolver } from "../linear/sparse.js";
import { nodeCount } from "../mesh/mesh.js";
import { edgeShare } from "../mesh/section.js";
import type { Law } from "./law.js";
import type { ElasticProblem } from "./problem.js";
import type { Strains } from "./strains.js";

/** Holds and fits are springs this many times as stiff as the cells at their nodes. */
const PENALTY = 1e7;

/** The elastic stiffness K₀ of the bodies with their holds and fits. */
export class Stiffness {
  readonly solver: LinearSolver;
  private readonly springs: Float64Array;

  constructor(
    private readonly problem: ElasticProblem,
    strains: Strains,
    laws: readonly Law[],
  ) {
    const { mesh, body, holds, fits } = problem;
    // A flat cell between each two pairs of a fit gives its springs a place in the pattern.
    const links = fits.flatMap(({ inner, outer }) =>
      inner.slice(1).flatMap((node, i) => [inner[i], outer[i], outer[i + 1], node]),
    );
    const pattern = elementPattern(Int32Array.from([...mesh.cells, ...links]), nodeCount(mesh), 2);
    this.solver = createSolver(pattern, "auto", mesh.points);
    const { values } = this.solver;
    const { columnStart, slots } = pattern;
    const { rows, weights } = strains;
    values.fill(0);
    const stress = new Float64Array(4);
    for (let point = 0; point < weights.length; point++) {
      const { elastic } = laws[body[point >> 2]];
      for (let a = 0, at = 32 * point, slot = 36 * (point >> 2); a < 8; a++) {
        stress.fill(0);
        for (let k = 0; k < 16; k++) stress[k >> 2] += weights[point] * elastic[k] * rows[at + 8 * (k & 3) + a];
        for (let b = 0; b <= a; b++, slot++)
          for (let i = 0; i < 4; i++) values[slots[slot]] += stress[i] * rows[at + 8 * i + b];
      }
    }

    const springs = (this.springs = Float64Array.from(
      { length: nodeCount(mesh) },
      (_, node) => PENALTY * (values[columnStart[2 * node]] + values[columnStart[2 * node + 1]]),
    ));
    const add = (i: number, j: number, value: number): void => {
      values[pattern.rows.indexOf(Math.max(i, j), columnStart[Math.min(i, j)])] += value;
    };
    for (const { node, nx, ny } of holds) {
      add(2 * node, 2 * node, springs[node] * nx * nx);
      add(2 * node, 2 * node + 1, springs[node] * nx * ny);
      add(2 * node + 1, 2 * node + 1, springs[node] * ny * ny);
    }
    for (const { inner, outer } of fits) {
      inner.forEach((node, i) => {
        add(2 * node, 2 * node, springs[node]);
        add(2 * node, 2 * outer[i], -springs[node]);
        add(2 * outer[i], 2 * outer[i], springs[node]);
      });
    }
  }

  /** Adds what the holds do to the nodes. */
  addHolds(displacement: Float64Array, force: Float64Array): void {
    for (const { node, nx, ny } of this.problem.holds) {
      const push = this.springs[node] * (nx * displacement[2 * node] + ny * displacement[2 * node + 1]);
      force[2 * node] -= push * nx;
      force[2 * node + 1] -= push * ny;
    }
  }

  /** Adds what the holds and fits do to the nodes, with a part of the interference in place. */
  addReactions(displacement: Float64Array, fitted: number, force: Float64Array): void {
    this.addHolds(displacement, force);
    for (const { inner, outer, overlap } of this.problem.fits) {
      inner.forEach((node, i) => {
        const push = this.springs[node] * (displacement[2 * node] - displacement[2 * outer[i]] + fitted * overlap);
        force[2 * node] -= push;
        force[2 * outer[i]] += push;
      });
    }
  }

  /** With the whole interference in place. */
  fitPressures(displacement: Float64Array): Float64Array[] {
    const { mesh, section, fits } = this.problem;
    return fits.map(({ inner, outer, overlap }) =>
      Float64Array.from(inner, (node, i) => {
        const share = (other?: number): number => (other === undefined ? 0 : edgeShare(mesh, section, 0, node, other));
        const push = this.springs[node] * (displacement[2 * node] - displacement[2 * outer[i]] + overlap);
        return push / (share(inner[i - 1]) + share(inner[i + 1]));
      }),
    );
  }
}
