import type { ElementPattern } from "./sparse.js";

/** An undirected graph without loops. Node n's neighbours are `neighbours[start[n]]` up to `start[n + 1]`. */
export interface Graph {
  readonly size: number;
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
}

/** The graph that joins two nodes when the matrix couples their unknowns. */
export function nodeGraph({ size: unknowns, columnStart, rows, unknownsPerNode }: ElementPattern): Graph {
  const size = unknowns / unknownsPerNode;
  const forEachEdge = (visit: (low: number, high: number) => void): void => {
    for (let node = 0; node < size; node++) {
      const column = node * unknownsPerNode;
      for (let slot = columnStart[column] + unknownsPerNode; slot < columnStart[column + 1]; slot += unknownsPerNode) {
        visit(node, (rows[slot] / unknownsPerNode) | 0);
      }
    }
  };

  const start = new Int32Array(size + 1);
  forEachEdge((low, high) => {
    start[low + 1]++;
    start[high + 1]++;
  });
  for (let node = 0; node < size; node++) start[node + 1] += start[node];

  const neighbours = new Int32Array(start[size]);
  const next = start.slice();
  forEachEdge((low, high) => {
    neighbours[next[low]++] = high;
    neighbours[next[high]++] = low;
  });
  return { size, start, neighbours };
}

export function degree({ start }: Graph, node: number): number {
  return start[node + 1] - start[node];
}

/**
 * The nodes that `roots` reach, breadth first, each node's new neighbours by ascending degree (Cuthill–McKee).
 * `distance` must be −1 on those nodes, and receives their number of edges from the nearest root.
 */
export function breadthFirst(graph: Graph, roots: Iterable<number>, distance: Int32Array): number[] {
  const { start, neighbours } = graph;
  const order = [...roots];
  for (const root of order) distance[root] = 0;
  for (let head = 0; head < order.length; head++) {
    const node = order[head];
    const firstChild = order.length;
    for (let edge = start[node]; edge < start[node + 1]; edge++) {
      const child = neighbours[edge];
      if (distance[child] >= 0) continue;
      distance[child] = distance[node] + 1;
      let place = order.push(child) - 1;
      for (; place > firstChild && degree(graph, order[place - 1]) > degree(graph, child); place--) {
        order[place] = order[place - 1];
      }
      order[place] = child;
    }
  }
  return order;
}

/** The two ends of a connected component. */
export interface Diameter {
  readonly from: number;
  readonly to: number;
  /** All the nodes that are as far from `from` as `to` is. */
  readonly farSide: readonly number[];
}

/** A pseudo-diameter of each connected component: restart from the farthest node while the depth grows (George–Liu). */
export function diameters(graph: Graph): Diameter[] {
  const distance = new Int32Array(graph.size).fill(-1);
  const found: Diameter[] = [];
  for (let seed = 0; seed < graph.size; seed++) {
    if (distance[seed] >= 0) continue;
    for (let from = seed, previousDepth = -1; ;) {
      const order = breadthFirst(graph, [from], distance);
      const depth = distance[order[order.length - 1]];
      const farSide = order.filter((node) => distance[node] === depth);
      const to = farSide.reduce((best, node) => (degree(graph, node) < degree(graph, best) ? node : best));
      if (depth <= previousDepth) {
        found.push({ from, to, farSide });
        break;
      }
      for (const node of order) distance[node] = -1;
      from = to;
      previousDepth = depth;
    }
  }
  return found;
}

/** The place of each item in an order. */
export function inversePermutation(order: Int32Array): Int32Array {
  const place = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) place[order[i]] = i;
  return place;
}
