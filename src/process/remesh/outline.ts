import type { Tangent } from "../../contact/face.js";
import { distance, lerp, type Point } from "../../geometry/point.js";
import { distanceToSegment, leftness, segmentsOf, signedArea } from "../../geometry/polygon.js";
import { weld, zipCrevices } from "../../geometry/weld.js";
import { pointOf } from "../../mesh/mesh.js";
import type { Loop } from "../../mesh/outline.js";
import { ringsOf, surfaceOf } from "../../mesh/surface.js";
import type { Skin } from "./skin.js";

/** A free surface that turns by less than this at a node (35°) is smooth there. */
const SMOOTH = 0.6;

/**
 * The outline for a new mesh: the old surface with its folds welded, laid onto the dies where it touches them, and
 * curved between its nodes where it is free. `seams` are the points at which folds were welded.
 */
export function outlineOf(skin: Skin): { loops: Loop[]; seams: Point[] } {
  const { cell, finest } = skin.resolution;
  const welded = weld(ringsOf(skin.state.mesh));
  const seams = welded.seams;
  const zipped = welded.rings.map((ring) => {
    const closed = zipCrevices(ring, finest / 2, (root) => skin.touchesDie(root, finest));
    seams.push(...closed.seams);
    return closed.ring;
  });
  const fixed = fixedPoints(skin);
  const isFixed = (point: Point): boolean => fixed.some((other) => distance(point, other) < 1e-4 * cell);
  const fitted = zipped.map((ring) => tidy(fit(skin, ring), finest / 2, isFixed));
  // A void too thin to mesh is closed, like the fold that left it.
  const isThin = (ring: readonly Point[]): boolean =>
    Math.abs(signedArea(ring)) <
    (finest / 6) * segmentsOf(ring, true).reduce((length, [a, b]) => length + distance(a, b), 0);
  const { rings } = weld(fitted);
  const largest = Math.max(...rings.map(signedArea));
  const loops = rings
    .filter((ring) => signedArea(ring) === largest || !isThin(ring))
    .map((points) => ({ points, pinned: points.flatMap((point, i) => (isFixed(point) ? [i] : [])) }));
  return { loops, seams };
}

/** The ends of planes of symmetry and of named boundaries, and of contacts that are more than a few edges long. */
function fixedPoints(skin: Skin): Point[] {
  const { mesh, boundaryNodes } = skin.state;
  const { nodes, next, previous } = surfaceOf(mesh);
  const roles = new Map<number, string>();
  for (const edge of nodes) roles.set(edge, `${skin.planeAlong(edge)?.axis} ${skin.boundariesAlong(edge).join()}`);
  const role = (edge: number): string | undefined => roles.get(edge);
  const touches = (edge: number): boolean => skin.diesAlong(edge).length > 0;
  const lasts = (edge: number, onward: Int32Array): boolean => {
    for (
      let other = edge, length = 0;
      length < 1.5 * skin.resolution.cell;
      length += skin.lengthOf(other), other = onward[other]
    ) {
      if (touches(other) !== touches(edge) || role(other) !== role(edge)) return false;
    }
    return true;
  };
  const isEnd = (node: number): boolean =>
    role(node) !== role(previous[node]) ||
    boundaryNodes.some((members, b) => members.includes(node) && !skin.boundariesAlong(node).includes(b)) ||
    (touches(node) !== touches(previous[node]) && lasts(node, next) && lasts(previous[node], previous));
  return Array.from(nodes).flatMap((node) => (isEnd(node) ? [pointOf(mesh, node)] : []));
}

function turnAt(a: Point, b: Point, c: Point): number {
  return Math.atan2(leftness(a, b, c), (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]));
}

/** Divides each edge finely, and puts the new points where the true surface is. */
function fit(skin: Skin, ring: readonly Point[]): Point[] {
  const { finest } = skin.resolution;
  const at = (i: number): Point => ring[(i + ring.length) % ring.length];
  const edges = ring.map((a, i) => skin.nearest(lerp(a, at(i + 1), 0.5)).from);
  const free = edges.map(
    (edge) => !skin.planeAlong(edge) && skin.diesAlong(edge).length + skin.boundariesAlong(edge).length === 0,
  );
  const isFree = (i: number): boolean => free[(i + ring.length) % ring.length];
  const curvatureAt = (i: number): number => {
    const turn = turnAt(at(i - 1), at(i), at(i + 1));
    const smooth = isFree(i - 1) && isFree(i) && Math.abs(turn) < SMOOTH;
    return smooth ? (2 * turn) / (distance(at(i - 1), at(i)) + distance(at(i), at(i + 1))) : NaN;
  };

  const placed: Placed[] = [];
  for (const [i, a] of ring.entries()) {
    const b = at(i + 1);
    const length = distance(a, b);
    const dies = skin.diesAlong(edges[i]);
    // The gentler of the curvatures at the two ends, which cannot make a wiggle.
    const ends = [curvatureAt(i), curvatureAt(i + 1)].filter((value) => !Number.isNaN(value));
    const curvature =
      ends.length && ends[0] * ends.at(-1)! > 0 ? Math.sign(ends[0]) * Math.min(...ends.map(Math.abs)) : 0;
    const pieces = skin.planeAlong(edges[i]) ? 1 : Math.min(Math.max(Math.round(length / finest), 2), 16);
    for (let k = 0; k < pieces; k++) {
      const t = k / pieces;
      const bulge = (curvature * length * t * (1 - t)) / 2;
      const on = lerp(a, b, t);
      placed.push(ontoDies(skin, [on[0] + bulge * (b[1] - a[1]), on[1] - bulge * (b[0] - a[0])], length, dies));
    }
  }

  const fitted: Point[] = [];
  placed.forEach((here, i) => {
    const corner = cornerBetween(here, placed[(i + 1) % placed.length]);
    fitted.push(withinPlanes(skin, here.point));
    if (corner) fitted.push(withinPlanes(skin, corner));
  });
  return fitted;
}

/** Puts a point that is all but on a plane of symmetry, or beyond it, on the plane. */
function withinPlanes({ planes, resolution }: Skin, point: Point): Point {
  const kept: [number, number] = [point[0], point[1]];
  for (const { axis, level, side } of planes)
    if (side * (kept[axis] - level) < 1e-6 * resolution.size) kept[axis] = level;
  return kept;
}

interface Placed {
  readonly point: Point;
  readonly wall?: Tangent;
}

/** Moves a point out of any die, and onto one that its edge lies against. */
function ontoDies(skin: Skin, point: Point, length: number, against: readonly number[]): Placed {
  let placed: Placed = { point };
  for (let die = 0; die < skin.model.dies.length; die++) {
    const wall = skin.tangentOf(die, placed.point, 0.6 * length);
    if (!wall || wall.gap > (against.includes(die) ? 0.06 : 1e-6) * length) continue;
    placed = { point: [placed.point[0] - wall.gap * wall.nx, placed.point[1] - wall.gap * wall.ny], wall };
  }
  return placed;
}

/** The sharp corner of a die that lies between two points on it. */
function cornerBetween({ point: a, wall: first }: Placed, { point: b, wall: second }: Placed): Point | undefined {
  if (!first || !second) return undefined;
  // The metal's surface runs clockwise round a die, so at a corner that juts out the normal turns right.
  const sine = first.nx * second.ny - first.ny * second.nx;
  if (sine > -0.5) return undefined;
  const along = ((b[0] - a[0]) * second.nx + (b[1] - a[1]) * second.ny) / -sine;
  return along > 0 && along < 1.5 * distance(a, b) ? [a[0] + along * first.ny, a[1] - along * first.nx] : undefined;
}

/** Drops points that are closer than `least` to the next, the less important of each pair, so that no tiny cell is needed. */
export function tidy(ring: readonly Point[], least: number, isFixed: (point: Point) => boolean): Point[] {
  const points = [...ring];
  const at = (i: number): Point => points[(i + points.length) % points.length];
  const importance = (i: number): number =>
    isFixed(at(i)) ? Infinity : distanceToSegment(at(i), [at(i - 1), at(i + 1)]);
  for (let i = 0; i < points.length && points.length > 3; i++) {
    const apart = distance(at(i), at(i + 1));
    if (apart >= least) continue;
    const [first, second] = [importance(i), importance(i + 1)];
    if (Math.min(first, second) === Infinity && apart > 1e-3 * least) continue;
    points.splice(first < second ? i : (i + 1) % points.length, 1);
    i = Math.max(i - 2, -1);
  }
  return points;
}
