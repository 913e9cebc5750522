import { boxAround, distance, type Point } from "../../geometry/point.js";
import { pointAt, type FreeCurve } from "./curve.js";
import type { Item } from "./item.js";

const CLOSED = 1;
const MAX_DEGREE = 25;

/** Control points define a spline exactly, so fit points count only where there are none. */
export function splineOf(item: Item): FreeCurve {
  const closed = (item.number(70, 0) & CLOSED) !== 0;
  return item.has(10) ? controlled(item, closed) : fitted(item, closed);
}

function controlled(item: Item, closed: boolean): FreeCurve {
  const [points, knots, degree] = [item.points(10), item.numbers(40), item.number(71)];
  const weights = item.has(41) ? item.numbers(41) : points.map(() => 1);
  const count = points.length;
  item.checkCount(73, count, "control points");
  if (!Number.isInteger(degree) || degree < 1 || degree > MAX_DEGREE || degree >= count)
    throw item.fault(`cannot have degree ${degree} with ${count} control points`);
  if (knots.length !== count + degree + 1)
    throw item.fault(`needs ${count + degree + 1} knots but has ${knots.length}`);
  if (knots.some((knot, i) => knot < knots[i - 1]) || knots[degree] === knots[count])
    throw item.fault("has knots that do not rise");
  if (weights.length !== count || weights.some((weight) => weight <= 0))
    throw item.fault("needs a positive weight for each control point");

  const spans = knots.flatMap((knot, i) => (i >= degree && i < count && knot < knots[i + 1] ? i : []));
  const breaks = [...spans.map((i) => knots[i]), knots[count]];
  // De Boor's algorithm, in homogeneous coordinates.
  const at = (t: number): Point => {
    const first = spans[intervalOf(breaks, t)] - degree;
    const w = weights.slice(first, first + degree + 1);
    const [x, y] = [0, 1].map((axis) => w.map((weight, j) => weight * points[first + j][axis]));
    for (let level = 1; level <= degree; level++) {
      for (let j = degree; j >= level; j--) {
        const share = (t - knots[first + j]) / (knots[first + j + degree + 1 - level] - knots[first + j]);
        for (const row of [x, y, w]) row[j] = (1 - share) * row[j - 1] + share * row[j];
      }
    }
    return [x[degree] / w[degree], y[degree] / w[degree]];
  };
  const curve: FreeCurve = { kind: "free", at, breaks };
  const { min, max } = boxAround(points);
  if (closed && distance(pointAt(curve, 0), pointAt(curve, 1)) > 1e-3 * distance(min, max))
    throw item.fault("is marked as closed, but its knots leave it open; convert it to a polyline");
  return curve;
}

/** Each sweep at least halves the error, since the equations' diagonal is twice the rest. */
const SWEEPS = 50;

/** The cubic with continuous curvature through the points, by chord length; an end with no tangent has no curvature. */
function fitted(item: Item, closed: boolean): FreeCurve {
  const given = item.points(11);
  item.checkCount(74, given.length, "fit points");
  const points = (closed ? [...given, ...given.slice(0, 1)] : given).filter(
    (point, i, all) => i === 0 || distance(point, all[i - 1]) > 0,
  );
  const last = points.length - 1;
  if (last < 1) throw item.fault("has neither control points nor two different fit points");
  const lengths = points.slice(1).map((point, i) => distance(points[i], point));
  const breaks = [0];
  for (const length of lengths) breaks.push(breaks.at(-1)! + length);
  const [start, end] = [12, 13].map((code) => {
    const [x, y] = item.has(code) ? item.point(code) : [0, 0];
    return x === 0 && y === 0 ? undefined : [x / Math.hypot(x, y), y / Math.hypot(x, y)];
  });

  const slopes = [0, 1].map((axis) => {
    const chords = lengths.map((length, i) => (points[i + 1][axis] - points[i][axis]) / length);
    const m = points.map(() => 0);
    const between = (before: number, after: number): number =>
      (lengths[after] * (3 * chords[before] - m[before]) + lengths[before] * (3 * chords[after] - m[after + 1])) /
      (2 * (lengths[before] + lengths[after]));
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      m[0] = start?.[axis] ?? (closed ? between(last - 1, 0) : (3 * chords[0] - m[1]) / 2);
      for (let i = 1; i < last; i++) m[i] = between(i - 1, i);
      m[last] = end?.[axis] ?? (closed ? m[0] : (3 * chords[last - 1] - m[last - 1]) / 2);
    }
    return m;
  });
  const at = (t: number): Point => {
    const i = intervalOf(breaks, t);
    const s = (t - breaks[i]) / lengths[i];
    const [x, y] = slopes.map(
      (m, axis) =>
        points[i][axis] +
        s * s * (3 - 2 * s) * (points[i + 1][axis] - points[i][axis]) +
        lengths[i] * s * (1 - s) * ((1 - s) * m[i] - s * m[i + 1]),
    );
    return [x, y];
  };
  return { kind: "free", at, breaks };
}

function intervalOf(breaks: readonly number[], t: number): number {
  let [low, high] = [0, breaks.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (breaks[middle] <= t) low = middle;
    else high = middle;
  }
  return low;
}
