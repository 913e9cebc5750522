import { FormatError } from "../../formats/error.js";
import { cornerCount, type FileCell } from "../../formats/mesh/file-mesh.js";
import type { Point } from "../../geometry/point.js";
import { signedArea } from "../../geometry/polygon.js";
import type { Mesh } from "../../mesh/mesh.js";

/** A counter-clockwise triangle or quadrilateral. Middle k is on the side from corner k to the next. */
export interface Polygon {
  readonly label: FileCell["label"];
  readonly corners: readonly number[];
  readonly middles?: readonly number[];
  readonly centre?: number;
  readonly clockwise: boolean;
}

export interface Quads {
  readonly mesh: Mesh;
  /** By cell: the polygon that it is, or is a part of. */
  readonly parent: readonly number[];
  /** By added node: the earlier nodes of which its values are the mean. */
  readonly between: readonly (readonly number[])[];
  /** The node in the middle of a side, if the cells were split. */
  readonly middleOf: (a: number, b: number) => number | undefined;
}

/** A quadrilateral with a side of no length, which is how some programs write a triangle, becomes that triangle. */
export function polygonOf({ label, nodes: given }: FileCell, index: Int32Array, points: readonly Point[]): Polygon {
  const nodes = given.map((node) => index[node]);
  const count = cornerCount(nodes);
  const sides = [0, 1, 2, 3].filter((k) => k < count && nodes[k] !== nodes[(k + 1) % count]);
  const corners = sides.map((k) => nodes[k]);
  const middles = nodes.length > count ? sides.map((k) => nodes[count + k]) : undefined;
  const area = signedArea(corners.map((node) => points[node]));
  if (corners.length < 3 || new Set(corners).size < corners.length || area === 0)
    throw new FormatError(`element ${label} is folded or has no area`);
  if (area < 0) {
    corners.reverse().unshift(corners.pop()!);
    middles?.reverse();
  }
  return { label, corners, middles, centre: corners.length === 4 ? nodes.at(8) : undefined, clockwise: area < 0 };
}

export function isPlainQuad({ corners, middles }: Polygon): boolean {
  return corners.length === 4 && !middles;
}

/**
 * Plain quadrilaterals stay as they are. Otherwise every cell is split at its centre and the middles of its sides, which
 * keeps neighbours conforming and the mid-side nodes of a curved outline.
 */
export function quadsOf(polygons: readonly Polygon[], nodes: readonly Point[]): Quads {
  const points: number[] = [];
  for (const [x, y] of nodes) points.push(x, y);
  const [cells, parent, between]: [number[], number[], number[][]] = [[], [], []];
  const middles = new Map<number, number>();
  const keyOf = (a: number, b: number): number => Math.min(a, b) * nodes.length + Math.max(a, b);
  const sideOf = (corners: readonly number[], k: number): [number, number] => [
    corners[k],
    corners[(k + 1) % corners.length],
  ];
  const meanOf = (of: readonly number[], axis: number): number =>
    of.reduce((sum, node) => sum + points[2 * node + axis], 0) / of.length;
  const add = (of: number[], x = meanOf(of, 0), y = meanOf(of, 1)): number => {
    between.push(of);
    return points.push(x, y) / 2 - 1;
  };

  for (const { label, corners, middles: own } of polygons) {
    own?.forEach((node, k) => {
      const key = keyOf(...sideOf(corners, k));
      if ((middles.get(key) ?? node) !== node)
        throw new FormatError(`element ${label} and its neighbour have different nodes in the middle of their side`);
      middles.set(key, node);
    });
  }
  const split = !polygons.every(isPlainQuad);
  polygons.forEach(({ corners, centre }, polygon) => {
    if (!split) {
      cells.push(...corners);
      parent.push(polygon);
      return;
    }
    const ring = corners.map((_, k) => {
      const side = sideOf(corners, k);
      const middle = middles.get(keyOf(...side)) ?? add(side);
      middles.set(keyOf(...side), middle);
      return middle;
    });
    // The quadratic shape functions at the centre: the mean of the middles, and beyond it as far as the sides bulge.
    const bulge = corners.length === 3 ? 1 / 3 : 1;
    const at = (axis: number): number => (1 + bulge) * meanOf(ring, axis) - bulge * meanOf(corners, axis);
    const hub = centre ?? add(ring, at(0), at(1));
    corners.forEach((corner, k) => {
      cells.push(corner, ring[k], hub, ring.at(k - 1)!);
      parent.push(polygon);
    });
  });

  const mesh = { points: Float64Array.from(points), cells: Int32Array.from(cells) };
  return { mesh, parent, between, middleOf: (a, b) => middles.get(keyOf(a, b)) };
}
