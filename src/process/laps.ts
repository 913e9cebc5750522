import { distance, lerp, type Point } from "../geometry/point.js";
import { locate, pointsOf, type MeshPoints } from "../mesh/locate.js";
import { cellCount, type Mesh } from "../mesh/mesh.js";
import type { Lap } from "./step.js";

/** A lap, marked by material points along its seam. The first is its root. */
export interface Seam extends Pick<Lap, "time" | "stroke" | "at"> {
  readonly marks: MeshPoints;
}

/** Folds that close within this many cells of each other are one lap. */
const SAME_LAP = 4;

/**
 * The seams, which lie in the mesh `from`, moved to the mesh `to` with some newly closed points. A point near a seam extends
 * it; any other starts a new one. `cell` is the usual side of a cell.
 */
export function markSeams(
  seams: readonly Seam[],
  from: Mesh,
  to: Mesh,
  closed: readonly Point[],
  cell: number,
  now: Pick<Lap, "time" | "stroke">,
): Seam[] {
  const all = seams.map(({ time, stroke, at, marks }) => ({ time, stroke, at, points: pointsOf(from, marks) }));
  for (const point of closed) {
    const seam = all.find(({ points }) => points.some((other) => distance(point, other) < SAME_LAP * cell));
    if (!seam) all.push({ ...now, at: point, points: [point] });
    else if (seam.points.every((other) => distance(point, other) > cell / 20)) seam.points.push(point);
  }
  return all.map(({ points, ...seam }) => ({ ...seam, marks: locate(to, Float64Array.from(points.flat())) }));
}

/** Each mark after the root, joined to the nearest one before it. */
function links(points: readonly Point[]): [Point, Point][] {
  return points.map((point, i) => [
    point,
    points.slice(0, i).reduce((a, b) => (distance(b, point) < distance(a, point) ? b : a), points[0]),
  ]);
}

function lapOf({ marks, ...first }: Seam, mesh: Mesh): Lap {
  const points = pointsOf(mesh, marks);
  const length = points.reduce((most, a) => points.reduce((far, b) => Math.max(far, distance(a, b)), most), 0);
  return { ...first, endsAt: points[0], length };
}

/** 1 in the cells that a lap runs through. */
export function lapField(seams: readonly Seam[], mesh: Mesh, least: number): Float64Array {
  const field = new Float64Array(cellCount(mesh));
  for (const { marks } of seams.filter((seam) => lapOf(seam, mesh).length >= least)) {
    const along = links(pointsOf(mesh, marks)).flatMap(([a, b]) =>
      [0, 0.2, 0.4, 0.6, 0.8].flatMap((t) => lerp(a, b, t)),
    );
    for (const cell of locate(mesh, Float64Array.from(along)).cell) field[cell] = 1;
  }
  return field;
}

/** A seam shorter than `least` is only a crease: the mesh cannot tell it from the last of a pocket closing. */
export function lapsOf(seams: readonly Seam[], mesh: Mesh, least: number): { laps: Lap[]; creases: Lap[] } {
  const all = seams.map((seam) => lapOf(seam, mesh));
  return { laps: all.filter(({ length }) => length >= least), creases: all.filter(({ length }) => length < least) };
}
