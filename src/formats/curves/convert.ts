import { FormatError } from "../error.js";
import type { CurveOptions, Drop, Point } from "./options.js";
import type { Sample } from "./tests.js";

/** From this many rows on, a test is a machine's record, with its run-in and its end, rather than a typed table. */
const RECORD = 50;
/** The plastic strain up to which a point counts as elastic. */
const ELASTIC = 2e-4;
const MAX_ELASTIC_STRAIN = 0.05;

const peakOf = (points: readonly Point[], axis: 0 | 1): number =>
  points.reduce((best, point, i) => (point[axis] >= points[best][axis] ? i : best), 0);

/** The plastic part of one test, as positive true values in rising strain. */
export function toTrueValues(test: readonly Sample[], { engineering, modulus }: CurveOptions, drop: Drop): Point[] {
  const { line } = test[0].row;
  const [strainSign, stressSign] = [signOf(test, "strain"), signOf(test, "stress")];
  let points = test.map(({ strain, stress }): Point => [Math.max(0, strainSign * strain), stressSign * stress]);
  const keep = (reason: string, kept: Point[]): void => {
    drop(reason, points.length - kept.length);
    points = kept;
    if (kept.length === 0) throw new FormatError(`the curve that starts here has only rows ${reason}`, line);
  };

  const fromRest = points[0][1] < 0.1 * points[peakOf(points, 1)][1];
  keep(
    "at zero stress",
    points.filter(([, stress]) => stress > 0),
  );
  if (points.length >= RECORD) keep("after fracture or unloading", points.slice(0, endOfFlow(points)));
  if (engineering === "tension") {
    if (strainSign < 0) throw new FormatError("the strains are negative, which is compression, not tension", line);
    keep("after the greatest load, where the bar necks", points.slice(0, peakOf(points, 1) + 1));
  }
  if (engineering) {
    const sign = engineering === "tension" ? 1 : -1;
    if (sign < 0 && points[peakOf(points, 0)][0] >= 1)
      throw new FormatError(
        "an engineering strain in compression must be below 1; if it is in %, set units.strain",
        line,
      );
    points = points.map(([strain, stress]) => [sign * Math.log1p(sign * strain), stress * (1 + sign * strain)]);
  }
  if (modulus) {
    points = points.map(([strain, stress]) => [strain - stress / modulus, stress]);
    const last = points.map(([strain]) => strain <= ELASTIC).lastIndexOf(true);
    if (last === points.length - 1)
      throw new FormatError(`with a modulus of ${modulus} MPa this curve ends elastic; bare numbers are MPa`, line);
    keep("in the elastic range", points.slice(Math.max(last, 0)));
    if (last >= 0) points[0] = [0, points[0][1]];
  } else if (fromRest) keep("in the elastic range", points.slice(endOfRise(points)));
  return merged(points);
}

/** Compression is often written with negative signs. A little of the other sign is a gauge's offset. */
function signOf(test: readonly Sample[], key: "strain" | "stress"): number {
  const extreme = test.reduce((most, sample) => (Math.abs(sample[key]) > Math.abs(most) ? sample[key] : most), 0);
  const contrary = test.find((sample) => sample[key] / extreme < -0.05);
  if (contrary)
    throw new FormatError(`the ${key} changes its sign; a curve is all tension or all compression`, contrary.row.line);
  return extreme < 0 ? -1 : 1;
}

/** The number of points before the stress collapses at next to no further strain. */
function endOfFlow(points: readonly Point[]): number {
  const greatest = points[peakOf(points, 0)][0];
  const near = points.findIndex(([strain]) => strain >= 0.98 * greatest);
  const level = points[Math.max(near - 1, 0)][1];
  if (points[points.length - 1][1] > 0.8 * level) return points.length;
  return points.map(([, stress]) => stress >= 0.97 * level).lastIndexOf(true) + 1;
}

/** The last point of the straight rise from rest. As a flow stress, the rise would make the metal start as a fluid. */
function endOfRise(points: readonly Point[]): number {
  const peak = points[peakOf(points, 1)][1];
  let end = points.findIndex(([, stress]) => stress >= 0.2 * peak);
  if (points[end][0] > MAX_ELASTIC_STRAIN) return 0;
  const slope = points[end][1] / points[end][0];
  const straight = ([strain, stress]: Point): boolean => strain <= MAX_ELASTIC_STRAIN && stress >= 0.8 * slope * strain;
  while (end + 1 < points.length && straight(points[end + 1])) end++;
  return end;
}

/** In rising strain, with the mean of the stresses at each. */
function merged(points: Point[]): Point[] {
  const result: Point[] = [];
  let count = 0;
  for (const [strain, stress] of points.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && strain - last[0] < 1e-9) result[result.length - 1] = [last[0], last[1] + (stress - last[1]) / ++count];
    else {
      result.push([strain, stress]);
      count = 1;
    }
  }
  return result;
}
