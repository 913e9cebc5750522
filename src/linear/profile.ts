import { breadthFirst, diameters, inversePermutation, type Graph } from "./graph.js";
import { sloanOrder } from "./sloan.js";

/** The nodes in the order that makes a skyline factorisation cheapest, among several heuristics. */
export function profileOrder(graph: Graph): Int32Array {
  const components = diameters(graph);
  const fromCorner = components.map(({ from }) => [from]);
  // From one node the levels of a quadrilateral grid are L-shaped; from a whole side they are straight and shorter.
  const fromSide = components.map(({ farSide }) => farSide);
  const candidates = [
    new Int32Array(graph.size).map((_, node) => node),
    reverseCuthillMcKee(graph, fromCorner),
    reverseCuthillMcKee(graph, fromSide),
    sloanOrder(graph, components, 2),
    sloanOrder(graph, components, 16),
  ];
  const costs = candidates.map((order) => skylineCost(graph, order));
  return candidates[costs.indexOf(Math.min(...costs))];
}

/** Reverse Cuthill–McKee, given the roots of each connected component. */
export function reverseCuthillMcKee(graph: Graph, roots: readonly (readonly number[])[]): Int32Array {
  const distance = new Int32Array(graph.size).fill(-1);
  const order = new Int32Array(graph.size);
  let remaining = graph.size;
  for (const componentRoots of roots) {
    for (const node of breadthFirst(graph, componentRoots, distance)) order[--remaining] = node;
  }
  return order;
}

/** Σ f², where f is the number of later rows whose skyline covers a column. The work of LDLᵀ is proportional to it. */
export function skylineCost({ size, start, neighbours }: Graph, order: Int32Array): number {
  const place = inversePermutation(order);
  const rowsOpening = new Int32Array(size);
  for (let node = 0; node < size; node++) {
    let first = place[node];
    for (let edge = start[node]; edge < start[node + 1]; edge++) first = Math.min(first, place[neighbours[edge]]);
    rowsOpening[first]++;
  }
  let cost = 0;
  for (let column = 0, front = 0; column < size; column++) {
    front += rowsOpening[column] - 1;
    cost += front * front;
  }
  return cost;
}

/**
 * The root mean square of the skyline's width in nodes, estimated without an ordering: a node's row reaches back about
 * as far as its breadth-first level is long.
 */
export function estimatedWidth(graph: Graph): number {
  const [fromSeed, fromEnd] = [0, 1].map(() => new Int32Array(graph.size).fill(-1));
  const ends: number[] = [];
  for (let seed = 0; seed < graph.size; seed++) {
    if (fromSeed[seed] < 0) ends.push(breadthFirst(graph, [seed], fromSeed).at(-1) ?? seed);
  }
  let sum = 0;
  for (const end of ends) {
    const order = breadthFirst(graph, [end], fromEnd);
    for (let first = 0, next = 1; first < order.length; next++) {
      if (next < order.length && fromEnd[order[next]] === fromEnd[order[first]]) continue;
      sum += (next - first) ** 3;
      first = next;
    }
  }
  return Math.sqrt(sum / Math.max(graph.size, 1));
}
