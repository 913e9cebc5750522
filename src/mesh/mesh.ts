import type { Point } from "../geometry/point.js";

export type Geometry = "axisymmetric" | "plane-strain" | "plane-stress";

/** Four-node quadrilaterals. A mesh is never changed in place: moving it makes a new one that shares `cells`. */
export interface Mesh {
  /** x and y of each node. */
  readonly points: Float64Array;
  /** Four nodes for each cell, counter-clockwise. */
  readonly cells: Int32Array;
}

export function nodeCount(mesh: Mesh): number {
  return mesh.points.length / 2;
}

export function cellCount(mesh: Mesh): number {
  return mesh.cells.length / 4;
}

export function pointOf(mesh: Mesh, node: number): Point {
  return [mesh.points[2 * node], mesh.points[2 * node + 1]];
}

/** The mesh after each node has moved at its velocity for a time. */
export function moved(mesh: Mesh, velocity: Float64Array, time: number): Mesh {
  const points = new Float64Array(mesh.points.length);
  for (let i = 0; i < points.length; i++) points[i] = mesh.points[i] + time * velocity[i];
  return { points, cells: mesh.cells };
}

/** The area of each cell or, if `revolved`, the volume that it sweeps in a full turn about x = 0. */
export function cellSizes({ points, cells }: Mesh, revolved = false): Float64Array {
  const sizes = new Float64Array(cells.length / 4);
  for (let cell = 0; cell < sizes.length; cell++) {
    // Two triangles from the first corner; differences keep the digits of a cell far from the origin.
    const a = 2 * cells[4 * cell];
    for (let k = 1; k < 3; k++) {
      const b = 2 * cells[4 * cell + k];
      const c = 2 * cells[4 * cell + k + 1];
      const twice =
        (points[b] - points[a]) * (points[c + 1] - points[a + 1]) -
        (points[c] - points[a]) * (points[b + 1] - points[a + 1]);
      sizes[cell] += revolved ? (twice * Math.PI * (points[a] + points[b] + points[c])) / 3 : twice / 2;
    }
  }
  return sizes;
}

/** The mean of a nodal value over the corners of each cell. */
export function cellMeans({ cells }: Mesh, nodal: Float64Array): Float64Array {
  const means = new Float64Array(cells.length / 4);
  for (let i = 0; i < cells.length; i += 4)
    means[i >> 2] = (nodal[cells[i]] + nodal[cells[i + 1]] + (nodal[cells[i + 2]] + nodal[cells[i + 3]])) / 4;
  return means;
}
