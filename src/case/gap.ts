import type { Die } from "../contact/die.js";
import { boxAround, lerp, type Point } from "../geometry/point.js";
import { segmentsOf, type Segment } from "../geometry/polygon.js";
import type { Shape } from "../geometry/shape.js";
import type { Workpiece } from "./workpiece.js";

/** How far two things are apart along the direction in which they close, mm, and how fast they do, mm/s. */
export interface Gap {
  readonly width: number;
  readonly speed: number;
}

/** A side in coordinates across and along the direction of closing, from its lower `across` to its higher. */
interface Side {
  readonly from: Point;
  readonly to: Point;
  /** Of the die that closes, not of the one that it closes on. */
  readonly own: boolean;
  /** Whether it looks at the other die. */
  readonly front: boolean;
  readonly wall: boolean;
}

const CIRCLE_SIDES = 1440;
/** A side within 15° of the direction of closing is a wall, drafted or not, along which the other die slides. */
const WALL_SLOPE = Math.tan((75 * Math.PI) / 180);

/** The least gap between faces of two dies that look at each other. Undefined if none close. */
export function gapBetween(die: Die, other: Die, workpiece: Workpiece): Gap | undefined {
  const velocity: Point = [die.velocity[0] - other.velocity[0], die.velocity[1] - other.velocity[1]];
  const speed = Math.hypot(...velocity);
  if (speed === 0) return undefined;
  const [dx, dy] = [velocity[0] / speed, velocity[1] / speed];
  const local = ([x, y]: Point): Point => [x * dy - y * dx, x * dx + y * dy];
  const sides = [die, other].flatMap(({ shape }, index) =>
    modelledSides(shape, workpiece).map((segment): Side => {
      const [a, b] = segment.map(local);
      const [own, rising] = [index === 0, a[0] < b[0]];
      const wall = Math.abs(b[1] - a[1]) > WALL_SLOPE * Math.abs(b[0] - a[0]);
      // The solid lies to the left of a side, so one that runs towards higher `across` looks backwards.
      return { from: rising ? a : b, to: rising ? b : a, own, front: own !== rising, wall };
    }),
  );
  const width = leastGap(sides, workpiece.tolerance);
  return Number.isFinite(width) ? { width, speed } : undefined;
}

/** Whether two dies would close on each other if they started far enough apart. */
export function canClose(die: Die, other: Die): boolean {
  const [dx, dy] = [die.velocity[0] - other.velocity[0], die.velocity[1] - other.velocity[1]];
  const [a, b] = [die, other].map(({ shape }) =>
    boxAround(
      sidesOf(shape)
        .flat()
        .map(([x, y]): Point => [x * dy - y * dx, 0]),
    ),
  );
  return Math.min(a.max[0], b.max[0]) > Math.max(a.min[0], b.min[0]);
}

export function nearsMirror({ velocity }: Die, workpiece: Workpiece): boolean {
  return halfPlanesOf(workpiece).some(({ axis, sign, mirror }) => mirror && sign * velocity[axis] < 0);
}

/** The gaps from a die to each mirror plane that it moves towards. */
export function gapsToMirrors({ shape, velocity }: Die, workpiece: Workpiece): Gap[] {
  return halfPlanesOf(workpiece).flatMap(({ axis, at, sign, mirror }) => {
    const speed = -sign * velocity[axis];
    if (!mirror || speed <= 0) return [];
    const heights = modelledSides(shape, workpiece).flatMap((side) => side.map((point) => sign * (point[axis] - at)));
    const width = heights.reduce((least, height) => Math.min(least, height), Infinity);
    return Number.isFinite(width) ? { width, speed } : [];
  });
}

/**
 * Looks along the direction of closing, in each strip between two corners, for a front of one die that is followed by a
 * front of the other. Where the dies overlap already, the fronts come in the other order.
 */
function leastGap(sides: readonly Side[], tolerance: number): number {
  const edges = [...new Set(sides.flatMap(({ from, to }) => [from[0], to[0]]))].sort((a, b) => a - b);
  const along = ({ from, to }: Side, across: number): number =>
    from[1] + ((to[1] - from[1]) * (across - from[0])) / (to[0] - from[0]);
  let [faces, walls] = [Infinity, Infinity];
  for (let i = 1; i < edges.length; i++) {
    const [left, right] = [edges[i - 1], edges[i]];
    const middle = (left + right) / 2;
    const met = sides.filter(({ from, to }) => from[0] <= left && right <= to[0]);
    met.sort((a, b) => along(a, middle) - along(b, middle));
    for (let k = 1; k < met.length; k++) {
      const [near, far] = [met[k - 1], met[k]];
      if (!near.own || far.own || !near.front || !far.front) continue;
      // A punch drawn a hair wider than its bore does not land on the container.
      if (Math.min(near.to[0], far.to[0]) - Math.max(near.from[0], far.from[0]) < tolerance) continue;
      const gap = Math.min(along(far, left) - along(near, left), along(far, right) - along(near, right));
      if (gap < -tolerance) continue;
      if (near.wall || far.wall) walls = Math.min(walls, gap);
      else faces = Math.min(faces, gap);
    }
  }
  return Math.max(0, Number.isFinite(faces) ? faces : walls);
}

interface HalfPlane {
  readonly axis: 0 | 1;
  readonly at: number;
  /** Which way the workpiece lies from it. */
  readonly sign: number;
  readonly mirror: boolean;
}

/** The axis and the mirrors. */
export function halfPlanesOf({ axisymmetric, mirror, box }: Workpiece): HalfPlane[] {
  return ([0, 1] as const).flatMap((axis): HalfPlane[] => {
    if (axisymmetric && axis === 0) return [{ axis, at: 0, sign: 1, mirror: false }];
    const at = axis === 0 ? mirror.x : mirror.y;
    return at === undefined ? [] : [{ axis, at, sign: box.min[axis] + box.max[axis] > 2 * at ? 1 : -1, mirror: true }];
  });
}

/** With the solid on their left. A circle is divided finely. */
export function sidesOf(shape: Shape): Segment[] {
  if (shape.kind === "profile") return segmentsOf(shape.points, shape.closed);
  const points = Array.from({ length: CIRCLE_SIDES }, (_, i): Point => {
    const angle = (2 * Math.PI * i) / CIRCLE_SIDES;
    return [shape.center[0] + shape.radius * Math.cos(angle), shape.center[1] + shape.radius * Math.sin(angle)];
  });
  return segmentsOf(points, true);
}

/** A die's sides without what is drawn beyond the axis or a mirror. */
function modelledSides(shape: Shape, workpiece: Workpiece): Segment[] {
  let sides = sidesOf(shape);
  for (const { axis, at, sign } of halfPlanesOf(workpiece)) {
    sides = sides.flatMap(([a, b]): Segment[] => {
      const [p, q] = [sign * (a[axis] - at), sign * (b[axis] - at)];
      if (p <= 0 && q <= 0) return [];
      return [[p < 0 ? lerp(a, b, p / (p - q)) : a, q < 0 ? lerp(a, b, p / (p - q)) : b]];
    });
  }
  return sides;
}
