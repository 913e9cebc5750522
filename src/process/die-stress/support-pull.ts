import type { ElasticProblem } from "../../elastic/problem.js";
import { pointOf } from "../../mesh/mesh.js";
import { edgeShare } from "../../mesh/section.js";
import { edgeLength, surfaceOf } from "../../mesh/surface.js";

/**
 * The net force with which a support draws on these edges, N; negative if it pushes. `stress` is at the nodes. It is net
 * because a face that is held flat is pulled here and pushed there by the mere bulging of the die.
 */
export function pullOn({ mesh, section }: ElasticProblem, edges: readonly number[], stress: Float64Array): number {
  const { next, cell } = surfaceOf(mesh);
  let pull = 0;
  for (const edge of edges) {
    const [a, b, length] = [pointOf(mesh, edge), pointOf(mesh, next[edge]), edgeLength(mesh, edge)];
    const [nx, ny] = [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
    const atEnd = (node: number, other: number): number =>
      edgeShare(mesh, section, cell[edge], node, other) *
      (stress[6 * node] * nx * nx + stress[6 * node + 1] * ny * ny + 2 * stress[6 * node + 3] * nx * ny);
    pull += atEnd(edge, next[edge]) + atEnd(next[edge], edge);
  }
  return pull;
}
