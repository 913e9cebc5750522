import { FormatError } from "../../formats/error.js";
import { cornerCount, type FileCell } from "../../formats/mesh/file-mesh.js";
import { boxAround, distance, type Point } from "../../geometry/point.js";
import { BoxTree } from "../../mesh/generate/box-tree.js";

/** The nodes of some cells in their plane, numbered afresh in the file's order. */
export interface FlatNodes {
  readonly points: Point[];
  /** By the file's node: its index here, or -1 if no cell uses it. */
  readonly index: Int32Array;
  /** By node: the file's node that it is. */
  readonly source: number[];
  /** The file's two axes that became x and y. */
  readonly axes: string;
  readonly merged: number;
}

/** Files hold as few as seven digits, so positions within this part of the mesh's size are the same. */
const ROUNDING = 1e-6;
/** Even so, nodes are merged only if they are closer than this part of the shortest side. */
const OF_A_SIDE = 0.01;
const FARTHEST = 1e15;

/** Drops the coordinate that does not vary and the nodes that no cell uses, and with `merge` joins those that coincide. */
export function flatten(xyz: readonly number[], cells: readonly FileCell[], merge: boolean): FlatNodes {
  const index = new Int32Array(xyz.length / 3).fill(-1);
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  for (const { label, nodes } of cells) {
    for (const node of nodes) {
      index[node] = 0;
      for (let axis = 0; axis < 3; axis++) {
        const value = xyz[3 * node + axis];
        if (!(Math.abs(value) <= FARTHEST)) throw new FormatError(`element ${label} has a coordinate of ${value}`);
        low[axis] = Math.min(low[axis], value);
        high[axis] = Math.max(high[axis], value);
      }
    }
  }
  const near = ROUNDING * Math.max(...high.map((value, axis) => value - low[axis]));
  const normal = [2, 1, 0].find((axis) => high[axis] - low[axis] <= near);
  if (normal === undefined) {
    const level = xyz[3 * cells[0].nodes[0] + 2];
    const off = cells.find(({ nodes }) => nodes.some((node) => Math.abs(xyz[3 * node + 2] - level) > near / 2))!;
    throw new FormatError(`this mesh is 3D or tilted: element ${off.label} leaves the plane z = ${level}`);
  }
  const [u, v] = [0, 1, 2].filter((axis) => axis !== normal);
  const pointAt = (node: number): Point => [xyz[3 * node + u], xyz[3 * node + v]];
  const used = [...index.keys()].filter((node) => index[node] === 0);
  const all = used.map(pointAt);
  const first = merge ? firstNear(all, Math.min(near, OF_A_SIDE * shortestSide(cells, pointAt, near))) : undefined;

  const [points, source]: [Point[], number[]] = [[], []];
  used.forEach((node, i) => {
    if (first && first[i] < i) index[node] = index[used[first[i]]];
    else {
      index[node] = points.push(all[i]) - 1;
      source.push(node);
    }
  });
  return { points, index, source, axes: "xyz"[u] + "xyz"[v], merged: used.length - points.length };
}

/** A side of no length is that of a quadrilateral collapsed into a triangle. */
function shortestSide(cells: readonly FileCell[], pointAt: (node: number) => Point, near: number): number {
  let shortest = Infinity;
  for (const { nodes } of cells) {
    const corners = cornerCount(nodes);
    for (let k = 0; k < corners; k++) {
      const length = distance(pointAt(nodes[k]), pointAt(nodes[(k + 1) % corners]));
      if (length > 1e-6 * near) shortest = Math.min(shortest, length);
    }
  }
  return shortest;
}

/** For each point, the first that is within a gap of it. */
function firstNear(points: readonly Point[], gap: number): Int32Array {
  const { min } = boxAround(points);
  const boxes: number[] = [];
  for (const [x, y] of points) boxes.push(x - min[0], y - min[1], x - min[0], y - min[1]);
  const tree = new BoxTree(boxes);
  const first = new Int32Array(points.length).fill(-1);
  for (let i = 0; i < points.length; i++) {
    if (first[i] >= 0) continue;
    const [x, y] = [boxes[4 * i], boxes[4 * i + 1]];
    tree.meeting(x - gap, y - gap, x + gap, y + gap, (other) => {
      if (first[other] < 0) first[other] = i;
    });
  }
  return first;
}
