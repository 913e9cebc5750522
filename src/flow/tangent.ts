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
  private prescribed: Float64Array | undefined;
  /** The prescribed unknowns, and the entries that would couple them to others. */
  private held: number[] = [];
  private uncoupled: number[] = [];

  constructor(mesh: Mesh, linear: FlowSettings["linear"]) {
    this.pattern = elementPattern(mesh.cells, nodeCount(mesh), 2);
    this.solver = createSolver(this.pattern, linear, mesh.points);
    this.values = this.solver.values;
  }

  /** Adds a symmetric 2 × 2 block at a node. */
  addAtNode(node: number, xx: number, xy: number, yy: number): void {
    const { columnStart } = this.pattern;
    this.values[columnStart[2 * node]] += xx;
    this.values[columnStart[2 * node] + 1] += xy;
    this.values[columnStart[2 * node + 1]] += yy;
  }

  /** Uncouples the prescribed unknowns and factorises. False if the matrix is not positive definite. */
  factor(prescribed: Float64Array): boolean {
    if (!this.prescribed || !holdsTheSame(prescribed, this.prescribed)) this.prescribe(prescribed);
    this.prescribed = prescribed;
    for (const slot of this.uncoupled) this.values[slot] = 0;
    return this.solver.factor();
  }

  /** Replaces nodal forces by the change of velocity that they cause, which is zero where it is prescribed. */
  solve(vector: Float64Array): void {
    for (const unknown of this.held) vector[unknown] = 0;
    this.solver.solve(vector);
  }

  private prescribe(prescribed: Float64Array): void {
    const { size, columnStart, rows } = this.pattern;
    [this.held, this.uncoupled] = [[], []];
    for (let column = 0; column < size; column++) {
      const free = Number.isNaN(prescribed[column]);
      if (!free) this.held.push(column);
      for (let k = columnStart[column] + 1; k < columnStart[column + 1]; k++) {
        if (!free || !Number.isNaN(prescribed[rows[k]])) this.uncoupled.push(k);
      }
    }
  }
}

function holdsTheSame(a: Float64Array, b: Float64Array): boolean {
  if (a === b) return true;
  for (let i = 0; i < a.length; i++) if (Number.isNaN(a[i]) !== Number.isNaN(b[i])) return false;
  return true;
}
