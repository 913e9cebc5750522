import type { Grid, GridArray } from "../../formats/grid.js";
import { rangeOf } from "../scale.js";

/**
 * A mesh of about `target` cells, for display only. The inner nodes in each square of a lattice become one, and cells
 * with no area left go. Nodes on the surface all stay, and with them the outline. Values are samples, not means.
 */
export function coarsened(grid: Grid, target: number): Grid {
  const { points, connectivity } = grid;
  const count = points.length / 2;
  // The sides that leave an inner node lead to the same neighbours as those that reach it.
  const balance = new Float64Array(count);
  let area = 0;
  connectivity.forEach((from, k) => {
    const to = connectivity[k % 4 === 3 ? k - 3 : k + 1];
    balance[from] += to;
    balance[to] -= from;
    area += (points[2 * from] * points[2 * to + 1] - points[2 * to] * points[2 * from + 1]) / 2;
  });
  const side = Math.sqrt(area / target);
  const [low, high] = rangeOf(points);
  const columns = Math.ceil((high - low) / side) + 1;
  const numbers = new Map<number, number>();
  const nodes: number[] = [];
  const merged = Int32Array.from(balance, (onSurface, node) => {
    const [column, row] = [0, 1].map((axis) => Math.floor((points[2 * node + axis] - low) / side));
    const key = onSurface ? -1 - node : row * columns + column;
    if (!numbers.has(key)) numbers.set(key, nodes.push(node) - 1);
    return numbers.get(key)!;
  });
  const renumbered = connectivity.map((node) => merged[node]);
  const cells = [...grid.offsets.keys()].filter((cell) => {
    const [a, b, c, d] = renumbered.subarray(4 * cell, 4 * cell + 4);
    return a !== c && b !== d && !(a === b && c === d) && !(b === c && d === a);
  });
  const sampled = (data: Grid["pointData"], kept: readonly number[]): Grid["pointData"] =>
    Object.fromEntries(
      Object.entries(data).map(([name, array]) => [name, { ...array, values: taken(array, kept) }] as const),
    );
  return {
    kind: grid.kind,
    points: taken({ components: 2, values: points }, nodes),
    connectivity: Int32Array.from(taken({ components: 4, values: renumbered }, cells)),
    offsets: Int32Array.from(cells, (_, i) => 4 * i + 4),
    pointData: sampled(grid.pointData, nodes),
    cellData: sampled(grid.cellData, cells),
  };
}

function taken({ components, values }: GridArray, kept: readonly number[]): Float64Array {
  return new Float64Array(components * kept.length).map(
    (_, i) => values[components * kept[Math.floor(i / components)] + (i % components)],
  );
}
