import { elementPattern } from "../linear/pattern.js";
import { createSolver } from "../linear/solver.js";
import type { ElementPattern, LinearSolver } from "../linear/sparse.js";
import { nodeCount, type Mesh } from "../mesh/mesh.js";
import type { FlowSettings } from "./settings.js";

/** The tangent matrix of one mesh: its assembly, its prescribed unknowns and its factorisation. */
export class Tangent {
  readonly pattern: ElementPattern;
  readonly values: Float64Array;
  private readonly solver: LinearSolver;
  private prescribed: Float64Array = new Float64Array();

  constructor(mesh: Mesh, linear: FlowSettings["linear"]) {
    this.pattern = elementPattern(mesh.cells, nodeCount(mesh), 2);
    this.solver = createSolver(this.pattern, linear);
    this.values = this.solver.values;
  }

  /** Adds a symmetric 2 × 2 block at a node. */
  addAtNode(node: number, xx: number, xy: number, yy: number): void {
    const { columnStart } = this.pattern;
    this.values[columnStart[2 * node]] += xx;
    this.values[columnStart[2 * node] + 1] += xy;
    this.values[columnStart[2 * node + 1]] += yy;
  }

  /** Adds Σ leftᵀ·right over `count` pairs of rows of eight to a cell's block. The sum must be symmetric. */
  addProducts(cell: number, left: Float64Array, right: Float64Array, count: number): void {
    const { values } = this;
    const { slots } = this.pattern;
    for (let i = 0, slot = 36 * cell; i < 8; slot += ++i) {
      for (let j = 0; j <= i; j += 4) {
        let k0 = 0;
        let k1 = 0;
        let k2 = 0;
        let k3 = 0;
        for (let at = 0; at < 8 * count; at += 8) {
          const factor = left[at + i];
          k0 += factor * right[at + j];
          k1 += factor * right[at + j + 1];
          k2 += factor * right[at + j + 2];
          k3 += factor * right[at + j + 3];
        }
        values[slots[slot + j]] += k0;
        if (j + 1 <= i) values[slots[slot + j + 1]] += k1;
        if (j + 2 <= i) values[slots[slot + j + 2]] += k2;
        if (j + 3 <= i) values[slots[slot + j + 3]] += k3;
      }
    }
  }

  /** Uncouples the prescribed unknowns and factorises. False if the matrix is not positive definite. */
  factor(prescribed: Float64Array): boolean {
    const { size, columnStart, rows } = this.pattern;
    this.prescribed = prescribed;
    for (let column = 0; column < size; column++) {
      const free = Number.isNaN(prescribed[column]);
      for (let k = columnStart[column] + 1; k < columnStart[column + 1]; k++) {
        if (!free || !Number.isNaN(prescribed[rows[k]])) this.values[k] = 0;
      }
    }
    return this.solver.factor();
  }

  /** Replaces nodal forces by the change of velocity that they cause, which is zero where it is prescribed. */
  solve(vector: Float64Array): void {
    for (let i = 0; i < vector.length; i++) if (!Number.isNaN(this.prescribed[i])) vector[i] = 0;
    this.solver.solve(vector);
  }
}
