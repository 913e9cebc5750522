import { stationsOf } from "../../contact/die-stations.js";
import { boxAround, distance, lerp, type Box, type Point } from "../../geometry/point.js";
import { leftness, segmentsOf, signedArea } from "../../geometry/polygon.js";
import type { Profile } from "../../geometry/shape.js";
import { generateMesh } from "../../mesh/generate/index.js";
import type { Mesh } from "../../mesh/mesh.js";
import type { SizeSource } from "../../mesh/outline.js";
import { ringsOf } from "../../mesh/surface.js";
import { mirrorPlanes, type MirrorPlane } from "../mirrors.js";
import type { Model } from "../model.js";
import { resolutionOf } from "../remesh/resolution.js";

/** The cells that a die's mesh aims at, and the most that refinement may raise them to. */
const CELLS = { aim: 250, most: 500 };
/** Cells at the working face are no larger than the workpiece's, nor than this part of an even mesh's. */
const FACE_SIZE = 0.4;

/** A mesh of the part of a closed profile that lies on the workpiece's side of the mirrors, if any does. */
export function meshDie(model: Model, profile: Profile, velocity: Point): Mesh | undefined {
  const { cell, size } = resolutionOf(model, model);
  let rings = [profile.points];
  for (const plane of mirrorPlanes(model)) rings = rings.flatMap((ring) => clipped(ring, plane, 1e-6 * size));
  if (rings.length === 0) return undefined;
  const area = rings.reduce((total, ring) => total + signedArea(ring), 0);
  const faceSize = Math.min(cell, FACE_SIZE * Math.sqrt(area / CELLS.aim));
  return generateMesh(
    rings.map((points) => ({ points, pinned: [] })),
    {
      target: { elements: CELLS.aim },
      mostElements: CELLS.most,
      sources: rings.flatMap((points) => workingFace(model, { ...profile, points }, velocity, faceSize)),
    },
  );
}

/** Points of a profile that the metal may come to touch: they pass near it, and do not have their back to it. */
function workingFace(model: Model, profile: Profile, [vx, vy]: Point, size: number): SizeSource[] {
  const { min, max } = boxAround(ringsOf(model.mesh).flat());
  const centre = lerp(min, max, 0.5);
  const margin = distance(min, max) / 2;
  const [dx, dy] = [vx && -vx * model.stop.time, vy && -vy * model.stop.time];
  const near: Box = {
    min: [min[0] - margin + Math.min(dx, 0), min[1] - margin + Math.min(dy, 0)],
    max: [max[0] + margin + Math.max(dx, 0), max[1] + margin + Math.max(dy, 0)],
  };
  const flat = stationsOf(profile, size, near);
  const stations = Array.from({ length: flat.length / 2 }, (_, i): Point => [flat[2 * i], flat[2 * i + 1]]);
  const planes = mirrorPlanes(model);
  return segmentsOf(stations, false).flatMap(([a, b]) => {
    const [x, y] = lerp(a, b, 0.5);
    const isNear = x >= near.min[0] && x <= near.max[0] && y >= near.min[1] && y <= near.max[1];
    const turnedAway = leftness(a, b, centre) > 0.7 * distance(a, b) * distance(a, centre);
    const isCut = planes.some(({ axis, level }) => a[axis] === level && b[axis] === level);
    return isNear && !turnedAway && !isCut ? [{ x, y, size }] : [];
  });
}

/** The pieces of a counter-clockwise ring that lie on the metal's side of a plane. */
export function clipped(
  ring: readonly Point[],
  { axis, level, side }: MirrorPlane,
  tolerance: number,
): (readonly Point[])[] {
  const height = (point: Point): number => side * (point[axis] - level);
  const outside = ring.findIndex((point) => height(point) <= tolerance);
  if (outside < 0) return [ring];
  const cut = (inner: Point, outer: Point): Point => {
    const [x, y] =
      height(outer) >= -tolerance ? outer : lerp(inner, outer, height(inner) / (height(inner) - height(outer)));
    return axis === 0 ? [level, y] : [x, level];
  };

  // Each arch leaves the plane and comes back to it.
  const arches: Point[][] = [];
  for (const [a, b] of segmentsOf([...ring.slice(outside), ...ring.slice(0, outside)], true)) {
    const [fromInside, toInside] = [height(a) > tolerance, height(b) > tolerance];
    if (toInside && !fromInside) arches.push([cut(b, a)]);
    if (toInside || fromInside) arches[arches.length - 1].push(toInside ? b : cut(a, b));
  }

  // Along the plane, with the solid on the left, the ends and the starts of arches alternate.
  const position = ([x, y]: Point): number => side * (axis === 0 ? -y : x);
  const byStart = [...arches].sort((a, b) => position(a[0]) - position(b[0]));
  const byEnd = [...arches].sort((a, b) => position(a[a.length - 1]) - position(b[b.length - 1]));
  const unused = new Set(arches);
  const pieces: Point[][] = [];
  for (const first of unused) {
    const piece: Point[] = [];
    for (let arch = first; unused.delete(arch); arch = byStart[byEnd.indexOf(arch)]) piece.push(...arch);
    pieces.push(piece);
  }
  return pieces;
}
