import { Chain } from "../geometry/chain.js";
import { distance, lerp, type Box, type Point } from "../geometry/point.js";
import type { Circle, Profile, Shape } from "../geometry/shape.js";

export { sampleDie, type DieSample } from "./die-sample.js";

/** Only an outline with more corners than this has more stations. */
export const MOST_STATIONS = 2000;
/** How fast the spacing grows with the distance from the box of interest. */
const GROWTH = 0.15;
/** The most that a curve may turn between two stations. */
const MOST_TURN = (2 * Math.PI) / 180;

type Spacing = (point: Point) => number;

/**
 * The points of a die at which results are kept: x and y of each, in the die's own frame. They include its corners, lie
 * at about `spacing` within `near` and ever wider outside it. A closed outline ends as it starts.
 */
export function stationsOf(shape: Shape, spacing: number, { min, max }: Box): Float64Array {
  const corners = shape.kind === "profile" ? cornersOf(shape) : [];
  const length = shape.kind === "circle" ? 2 * Math.PI * shape.radius : lengthOf(corners);
  // No step is so short that walking the outline would take long.
  for (let finest = Math.max(spacing, Math.min(length, distance(min, max)) / (10 * MOST_STATIONS)); ;) {
    const spacingAt: Spacing = ([x, y]) =>
      finest + GROWTH * Math.hypot(Math.max(min[0] - x, x - max[0], 0), Math.max(min[1] - y, y - max[1], 0));
    const stations = shape.kind === "circle" ? roundCircle(shape, spacingAt) : alongSides(corners, spacingAt);
    if (stations.length <= MOST_STATIONS || finest > length) return Float64Array.from(stations.flat());
    finest *= (1.1 * stations.length) / MOST_STATIONS;
  }
}

/** A profile's points from end to end. If there are very many, those between which it hardly turns are left out. */
function cornersOf({ points, closed }: Profile): readonly Point[] {
  const all = closed ? [...points, points[0]] : points;
  if (all.length <= MOST_STATIONS / 2) return all;
  const chain = new Chain(points, closed);
  let turned = 0;
  return all.filter((_, i) => {
    turned += Math.abs(chain.turnAt(i));
    // Both ends of a long side stay, or the chord that replaced it would leave the die.
    const long = i === 0 || i === chain.count || Math.max(chain.lengths[i - 1], chain.lengths[i]) > longSide(chain);
    if (!long && turned < MOST_TURN / 2) return false;
    turned = 0;
    return true;
  });
}

function longSide({ arc, count }: Chain): number {
  return (4 * arc[count]) / MOST_STATIONS;
}

function lengthOf(points: readonly Point[]): number {
  return points.reduce((total, point, i) => total + (i && distance(points[i - 1], point)), 0);
}

function alongSides(corners: readonly Point[], spacingAt: Spacing): Point[] {
  const sides = corners.slice(1).flatMap((to, i) => {
    const length = distance(corners[i], to);
    return divided(length, (s) => lerp(corners[i], to, s / length), spacingAt);
  });
  return [...sides, corners[corners.length - 1]];
}

function roundCircle({ center, radius }: Circle, spacingAt: Spacing): Point[] {
  const stations = divided(
    2 * Math.PI * radius,
    (s) => [center[0] + radius * Math.cos(s / radius), center[1] + radius * Math.sin(s / radius)],
    (point) => Math.min(spacingAt(point), MOST_TURN * radius),
  );
  return [...stations, stations[0]];
}

/** Points along a curve, without its end. The steps are all shortened alike so that a whole number of them fits. */
function divided(length: number, pointAt: (s: number) => Point, spacingAt: Spacing): Point[] {
  const walked = [0];
  for (let s = 0; s < length;) walked.push((s += spacingAt(pointAt(s))));
  const last = walked.length - 1;
  const steps = last - (walked[last] - length) / (walked[last] - walked[last - 1]);
  const count = Math.ceil(steps * (1 - 1e-9));
  return Array.from({ length: count }, (_, k) => {
    const step = (k * steps) / count;
    const whole = Math.floor(step);
    return pointAt(walked[whole] + (step - whole) * (walked[whole + 1] - walked[whole]));
  });
}
