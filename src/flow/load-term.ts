import type { FlowProblem } from "./problem.js";
import type { Tangent } from "./tangent.js";
import type { Linearisation, Term } from "./term.js";

/** Pressures, and the drag that feeds the piece or keeps it from drifting where nothing else holds it. */
export class LoadTerm implements Term {
  private readonly damping: Float64Array;
  private curvature = 0;

  constructor(
    private readonly problem: FlowProblem,
    volumes: Float64Array,
  ) {
    const { mesh, drag, scales } = problem;
    let total = 0;
    for (let cell = 0; cell < volumes.length; cell++) total += volumes[cell];
    const perVolume = drag.force / scales.speed / total / 4;
    const { cells } = mesh;
    const damping = (this.damping = new Float64Array(mesh.points.length / 2));
    for (let c = 0; c < cells.length; c++) damping[cells[c]] += perVolume * volumes[c >> 2];
  }

  addResidual(velocity: Float64Array, _linearisation: Linearisation, residual: Float64Array): void {
    const { damping } = this;
    const { force, drag } = this.problem;
    const [vx, vy] = drag.velocity;
    for (let node = 0, i = 0; node < damping.length; node++, i += 2) {
      residual[i] += damping[node] * (velocity[i] - vx) - force[i];
      residual[i + 1] += damping[node] * (velocity[i + 1] - vy) - force[i + 1];
    }
  }

  addTangent(_linearisation: Linearisation, { pattern: { columnStart }, values }: Tangent): void {
    const { damping } = this;
    for (let i = 0; i < 2 * damping.length; i++) values[columnStart[i]] += damping[i >> 1];
  }

  aim(change: Float64Array): void {
    this.curvature = weightedSquares(this.damping, change);
  }

  excess(t: number): number {
    return (this.curvature * t * t) / 2;
  }

  advance(): void {
    // No unknowns of its own.
  }
}

function weightedSquares(nodeWeights: Float64Array, vector: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += nodeWeights[i >> 1] * vector[i] * vector[i];
  return sum;
}
