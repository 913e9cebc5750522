import type { Point } from "../geometry/point.js";
import type { Segment } from "../geometry/polygon.js";

/** A side that leans less than this from the direction of approach, and by no more than the tolerance, is a wall. */
const WALL = 1e-3;

/** A stretch of outline that looks one way: points as [across, along], with `across` rising. */
type Front = Point[];

/**
 * How far one body must travel along a unit direction to touch another for the first time, if it came from afar; negative
 * if it has passed that place, and Infinity if they never meet. Each is given by its sides, in order and with the solid on
 * their left. Parts that overlap by no more than `tolerance` across the direction slide past each other.
 */
export function travelToContact(
  moving: readonly Segment[],
  fixed: readonly Segment[],
  direction: Point,
  tolerance: number,
): number {
  const targets = frontsOf(fixed, direction, -1, tolerance);
  let least = Infinity;
  for (const front of frontsOf(moving, direction, 1, tolerance)) {
    for (const target of targets) {
      const [left, right] = [Math.max(front[0][0], target[0][0]), Math.min(front.at(-1)![0], target.at(-1)![0])];
      if (right - left > tolerance) least = Math.min(least, leastGap(front, target, left, right));
    }
  }
  return least;
}

/** The stretches that look forwards (`looks` is 1) or backwards (-1). */
function frontsOf(sides: readonly Segment[], [dx, dy]: Point, looks: 1 | -1, tolerance: number): Front[] {
  const local = ([x, y]: Point): Point => [y * dx - x * dy, x * dx + y * dy];
  const fronts: Front[] = [];
  let end: Point | undefined;
  for (const [from, to] of sides) {
    const [a, b] = [local(from), local(to)];
    if (looks * (b[0] - a[0]) <= Math.min(tolerance, WALL * Math.abs(b[1] - a[1]))) continue;
    if (end?.[0] === from[0] && end[1] === from[1]) fronts.at(-1)!.push(b);
    else fronts.push([a, b]);
    end = to;
  }
  return looks > 0 ? fronts : fronts.map((front) => front.reverse());
}

/** Both are straight between corners, so the gap is least at a corner of one or the other. */
function leastGap(front: Front, target: Front, left: number, right: number): number {
  let least = Infinity;
  for (const [across] of [...front, ...target]) {
    if (left <= across && across <= right) least = Math.min(least, alongAt(target, across) - alongAt(front, across));
  }
  return least;
}

function alongAt(front: Front, across: number): number {
  let [low, high] = [0, front.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (front[middle][0] <= across) low = middle;
    else high = middle;
  }
  const [a, b] = [front[low], front[high]];
  return a[1] + ((b[1] - a[1]) * (across - a[0])) / (b[0] - a[0]);
}
