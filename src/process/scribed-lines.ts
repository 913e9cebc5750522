import { boxAround, distance, lerp, type Point } from "../geometry/point.js";
import { distanceToSegment } from "../geometry/polygon.js";
import { pointOf, type Mesh } from "../mesh/mesh.js";
import { surfaceOf } from "../mesh/surface.js";

/** A point of a line, with the size of the cell that it lies in. */
export interface Mark {
  readonly at: Point;
  readonly size: number;
}

/** In cell sizes: a longer segment is divided, and a point goes if that leaves one shorter and hardly moves the line. */
const LONGEST = 1;
const SHORTEST = 0.75;
const DEVIATION = 0.02;

/**
 * The parts within a mesh of the lines that run along one axis, at a spacing from the level `origin` or else from the
 * edge of the mesh. Those that would only repeat its outermost edges are left out.
 */
export function ruledLines(mesh: Mesh, along: 0 | 1, spacing: number, origin?: number): [Point, Point][] {
  const across = 1 - along;
  const { nodes, next } = surfaceOf(mesh);
  const edges = Array.from(nodes, (node) => [pointOf(mesh, node), pointOf(mesh, next[node])]);
  const { min, max } = boxAround(edges.map(([from]) => from));
  const slack = 1e-9 * distance(min, max);
  const first = origin ?? min[across];
  const lines: [Point, Point][] = [];
  for (let k = Math.ceil((min[across] + slack - first) / spacing); first + k * spacing < max[across] - slack; k++) {
    const level = first + k * spacing;
    // The slack puts a whole edge that lies on the line to one side of it, whatever its round-off.
    const above = (point: Point): boolean => point[across] > level + slack;
    const cuts = edges
      .filter(([a, b]) => above(a) !== above(b))
      .map(([a, b]) => lerp(a, b, Math.min(Math.max((level - a[across]) / (b[across] - a[across]), 0), 1)))
      .sort((a, b) => a[along] - b[along]);
    for (let i = 0; i < cuts.length; i += 2) {
      if (distance(cuts[i], cuts[i + 1]) > slack) lines.push([cuts[i], cuts[i + 1]]);
    }
  }
  return lines;
}

/** The same line with about a point in each cell that it crosses, or `coarseness` times fewer. Its ends stay. */
export function respaced(marks: readonly Mark[], coarseness: number, sizeAt: (point: Point) => number): Point[] {
  const points = [marks[0].at];
  const divide = (from: Mark, to: Mark): void => {
    if (distance(from.at, to.at) <= LONGEST * coarseness * Math.min(from.size, to.size)) points.push(to.at);
    else {
      const at = lerp(from.at, to.at, 0.5);
      const middle = { at, size: sizeAt(at) };
      divide(from, middle);
      divide(middle, to);
    }
  };
  for (let kept = 0, i = 1; i < marks.length; i++) {
    if (i + 1 < marks.length && canJoin(marks, kept, i + 1, coarseness)) continue;
    divide(marks[kept], marks[i]);
    kept = i;
  }
  return points;
}

function canJoin(marks: readonly Mark[], first: number, last: number, coarseness: number): boolean {
  const [from, to] = [marks[first], marks[last]];
  const size = coarseness * Math.min(from.size, to.size);
  if (distance(from.at, to.at) > SHORTEST * size) return false;
  for (let i = first + 1; i < last; i++) {
    if (distanceToSegment(marks[i].at, [from.at, to.at]) > DEVIATION * size) return false;
  }
  return true;
}
