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
    const perVolume = drag.force / scales.speed / volumes.reduce((sum, volume) => sum + volume, 0);
    this.damping = new Float64Array(mesh.points.length / 2);
    for (let c = 0; c < mesh.cells.length; c++) this.damping[mesh.cells[c]] += (perVolume * volumes[c >> 2]) / 4;
  }

  addResidual(velocity: Float64Array, _linearisation: Linearisation, residual: Float64Array): void {
    const { force, drag } = this.problem;
    for (let i = 0; i < residual.length; i++) {
      residual[i] += this.damping[i >> 1] * (velocity[i] - drag.velocity[i & 1]) - force[i];
    }
  }

  addTangent(_linearisation: Linearisation, tangent: Tangent): void {
    const { damping } = this;
    for (let node = 0; node < damping.length; node++) tangent.addAtNode(node, damping[node], 0, damping[node]);
  }

  aim(change: Float64Array): void {
    let sum = 0;
    for (let i = 0; i < change.length; i++) sum += this.damping[i >> 1] * change[i] * change[i];
    this.curvature = sum;
  }

  excess(t: number): number {
    return (this.curvature * t * t) / 2;
  }

  advance(): void {
    // No unknowns of its own.
  }
}
