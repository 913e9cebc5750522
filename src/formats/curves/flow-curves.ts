import type { FlowStress } from "../../material/flow-law.js";
import { StrainCurve } from "../../material/strain-curve.js";
import { tableFault, type Curve } from "../../material/table.js";
import { FormatError } from "../error.js";
import type { Conditions, CurveOptions, Point } from "./options.js";
import { readMeasuredCurves, type MeasuredCurve } from "./read.js";
import { smoothed } from "./smooth.js";
import { groupBy } from "./tests.js";

export interface FlowCurves {
  /** Ready for `tableLaw`. */
  readonly curves: readonly Curve[];
  /** How the file was understood. */
  readonly notes: readonly string[];
}

/** Repeated tests lie closer to their mean than this share of it. */
const MAX_SCATTER = 0.15;
const MEAN_POINTS = 100;

const short = (value: number): string => String(Number(value.toPrecision(4)));

/** One curve for each rate at each temperature of a table. Bad or ambiguous input throws a `FormatError`. */
export function readFlowCurves(
  bytes: Uint8Array,
  options: CurveOptions & { readonly smooth?: boolean } = {},
): FlowCurves {
  const { tests, notes } = readMeasuredCurves(bytes, options);
  for (const { rate = 1, temperature = 20, points, line } of tests) {
    if (!(rate > 0 && rate < 1e9))
      throw new FormatError(`a strain rate must be positive and below 1e9, got ${rate}`, line);
    if (!(temperature > -273.15 && temperature <= 4000))
      throw new FormatError(`no test is made at ${short(temperature)} °C`, line);
    if (points.length < 2) throw new FormatError("the curve that starts here has only one point", line);
    if (points[points.length - 1][0] > 1000)
      throw new FormatError("the curve that starts here passes a strain of 1000", line);
  }
  const clean = tests.map((test) => (options.smooth === false ? test : { ...test, points: smoothed(test.points) }));
  let scatter = 0;
  const curves = groupBy(clean, ({ rate, temperature }) => `${rate} ${temperature}`).map((repeats): Curve => {
    const { rate, temperature, points } = repeats[0];
    if (repeats.length === 1) return { rate, temperature, points };
    const mean = meanOf(repeats);
    scatter = Math.max(scatter, mean.scatter);
    if (mean.scatter <= MAX_SCATTER || options.columns?.test || options.columns?.stress?.[1])
      return { rate, temperature, points: mean.points };
    const cause = `${repeats.length} curves${at(repeats[0])} lie up to ${Math.round(100 * mean.scatter)} % from their mean, too far for repeated tests`;
    throw new FormatError(
      `${cause}; give each its rate and temperature, or set columns.test to average them`,
      repeats[1].line,
    );
  });
  const fault = tableFault(curves);
  if (fault)
    throw new FormatError(
      fault.curve === undefined ? `the table ${fault.cause}` : `the curve${at(curves[fault.curve])} ${fault.cause}`,
    );

  const noisy = clean.filter(({ points }, i) => points !== tests[i].points).length;
  const made = [extent(curves)];
  if (tests.length > curves.length)
    made.push(`averaged from ${tests.length} tests, which lie within ${(100 * scatter).toFixed(1)} % of their means`);
  if (noisy > 0) made.push(`noise smoothed in ${noisy} of ${tests.length}`);
  made.push("before its first point and beyond its last, a curve is held within 2 % of that point");
  return { curves, notes: [...notes, made.join("; ")] };
}

function at({ rate, temperature }: Conditions): string {
  return (
    (rate === undefined ? "" : ` for ${short(rate)}/s`) +
    (temperature === undefined ? "" : ` at ${short(temperature)} °C`)
  );
}

function extent(curves: readonly Curve[]): string {
  const span = (values: readonly number[]): string => {
    const sorted = Float64Array.from(values).sort();
    return [...new Set([sorted[0], sorted[sorted.length - 1]])].map(short).join(" to ");
  };
  const [strains, stresses] = [0, 1].map((axis) =>
    span(curves.flatMap(({ points }) => points.map((point) => point[axis]))),
  );
  const levels = (key: keyof Conditions, unit: string): string =>
    curves[0][key] === undefined ? "" : `, ${span(curves.map((curve) => curve[key] ?? 0))}${unit}`;
  const count = curves.length === 1 ? "1 curve" : `${curves.length} curves`;
  return `${count}: strain ${strains}, ${stresses} MPa${levels("rate", "/s")}${levels("temperature", " °C")}`;
}

/** Where a test ends, the mean goes on in proportion to the others, so that it has no step. */
function meanOf(tests: readonly MeasuredCurve[]): { points: Point[]; scatter: number } {
  const ends = tests.map(({ points }) => points[points.length - 1][0]);
  const start = Math.max(...tests.map(({ points }) => points[0][0]));
  if (start >= Math.min(...ends))
    throw new FormatError(`the tests${at(tests[0])} have no strains in common`, tests[1].line);
  const all = [...new Set(tests.flatMap(({ points }) => points.map(([strain]) => strain)))]
    .filter((strain) => strain >= start)
    .sort((a, b) => a - b);
  const stride = Math.ceil(all.length / MEAN_POINTS);
  const strains = all.filter((_, i) => i % stride === 0 || i === all.length - 1);

  const out: FlowStress = { stress: 0, strainSlope: 0, rateSlope: 0 };
  const stresses = tests.map(({ points }) => {
    const curve = new StrainCurve(points);
    return strains.map((strain) => (curve.evaluate(strain, out), out.stress));
  });
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
  let mean = sum(stresses.map((test) => test[0])) / tests.length;
  const points = strains.map((strain, k): Point => {
    const running = stresses.filter((_, i) => ends[i] >= strain);
    if (k > 0) mean *= sum(running.map((test) => test[k])) / sum(running.map((test) => test[k - 1]));
    return [strain, mean];
  });
  const shared = strains.filter((strain) => strain <= Math.min(...ends)).length;
  const level = sum(points.slice(0, shared).map(([, stress]) => stress));
  return { points, scatter: Math.max(...stresses.map((test) => Math.abs(sum(test.slice(0, shared)) / level - 1))) };
}
