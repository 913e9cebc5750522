import type { Point } from "../geometry/point.js";
import { cellTreeOf } from "./cell-tree.js";
import type { Mesh } from "./mesh.js";

/** Material points: each lies in a cell, at natural coordinates from -1 to 1. They move with the mesh. */
export interface MeshPoints {
  readonly cell: Int32Array;
  readonly xi: Float64Array;
  readonly eta: Float64Array;
}

const XI = [-1, 1, 1, -1];
const ETA = [-1, -1, 1, 1];

/** The bilinear shape function of a corner. */
export function shapeAt(corner: number, xi: number, eta: number): number {
  return ((1 + XI[corner] * xi) * (1 + ETA[corner] * eta)) / 4;
}

/** Finds points, given as x and y of each. One that lies outside takes the nearest point of the mesh. */
export function locate(mesh: Mesh, points: Float64Array): MeshPoints {
  const count = points.length / 2;
  const tree = cellTreeOf(mesh);
  const at = { cell: new Int32Array(count), xi: new Float64Array(count), eta: new Float64Array(count) };
  for (let i = 0; i < count; i++) {
    const x = points[2 * i];
    const y = points[2 * i + 1];
    // Points mostly come in order along a line or a row.
    const last = i > 0 ? at.cell[i - 1] : 0;
    at.cell[i] = contains(mesh, last, x, y) ? last : tree.find(mesh, x, y, contains);
    if (at.cell[i] >= 0) invert(mesh, x, y, at, i);
    else project(mesh, x, y, at, i);
  }
  return at;
}

/** The cell that holds a point, or -1. */
export function cellAt(mesh: Mesh, x: number, y: number): number {
  return cellTreeOf(mesh).find(mesh, x, y, contains);
}

/** Interpolates a field that has `components` values at each node. */
export function sampleNodal({ cells }: Mesh, at: MeshPoints, values: Float64Array, components = 1): Float64Array {
  const samples = new Float64Array(components * at.cell.length);
  for (let i = 0; i < at.cell.length; i++) {
    const first = 4 * at.cell[i];
    const s = (1 + at.xi[i]) / 2;
    const t = (1 + at.eta[i]) / 2;
    for (let k = 0; k < components; k++) {
      // Written in differences, so that a uniform field comes out exactly.
      const a = values[components * cells[first] + k];
      const d = values[components * cells[first + 3] + k];
      const below = a + s * (values[components * cells[first + 1] + k] - a);
      const above = d + s * (values[components * cells[first + 2] + k] - d);
      samples[components * i + k] = below + t * (above - below);
    }
  }
  return samples;
}

/** x and y of each point. */
export function positionsOf(mesh: Mesh, at: MeshPoints): Float64Array {
  return sampleNodal(mesh, at, mesh.points, 2);
}

/** Counts crossings of a ray, which also serves a cell that is not convex. */
function contains({ points, cells }: Mesh, cell: number, x: number, y: number): boolean {
  let inside = false;
  for (let k = 0; k < 4; k++) {
    const a = 2 * cells[4 * cell + k];
    const b = 2 * cells[4 * cell + ((k + 1) & 3)];
    if (points[a + 1] > y === points[b + 1] > y) continue;
    const left = (points[b] - points[a]) * (y - points[a + 1]) > (points[b + 1] - points[a + 1]) * (x - points[a]);
    if (left === points[b + 1] > y) inside = !inside;
  }
  return inside;
}

/** Solves q = bξ + cη + dξη in closed form; Newton's method can end on the wrong root in a distorted cell. */
function invert({ points, cells }: Mesh, x: number, y: number, at: MeshPoints, i: number): void {
  let qx = 0;
  let qy = 0;
  let bx = 0;
  let by = 0;
  let cx = 0;
  let cy = 0;
  let dx = 0;
  let dy = 0;
  for (let k = 0; k < 4; k++) {
    const node = cells[4 * at.cell[i] + k];
    const u = points[2 * node] - x;
    const v = points[2 * node + 1] - y;
    qx -= u;
    qy -= v;
    bx += XI[k] * u;
    by += XI[k] * v;
    cx += ETA[k] * u;
    cy += ETA[k] * v;
    dx += XI[k] * ETA[k] * u;
    dy += XI[k] * ETA[k] * v;
  }
  // q − bξ is parallel to c + dξ, which is a quadratic in ξ.
  const square = bx * dy - by * dx;
  const linear = bx * cy - by * cx - (qx * dy - qy * dx);
  const constant = qy * cx - qx * cy;
  const root = Math.sqrt(Math.max(linear * linear - 4 * square * constant, 0));
  const pivot = -(linear + (linear < 0 ? -root : root)) / 2;
  let least = Infinity;
  for (let k = 0; k < 2 && least > 1; k++) {
    const xi = k === 0 ? constant / pivot : pivot / square;
    const ex = cx + dx * xi;
    const ey = cy + dy * xi;
    const eta = ((qx - bx * xi) * ex + (qy - by * xi) * ey) / (ex * ex + ey * ey);
    const reach = Math.max(Math.abs(xi), Math.abs(eta));
    if (!(reach < least)) continue;
    least = reach;
    at.xi[i] = Math.min(Math.max(xi, -1), 1);
    at.eta[i] = Math.min(Math.max(eta, -1), 1);
  }
}

/** Takes the nearest point on any side of a cell. */
function project(mesh: Mesh, x: number, y: number, at: MeshPoints, i: number): void {
  const { points, cells } = mesh;
  let least = Infinity;
  cellTreeOf(mesh).nearest(x, y, (cell) => {
    for (let k = 0; k < 4; k++) {
      const next = (k + 1) & 3;
      const a = 2 * cells[4 * cell + k];
      const b = 2 * cells[4 * cell + next];
      const ex = points[b] - points[a];
      const ey = points[b + 1] - points[a + 1];
      const px = x - points[a];
      const py = y - points[a + 1];
      const along = (px * ex + py * ey) / (ex * ex + ey * ey);
      const t = along > 0 ? Math.min(along, 1) : 0;
      const squared = (px - t * ex) ** 2 + (py - t * ey) ** 2;
      if (squared >= least) continue;
      least = squared;
      at.cell[i] = cell;
      at.xi[i] = XI[k] + t * (XI[next] - XI[k]);
      at.eta[i] = ETA[k] + t * (ETA[next] - ETA[k]);
    }
    return least;
  });
}

export function pointsOf(mesh: Mesh, at: MeshPoints): Point[] {
  const positions = positionsOf(mesh, at);
  return Array.from(at.cell, (_, i) => [positions[2 * i], positions[2 * i + 1]]);
}

export function selected({ cell, xi, eta }: MeshPoints, keep: readonly boolean[]): MeshPoints {
  const kept = (_: number, i: number): boolean => keep[i];
  return { cell: cell.filter(kept), xi: xi.filter(kept), eta: eta.filter(kept) };
}
