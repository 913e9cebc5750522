import { breadthFirst, diameters, type Graph } from "../graph.js";

/** A number at each node. Its level lines are the candidates for separators. */
export interface Direction {
  readonly height: Float64Array;
  /** The least height of each node and its neighbours. */
  readonly lowestNear: Float64Array;
}

/** The two axes and the two diagonals. */
const NORMALS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
];
const LANDMARKS = 4;

/** Straight cuts if the nodes' x and y are known; otherwise rings of the graph around far-apart nodes. */
export function cuttingDirections(graph: Graph, points?: Float64Array): Direction[] {
  const heights = points ? NORMALS.map(([nx, ny]) => project(points, nx, ny)) : landmarkDistances(graph);
  return heights.map((height) => ({ height, lowestNear: lowestNear(graph, height) }));
}

function project(points: Float64Array, nx: number, ny: number): Float64Array {
  const height = new Float64Array(points.length / 2);
  for (let node = 0; node < height.length; node++) height[node] = nx * points[2 * node] + ny * points[2 * node + 1];
  return height;
}

/** Each landmark is the node of its component that is farthest from the earlier ones. Components lie end to end. */
function landmarkDistances(graph: Graph): Float64Array[] {
  const heights = Array.from({ length: LANDMARKS }, () => new Float64Array(graph.size));
  const distance = new Int32Array(graph.size).fill(-1);
  const remoteness = new Float64Array(graph.size);
  let base = 0;
  for (const { from, to } of diameters(graph)) {
    let [landmark, top] = [from, base];
    for (const height of heights) {
      const component = breadthFirst(graph, [landmark], distance);
      landmark = to;
      for (const node of component) {
        height[node] = base + distance[node];
        top = Math.max(top, height[node]);
        remoteness[node] += Math.log(distance[node]);
        distance[node] = -1;
      }
      for (const node of component) if (remoteness[node] > remoteness[landmark]) landmark = node;
    }
    base = top + 1;
  }
  return heights;
}

function lowestNear({ size, start, neighbours }: Graph, height: Float64Array): Float64Array {
  const lowest = new Float64Array(size);
  for (let node = 0; node < size; node++) {
    let least = height[node];
    for (let edge = start[node]; edge < start[node + 1]; edge++) {
      if (height[neighbours[edge]] < least) least = height[neighbours[edge]];
    }
    lowest[node] = least;
  }
  return lowest;
}
