import type { Mesh } from "./mesh.js";

/** The shape of each cell, by three measures that are 1 for a square and fall to 0 as it degenerates. */
export interface Shapes {
  /** The least Jacobian at a Gauss point over the mean. A cell that has become a triangle has 0.42. */
  readonly taper: Float64Array;
  /** The sine of the angle between the cell's two axes. */
  readonly skew: Float64Array;
  /** 2/(s + 1/s) for a cell stretched s times as much in one direction as across it. */
  readonly compactness: Float64Array;
}

const known = new WeakMap<Float64Array, Shapes>();

/** They are found once for each array of points. */
export function cellShapes(mesh: Mesh): Shapes {
  let shapes = known.get(mesh.points);
  if (!shapes) known.set(mesh.points, (shapes = measure(mesh.points, mesh.cells)));
  return shapes;
}

/** Whether no cell is inside out at a Gauss point. */
export function isValid({ points, cells }: Mesh): boolean {
  const { taper, skew } = measure(points, cells);
  for (let cell = 0; cell < taper.length; cell++) if (!(taper[cell] > 0 && skew[cell] > 0)) return false;
  return true;
}

function measure(points: Float64Array, cells: Int32Array): Shapes {
  const perCell = (): Float64Array => new Float64Array(cells.length / 4);
  const shapes = { taper: perCell(), skew: perCell(), compactness: perCell() };
  const { taper, skew, compactness } = shapes;
  for (let cell = 0; cell < taper.length; cell++) {
    const a = 2 * cells[4 * cell];
    const b = 2 * cells[4 * cell + 1];
    const c = 2 * cells[4 * cell + 2];
    const d = 2 * cells[4 * cell + 3];
    // The position is mean + ξ·u + η·v + ξη·w.
    const ux = points[b] + points[c] - points[a] - points[d];
    const uy = points[b + 1] + points[c + 1] - points[a + 1] - points[d + 1];
    const vx = points[c] + points[d] - points[a] - points[b];
    const vy = points[c + 1] + points[d + 1] - points[a + 1] - points[b + 1];
    const wx = points[a] + points[c] - points[b] - points[d];
    const wy = points[a + 1] + points[c + 1] - points[b + 1] - points[d + 1];
    const jacobian = ux * vy - uy * vx;
    const uu = ux * ux + uy * uy;
    const vv = vx * vx + vy * vy;
    taper[cell] = 1 - (Math.abs(ux * wy - uy * wx) + Math.abs(wx * vy - wy * vx)) / Math.sqrt(3) / Math.abs(jacobian);
    skew[cell] = jacobian / Math.sqrt(uu * vv);
    compactness[cell] = (2 * jacobian) / (uu + vv);
  }
  return shapes;
}
