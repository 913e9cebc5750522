import { boxAround, distance, type Point } from "../../geometry/point.js";
import { apply, IDENTITY, transformed, TURN, type Curve, type Transform } from "./curve.js";
import type { Item } from "./item.js";
import { splineOf } from "./spline.js";

export const DEGREE = Math.PI / 180;

/** The most that an entity may slope out of the xy plane and be taken as flat. */
const TILT = 1e-3;
const NOT_FLAT = "does not lie in the xy plane; export the section as a flat 2D drawing";

const FROM_BELOW: Transform = [
  [-1, 0],
  [0, 1],
  [0, 0],
];

const POLYLINE_FLAGS = { closed: 1, spatial: 8, surface: 16 | 64 };
const SPLINE_FRAME_VERTEX = 16;

/** An entity's own coordinate system. By the arbitrary axis algorithm, the extrusion (0, 0, −1) reverses x. */
export function planeOf(item: Item): Transform {
  const [x, y, z] = [item.number(210, 0), item.number(220, 0), item.number(230, 1)];
  if (Math.hypot(x, y) > TILT * Math.abs(z)) throw item.fault(NOT_FLAT);
  return z < 0 ? FROM_BELOW : IDENTITY;
}

/** Lines, ellipses, splines and 3D polylines are in world coordinates; the others in those of their own plane. */
const READERS = new Map<string, (item: Item) => Curve[]>([
  ["LINE", line],
  ["ARC", (item) => arc(item, DEGREE * item.number(50), DEGREE * item.number(51))],
  ["CIRCLE", (item) => arc(item, 0, TURN)],
  ["ELLIPSE", ellipse],
  ["SPLINE", spline],
  ["LWPOLYLINE", lightPolyline],
  ["POLYLINE", polyline],
]);

export function isCurve(item: Item): boolean {
  return READERS.has(item.type) && !(item.type === "POLYLINE" && item.number(70, 0) & POLYLINE_FLAGS.surface);
}

export function curvesOf(item: Item): Curve[] {
  return READERS.get(item.type)!(item);
}

function checkFlat(item: Item, points: readonly Point[], heights: readonly number[]): void {
  const { min, max } = boxAround(points);
  const allowed = TILT * distance(min, max) + 1e-6;
  if (heights.some((z) => Math.abs(z - heights[0]) > allowed)) throw item.fault(NOT_FLAT);
}

function line(item: Item): Curve[] {
  const [from, to] = [item.point(10), item.point(11)];
  checkFlat(item, [from, to], [item.number(30, 0), item.number(31, 0)]);
  return [{ kind: "line", from, to }];
}

function spline(item: Item): Curve[] {
  const code = item.has(10) ? 10 : 11;
  checkFlat(item, item.points(code), item.numbers(code + 20));
  return [splineOf(item)];
}

/** Counter-clockwise from one angle to another. Equal angles span nothing; a rounded full turn stays a full turn. */
function sweepOf(start: number, end: number): number {
  if (Math.abs(Math.abs(end - start) - TURN) < 1e-4) return TURN;
  return (((end - start) % TURN) + TURN) % TURN;
}

function arc(item: Item, start: number, end: number): Curve[] {
  const [center, radius] = [item.point(10), item.number(40)];
  if (radius < 0) throw item.fault(`has a negative radius, ${radius}`);
  return [transformed({ kind: "arc", center, radius, start, sweep: sweepOf(start, end) }, planeOf(item))];
}

function ellipse(item: Item): Curve[] {
  const [major, start] = [item.point(11), item.number(41, 0)];
  const ratio = item.number(40) * (planeOf(item) === FROM_BELOW ? -1 : 1);
  const sweep = sweepOf(start, item.number(42, TURN)) || TURN;
  const axes: Transform = [major, [-ratio * major[1], ratio * major[0]], item.point(10)];
  return [transformed({ kind: "arc", center: [0, 0], radius: 1, start, sweep }, axes)];
}

function lightPolyline(item: Item): Curve[] {
  const points = item.points(10);
  item.checkCount(90, points.length, "vertices");
  const bulges: number[] = [];
  let vertex = -1;
  item.codes.forEach((code, index) => {
    if (code === 10) vertex++;
    if (code === 42) bulges[Math.max(vertex, 0)] = item.numberAt(index);
  });
  return sides(item, points, bulges, planeOf(item));
}

function polyline(item: Item): Curve[] {
  const vertices = item.parts.filter((vertex) => !(vertex.number(70, 0) & SPLINE_FRAME_VERTEX));
  const points = vertices.map((vertex) => vertex.point(10));
  const numbers = (code: number): number[] => vertices.map((vertex) => vertex.number(code, 0));
  if (!(item.number(70, 0) & POLYLINE_FLAGS.spatial)) return sides(item, points, numbers(42), planeOf(item));
  checkFlat(item, points, numbers(30));
  return sides(item, points, [], IDENTITY);
}

/** A flatter arc has its centre so far away that round-off there exceeds its height. */
const STRAIGHT = 1e-6;

/** A bulge is the tangent of a quarter of the angle that the side after a vertex sweeps. */
function sides(item: Item, points: readonly Point[], bulges: readonly number[], plane: Transform): Curve[] {
  const closed = item.number(70, 0) & POLYLINE_FLAGS.closed;
  return (closed ? points : points.slice(0, -1)).map((from, i) => {
    const [to, bulge] = [points[(i + 1) % points.length], bulges[i] ?? 0];
    if (Math.abs(bulge) < STRAIGHT) return transformed({ kind: "line", from, to }, plane);
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const center = apply([[dx, dy], [-dy, dx], from], [0.5, (1 / bulge - bulge) / 4]);
    const start = Math.atan2(from[1] - center[1], from[0] - center[0]);
    const sweep = 4 * Math.atan(bulge);
    return transformed({ kind: "arc", center, radius: distance(center, from), start, sweep }, plane);
  });
}
