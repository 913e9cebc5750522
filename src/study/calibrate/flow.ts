import type { MeasuredCurve } from "../../formats/curves/read.js";
import type { FlowLaw, LawRange } from "../../material/flow-law.js";
import { PROOF_STRAIN, type LawDefinition } from "../../material/law-definition.js";
import { LAWS } from "../../material/laws.js";
import { CalibrationError } from "./error.js";
import { STARTS, type Start, type Variable } from "./law-starts.js";
import { leastSquares, type Unknown } from "./least-squares.js";

export interface FlowFit {
  readonly constants: Readonly<Record<string, number>>;
  /** That of the points fitted. */
  readonly range: LawRange;
  /** The law as a case would build it from the constants and the range, and the tests that it was fitted to. */
  readonly law: FlowLaw;
  readonly tests: readonly MeasuredCurve[];
  /** Of that law against the points, as fractions of the measured stress. */
  readonly error: { readonly rms: number; readonly greatest: number };
  readonly points: number;
  readonly warnings: readonly string[];
}

export interface FitOptions {
  /** Constants that are given instead of fitted. */
  readonly fixed?: Readonly<Record<string, number>>;
  /** Points below this strain are left out: the start of a test is elastic, and the machine settles. */
  readonly from?: number;
}

const FIRST_STRAIN = { cold: PROOF_STRAIN, hot: 0.04 };
const POOR_FIT = 0.1;
/** While it is fitted a law is not held at any edge. */
const UNBOUNDED: LawRange = { strain: [PROOF_STRAIN, 1e3] };

/** Least squares in the logarithm of the stress, so that errors count in proportion, with equal weight for each test. */
export function fitLaw(
  name: string,
  measured: readonly MeasuredCurve[],
  { fixed = {}, from }: FitOptions = {},
): FlowFit {
  const definition = LAWS[name];
  const first = from ?? FIRST_STRAIN[definition.hot ? "hot" : "cold"];
  const tests = measured
    .map((test) => ({ ...test, points: test.points.filter(([strain]) => strain >= first) }))
    .filter(({ points }) => points.length > 0);
  const all = tests.flatMap(({ points }) => points);
  const range: LawRange = { strain: span(all.map(([strain]) => strain)) };
  for (const key of ["rate", "temperature"] as const) {
    const values = span(tests.flatMap((test) => test[key] ?? []));
    if (values) range[key] = values;
  }

  const { free, given, warnings } = sortConstants(name, definition, fixed, (variable) => variable in range);
  if (all.length <= free.length || !range.strain) {
    throw new CalibrationError(
      `${all.length} points from a strain of ${first} on are too few for ${free.length} constants`,
    );
  }
  const constantsOf = (values: readonly number[]): Record<string, number> => ({
    ...given,
    ...Object.fromEntries(
      free.map(([key, { logarithmic }], k) => [key, logarithmic ? Math.exp(values[k]) : values[k]]),
    ),
  });
  const weights = tests.flatMap(({ points }) => points.map(() => Math.sqrt(1 / points.length)));
  const typical = Math.exp(all.reduce((sum, [, stress]) => sum + Math.log(stress), 0) / all.length);
  const best = startingPoints(definition, free, typical)
    .map((unknowns) =>
      leastSquares(unknowns, (values) =>
        misfits(definition.create(constantsOf(values), UNBOUNDED), tests).map((misfit, i) => misfit * weights[i]),
      ),
    )
    .reduce((a, b) => (b.sum < a.sum || Number.isNaN(a.sum) ? b : a));
  if (!Number.isFinite(best.sum)) throw new CalibrationError(`the ${name} law cannot be fitted to these curves`);

  const found = constantsOf(best.values);
  const constants = Object.fromEntries(
    Object.keys(definition.parameters).map((key) => [key, Number(found[key].toPrecision(6))]),
  );
  const law = definition.create(constants, range);
  const errors = misfits(law, tests).map((misfit) => Math.abs(Math.expm1(misfit)));
  const rms = Math.sqrt(errors.reduce((sum, value) => sum + value * value, 0) / errors.length);
  if (rms > POOR_FIT)
    warnings.push(`the ${name} law does not follow these curves well; try another, or use them as a table`);
  return {
    constants,
    range,
    law,
    tests,
    error: { rms, greatest: errors.reduce((a, b) => Math.max(a, b)) },
    points: all.length,
    warnings,
  };
}

function span(values: readonly number[]): [number, number] | undefined {
  const [least, most] = [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  return least < most ? [least, most] : undefined;
}

/** ln(law / measurement) at every point. A test that states no conditions was made at 1/s and 20 °C. */
function misfits(law: FlowLaw, tests: readonly MeasuredCurve[]): Float64Array {
  const result = new Float64Array(tests.reduce((count, { points }) => count + points.length, 0));
  const flow = { stress: 0, strainSlope: 0, rateSlope: 0 };
  let next = 0;
  for (const { rate = 1, temperature = 20, points } of tests) {
    for (const point of points) {
      law.evaluate(point[0], rate, temperature, flow);
      result[next++] = Math.log(flow.stress / point[1]);
    }
  }
  return result;
}

/** Which constants the curves can give, and the values of the rest. */
function sortConstants(
  name: string,
  definition: LawDefinition,
  fixed: Readonly<Record<string, number>>,
  varies: (variable: Variable) => boolean,
): { free: [string, Start][]; given: Record<string, number>; warnings: string[] } {
  const { parameters } = definition;
  for (const [key, value] of Object.entries(fixed)) {
    if (!Object.hasOwn(parameters, key))
      throw new CalibrationError(
        `the ${name} law has no constant ${key}; it has ${Object.keys(parameters).join(", ")}`,
      );
    const { above = -Infinity, atLeast = -Infinity, atMost = Infinity } = parameters[key];
    if (!(value > above && value >= atLeast && value <= atMost))
      throw new CalibrationError(`${value} is no possible value of ${key}`);
  }
  const [free, given, warnings]: [[string, Start][], Record<string, number>, string[]] = [[], { ...fixed }, []];
  for (const [key, parameter] of Object.entries(parameters)) {
    if (key in fixed) continue;
    const start = STARTS[name][key] as Start | undefined;
    const lacking = start?.needs?.find((variable) => !varies(variable));
    if (start && !lacking) free.push([key, start]);
    else if (parameter.default !== undefined) given[key] = parameter.default;
    else
      throw new CalibrationError(
        `${key} cannot be found from ${lacking ? `curves at one ${lacking}` : "curves"}; give it with --fix ${key}=VALUE`,
      );
    if (lacking) warnings.push(`${key} stays ${parameter.default}, as all the curves are at one ${lacking}`);
  }
  const wrong = definition.fault?.(given);
  if (wrong) throw new CalibrationError(`${wrong.key} ${wrong.cause}`);
  return { free, given, warnings };
}

/** Every combination of the starting values. */
function startingPoints({ parameters }: LawDefinition, free: readonly [string, Start][], stress: number): Unknown[][] {
  return free.reduce<Unknown[][]>(
    (combinations, [key, { from, logarithmic }]) => {
      const { above, atLeast = above === undefined ? -Infinity : above + 1e-9, atMost = Infinity } = parameters[key];
      const scaled = (value: number): number => (logarithmic ? Math.log(value) : value);
      const choices = from(stress).map((start) => ({
        start: scaled(start),
        least: scaled(atLeast),
        most: scaled(atMost),
      }));
      return combinations.flatMap((earlier) => choices.map((choice) => [...earlier, choice]));
    },
    [[]],
  );
}
