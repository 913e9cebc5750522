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
    const [a, b] = [origin[edge], origin[twin[edge]]];
    if (middles[edge] < 0) middles[edge] = middles[twin[edge]] = addNode((x[a] + x[b]) / 2, (y[a] + y[b]) / 2);
    return middles[edge];
  };

  const cells: number[] = [];
  shared.forEach((diagonal, triangle) => {
    if (diagonal >= 0 && twin[diagonal] < diagonal) return;
    const sides =
      diagonal < 0
        ? [3 * triangle, 3 * triangle + 1, 3 * triangle + 2]
        : [after(diagonal), before(diagonal), after(twin[diagonal]), before(twin[diagonal])];
    const ring = sides.map(middle);
    const mean = (axis: number): number => ring.reduce((sum, node) => sum + points[2 * node + axis], 0) / ring.length;
    const centre = addNode(mean(0), mean(1));
    sides.forEach((side, k) => cells.push(corner(side), ring[k], centre, ring[(k + ring.length - 1) % ring.length]));
  });
  return { points: Float64Array.from(points), cells: Int32Array.from(cells) };
}
