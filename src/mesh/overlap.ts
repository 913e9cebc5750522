import { cellTreeOf } from "./cell-tree.js";
import { cellCount, cellSizes, type Mesh } from "./mesh.js";
import { loadCorners, MOMENTS, polygonMoments } from "./moments.js";

/** The pieces into which two meshes cut each other. */
export interface Overlap {
  /** The cell of each mesh that a piece lies in. */
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly moments: Float64Array;
}

/** Below this part of a cell, a piece is round-off between two sides that coincide. */
const NEGLIGIBLE = 1e-10;
/** A cut adds at most half as many points again, so four cuts of a quadrilateral leave fewer than this. */
const MOST_POINTS = 24;
const WHOLE = [[0, 1, 2, 3]];

/** Clips each cell of `from`, convex or not, to each cell of `to` (Sutherland and Hodgman). */
export function overlapOf(from: Mesh, to: Mesh, revolved: boolean): Overlap {
  const tree = cellTreeOf(from);
  const sizes = cellSizes(to, revolved);
  const sources: number[] = [];
  const targets: number[] = [];
  let moments = new Float64Array(6 * MOMENTS * sizes.length);
  const corners = new Float64Array(8);
  let polygon = new Float64Array(2 * MOST_POINTS);
  let spare = new Float64Array(2 * MOST_POINTS);

  for (let target = 0; target < cellCount(to); target++) {
    loadCorners(to, target, corners);
    const left = Math.min(corners[0], corners[2], corners[4], corners[6]);
    const right = Math.max(corners[0], corners[2], corners[4], corners[6]);
    const bottom = Math.min(corners[1], corners[3], corners[5], corners[7]);
    const top = Math.max(corners[1], corners[3], corners[5], corners[7]);
    for (const part of convexParts(corners)) {
      tree.within(left, bottom, right, top, (source) => {
        loadCorners(from, source, polygon);
        let count = 4;
        for (let k = 0; k < part.length; k++) {
          count = keepLeft(polygon, count, corners, 2 * part[k], 2 * part[k + 1 < part.length ? k + 1 : 0], spare);
          if (count < 3) return;
          const cut = spare;
          spare = polygon;
          polygon = cut;
        }
        const at = MOMENTS * sources.length;
        if (at === moments.length) {
          const full = moments;
          (moments = new Float64Array(2 * at)).set(full);
        }
        polygonMoments(polygon, count, revolved, moments, at);
        if (moments[at] <= NEGLIGIBLE * Math.abs(sizes[target])) return;
        sources.push(source);
        targets.push(target);
      });
    }
  }
  return { from: sources, to: targets, moments };
}

/** The corners of the cell itself or, if it has a re-entrant corner, of the two triangles that meet there. */
function convexParts(corners: Float64Array): number[][] {
  for (let k = 0; k < 4; k++) {
    const before = (2 * k + 6) & 7;
    const after = (2 * k + 2) & 7;
    if (leftOf(corners, before, 2 * k, corners[after], corners[after + 1]) < 0)
      return [0, 2].map((first) => [0, 1, 2].map((step) => (k + first + step) & 3));
  }
  return WHOLE;
}

function leftOf(line: Float64Array, a: number, b: number, x: number, y: number): number {
  return (line[b] - line[a]) * (y - line[a + 1]) - (line[b + 1] - line[a + 1]) * (x - line[a]);
}

/** Writes the part of a polygon that lies to the left of a line, and returns the number of its points. */
function keepLeft(
  polygon: Float64Array,
  count: number,
  line: Float64Array,
  a: number,
  b: number,
  into: Float64Array,
): number {
  let filled = 0;
  let lastX = polygon[2 * count - 2];
  let lastY = polygon[2 * count - 1];
  let last = leftOf(line, a, b, lastX, lastY);
  for (let i = 0; i < count; i++) {
    const x = polygon[2 * i];
    const y = polygon[2 * i + 1];
    const side = leftOf(line, a, b, x, y);
    if (side > 0 !== last > 0) {
      const t = last / (last - side);
      into[filled++] = lastX + t * (x - lastX);
      into[filled++] = lastY + t * (y - lastY);
    }
    if (side > 0) {
      into[filled++] = x;
      into[filled++] = y;
    }
    lastX = x;
    lastY = y;
    last = side;
  }
  return filled / 2;
}
