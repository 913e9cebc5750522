import { pointOf, type Mesh } from "../../mesh/mesh.js";
import { surfaceOf } from "../../mesh/surface.js";

/**
 * The net force with which a support draws on these edges, N; negative if it pushes. It is net because a face that is
 * held flat is pulled here and pushed there by the mere bulging of the die.
 */
export function pullOn(mesh: Mesh, edges: readonly number[], reactions: Float64Array): number {
  const { next } = surfaceOf(mesh);
  const outward = new Map<number, readonly [number, number]>();
  for (const edge of edges) {
    const [a, b] = [pointOf(mesh, edge), pointOf(mesh, next[edge])];
    for (const node of [edge, next[edge]]) {
      const [x, y] = outward.get(node) ?? [0, 0];
      outward.set(node, [x + b[1] - a[1], y + a[0] - b[0]]);
    }
  }
  let pull = 0;
  for (const [node, [x, y]] of outward)
    pull += (reactions[2 * node] * x + reactions[2 * node + 1] * y) / Math.hypot(x, y);
  return pull;
}
