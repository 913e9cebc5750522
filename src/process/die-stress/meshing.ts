import type { Fit } from "../../elastic/problem.js";
import { Chain } from "../../geometry/chain.js";
import { distance, lerp, type Point } from "../../geometry/point.js";
import { segmentsOf, signedArea, type Segment } from "../../geometry/polygon.js";
import { boundsOf } from "../../geometry/span.js";
import { generateMesh } from "../../mesh/generate/index.js";
import { gridMesh } from "../../mesh/grid.js";
import { cellCount, nodeCount, type Mesh } from "../../mesh/mesh.js";
import type { Loop, SizeSource } from "../../mesh/outline.js";
import type { DieOutline } from "./outline.js";
import type { DieStressSpec } from "./spec.js";

const CELLS = 2500;
/** At that count: a cell's side on the loaded face against an even mesh's, and against the radius of a fillet or ring. */
const SIZE = { face: 0.5, fillet: 0.08, bore: 0.04, ring: 0.03 };
/** A concave turn in radians beyond which a point is a sharp corner, not part of a fillet. */
const SHARP = 0.5;

/** The die, body 0, and its rings from the inside out. */
export interface DieMesh {
  readonly mesh: Mesh;
  readonly body: Int32Array;
  readonly fits: readonly Fit[];
}

export function meshBodies(
  { loops, seats, slack }: DieOutline,
  { elements = CELLS, rings = [], supports }: DieStressSpec,
  revolved: boolean,
  loaded: readonly Segment[],
): DieMesh {
  const even = Math.sqrt(loops.reduce((area, { points }) => area + signedArea(points), 0) / elements);
  const coarseness = Math.sqrt(CELLS / elements);
  const along = ([a, b]: Segment): Point[] => {
    const count = Math.ceil(distance(a, b) / (SIZE.face * even));
    return Array.from({ length: count + 1 }, (_, i) => lerp(a, b, i / count));
  };
  // Hoop stress falls as 1/r² from a bore.
  const bores = loops.flatMap(({ points }) => segmentsOf(points, true)).filter(([a, b]) => revolved && b[1] < a[1]);
  const sources: SizeSource[] = [
    ...loaded.flatMap(along).map(([x, y]) => ({ x, y, size: SIZE.face * even })),
    ...bores
      .flatMap(along)
      .flatMap(([x, y]) => (x > slack ? [{ x, y, size: Math.max(SIZE.bore * coarseness * x, even / 4) }] : [])),
    ...loops.flatMap(hollowsOf).map(({ at: [x, y], radius }) => ({
      x,
      y,
      size: radius ? Math.max(SIZE.fillet * coarseness * radius, even / 50) : even / 4,
    })),
  ];
  let mesh = generateMesh(loops, { target: { elements }, mostElements: 2 * elements, sources });
  const body = new Array<number>(cellCount(mesh)).fill(0);

  let face = Array.from({ length: nodeCount(mesh) }, (_, node) => node);
  const stops = supports.flatMap(({ where }) => boundsOf(where.x));
  const fits = seats.map(({ x, y }, i): Fit => {
    const { points, cells } = mesh;
    const height = (node: number): number => points[2 * node + 1];
    const inner = face
      .filter(
        (node) => points[2 * node] >= x[0] - slack && height(node) >= y[0] - slack && height(node) <= y[1] + slack,
      )
      .sort((a, b) => height(a) - height(b));
    const radii = radiiOf([x[0], ...stops.filter((r) => r > x[0] + slack && r < x[1] - slack), x[1]], coarseness);
    const grid = gridMesh({ min: [0, 0], max: [1, 1] }, radii.length - 1, inner.length - 1);
    const first = nodeCount(mesh);
    mesh = {
      points: Float64Array.from([...points, ...inner.flatMap((node) => radii.flatMap((r) => [r, height(node)]))]),
      cells: Int32Array.from([...cells, ...grid.cells.map((node) => first + node)]),
    };
    while (body.length < cellCount(mesh)) body.push(i + 1);
    const outer = inner.map((_, row) => first + row * radii.length);
    face = outer.map((node) => node + radii.length - 1);
    return { inner, outer, overlap: rings[i].interference / 2 };
  });
  return { mesh, body: Int32Array.from(body), fits };
}

/** The concave points of an outline, with the radius of the fillet there, or 0 at a sharp corner. */
export function hollowsOf({ points }: Loop): { at: Point; radius: number }[] {
  const chain = new Chain(points, true);
  return points.flatMap((at, i) => {
    const turn = -chain.turnAt(i);
    const side = Math.min(chain.lengths[i], chain.lengths[chain.beside(i, -1)]);
    return turn > 1e-6 ? [{ at, radius: turn > SHARP ? 0 : side / turn }] : [];
  });
}

/** Radii that include the given ones and grow geometrically between them. */
function radiiOf(stops: readonly number[], coarseness: number): number[] {
  const sorted = [...new Set(stops)].sort((a, b) => a - b);
  const between = sorted.slice(1).flatMap((to, i) => {
    const count = Math.max(Math.ceil(Math.log(to / sorted[i]) / (SIZE.ring * coarseness)), 3);
    return Array.from({ length: count }, (_, k) => sorted[i] * (to / sorted[i]) ** (k / count));
  });
  return [...between, sorted[sorted.length - 1]];
}
