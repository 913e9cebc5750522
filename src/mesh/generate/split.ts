import type { Mesh } from "../mesh.js";
import type { Chord } from "./boundary.js";
import { after, before, type Triangulation } from "./triangulation.js";

/** The number of cells that `splitIntoQuads` will make. */
export function splitCount(shared: Int32Array): number {
  return shared.reduce((count, edge) => count + (edge < 0 ? 3 : 2), 0);
}

/**
 * Splits each pair of triangles into four cells and each lone one into three, at the middles of their sides.
 * Nodes 2i and 2i + 1 are the start and the middle of chord i; the interior nodes follow.
 */
export function splitIntoQuads(coarse: Triangulation, shared: Int32Array, chords: readonly Chord[]): Mesh {
  const { origin, twin, x, y } = coarse;
  const points: number[] = [];
  const addNode = (px: number, py: number): number => points.push(px, py) / 2 - 1;
  for (const { start, middle } of chords) points.push(start[0], start[1], middle[0], middle[1]);
  for (let node = chords.length; node < x.length; node++) addNode(x[node], y[node]);
  const corner = (edge: number): number => origin[edge] + Math.min(origin[edge], chords.length);

  const middles = new Int32Array(origin.length).fill(-1);
  const middle = (edge: number): number => {
    if (twin[edge] < 0) return 2 * origin[edge] + 1;
    const a = origin[edge];
    const b = origin[twin[edge]];
    if (middles[edge] < 0) middles[edge] = middles[twin[edge]] = addNode((x[a] + x[b]) / 2, (y[a] + y[b]) / 2);
    return middles[edge];
  };

  const cells = new Int32Array(4 * splitCount(shared));
  let filled = 0;
  for (let triangle = 0; triangle < shared.length; triangle++) {
    const diagonal = shared[triangle];
    if (diagonal >= 0 && twin[diagonal] < diagonal) continue;
    const sides =
      diagonal < 0
        ? [3 * triangle, 3 * triangle + 1, 3 * triangle + 2]
        : [after(diagonal), before(diagonal), after(twin[diagonal]), before(twin[diagonal])];
    const ring = sides.map(middle);
    const centre = addNode(meanOf(points, ring, 0), meanOf(points, ring, 1));
    for (let k = 0; k < sides.length; k++) {
      cells[filled++] = corner(sides[k]);
      cells[filled++] = ring[k];
      cells[filled++] = centre;
      cells[filled++] = ring[(k + ring.length - 1) % ring.length];
    }
  }
  return { points: new Float64Array(points), cells };
}

function meanOf(points: readonly number[], nodes: readonly number[], axis: number): number {
  let total = 0;
  for (const node of nodes) total += points[2 * node + axis];
  return total / nodes.length;
}
