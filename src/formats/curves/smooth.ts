import type { Point } from "./options.js";

/** A clean curve turns at a yield point and at the peaks of recrystallisation, and no more often than this. */
const CLEAN_TURNS = 4;
const FEWEST_POINTS = 5;
const START_POINTS = 40;
/** A piece is halved at most this often, so that a ripple is not followed for ever. */
const MAX_HALVINGS = 7;
/** A mean misfit below this share of the stress is not worth another piece. */
const NEGLIGIBLE = 3e-4;

interface Piece {
  readonly from: number;
  readonly to: number;
  readonly at: (root: number) => number;
}

/**
 * A curve without the noise that would give Newton's method slopes of either sign; a clean one is returned as it is.
 * Least-squares parabolas in √ε keep the level and the steep start. Each is halved until what it leaves is only noise.
 */
export function smoothed(points: readonly Point[]): readonly Point[] {
  if (points.length < 3 * FEWEST_POINTS || turnsOf(points) <= CLEAN_TURNS) return points;
  const data = points.map(([strain, stress]): Point => [Math.sqrt(strain), stress]);
  const pieces = piecesOf(data, noiseOf(data), 0);
  const result: Point[] = [];
  for (const [i, { from, to, at }] of pieces.entries()) {
    const before = pieces[i - 1];
    const joint = before ? (before.to + from) / 2 : from;
    result.push([joint ** 2, before ? (before.at(joint) + at(joint)) / 2 : at(joint)]);
    for (const share of i === pieces.length - 1 ? [1, 2, 3, 4] : [1, 2, 3]) {
      const root = from + (share / 4) * (to - from);
      result.push([root ** 2, at(root)]);
    }
  }
  const least = points.reduce((low, [, stress]) => Math.min(low, stress), Infinity);
  return result.map(([strain, stress]) => [strain, Math.max(stress, least / 2)]);
}

function turnsOf(points: readonly Point[]): number {
  const signs = points
    .slice(1)
    .map(([, stress], i) => Math.sign(stress - points[i][1]))
    .filter(Boolean);
  return signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length;
}

/** The standard deviation, from the median distance of a point from the line through its neighbours. */
function noiseOf(data: readonly Point[]): number {
  const distances = Float64Array.from(data.slice(1, -1), ([x, y], i) => {
    const [[x0, y0], [x1, y1]] = [data[i], data[i + 2]];
    const t = (x - x0) / (x1 - x0);
    return Math.abs(y - y0 - t * (y1 - y0)) / Math.hypot(1, t, 1 - t);
  });
  return 1.4826 * distances.sort()[distances.length >> 1];
}

function piecesOf(data: readonly Point[], noise: number, halvings: number): Piece[] {
  const piece = parabola(data);
  const { length } = data;
  const level = data[length >> 1][1];
  let sum = 0;
  const fits = data.every(([x, y], i) => {
    sum += y - piece.at(x);
    // The misfits sum to zero, so the running sum tests the points up to here and those after alike. Pure noise
    // seldom takes it past the first bound near an end, or past the second anywhere.
    const count = Math.max(Math.min(i + 1, length - i - 1), 1);
    return Math.abs(sum) <= noise * Math.min(3.5 * Math.sqrt(count), Math.sqrt(length)) + NEGLIGIBLE * level * count;
  });
  // Few points lie in the steep start, so a misfit there would pass for noise and shift the yield stress.
  const steep = length > START_POINTS && piece.at(piece.to) > 1.2 * piece.at(piece.from);
  if ((fits && !steep) || length < 2 * FEWEST_POINTS || halvings === MAX_HALVINGS) return [piece];
  const middle = data.findIndex(([x]) => x >= (piece.from + piece.to) / 2);
  const cut = Math.min(Math.max(middle, FEWEST_POINTS), length - FEWEST_POINTS);
  return [data.slice(0, cut), data.slice(cut)].flatMap((half) => piecesOf(half, noise, halvings + 1));
}

/** By polynomials that are orthogonal on the points, which needs no system of equations. */
function parabola(data: readonly Point[]): Piece {
  const mean = (term: (x: number, y: number) => number): number =>
    data.reduce((sum, [x, y]) => sum + term(x, y), 0) / data.length;
  const centre = mean((x) => x);
  const variance = mean((x) => (x - centre) ** 2);
  const skew = mean((x) => (x - centre) ** 3) / variance;
  const square = (x: number): number => (x - centre) * (x - centre - skew) - variance;
  const level = mean((_, y) => y);
  const slope = mean((x, y) => (x - centre) * (y - level)) / variance;
  const bend = mean((x, y) => square(x) * (y - level)) / mean((x) => square(x) ** 2);
  return { from: data[0][0], to: data[data.length - 1][0], at: (x) => level + slope * (x - centre) + bend * square(x) };
}
