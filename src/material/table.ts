import type { FlowLaw, FlowStress, LawRange } from "./flow-law.js";
import { clamp, intervalOf } from "./piecewise.js";
import { StrainCurve, type CurvePoints } from "./strain-curve.js";

export interface Curve {
  readonly rate?: number;
  readonly temperature?: number;
  readonly points: CurvePoints;
}

const AXES = ["rate", "temperature"] as const;

/** The distinct values along an axis in ascending order; a single 1 if the curves do not give it. */
function levels(curves: readonly Curve[], axis: (typeof AXES)[number]): number[] {
  return [...new Set(curves.map((curve) => curve[axis] ?? 1))].sort((a, b) => a - b);
}

function indexAt(curves: readonly Curve[], rate = 1, temperature = 1): number {
  return curves.findIndex((curve) => (curve.rate ?? 1) === rate && (curve.temperature ?? 1) === temperature);
}

/** Why the curves are not one for each rate at each temperature, and the index of the one to blame, if any is. */
export function tableFault(curves: readonly Curve[]): { curve?: number; cause: string } | undefined {
  for (const axis of AXES) {
    const curve = curves.findIndex((item) => item[axis] === undefined);
    if (curve >= 0 && curves.some((item) => item[axis] !== undefined))
      return { curve, cause: `needs a ${axis}, as other curves have one` };
  }
  const curve = curves.findIndex(({ rate, temperature }, i) => indexAt(curves, rate, temperature) < i);
  if (curve >= 0) return { curve, cause: "an earlier curve has the same rate and temperature" };
  for (const temperature of levels(curves, "temperature")) {
    const rate = levels(curves, "rate").find((level) => indexAt(curves, level, temperature) < 0);
    if (rate !== undefined)
      return { cause: `has no curve for ${rate}/s at ${temperature} °C; every rate needs one at every temperature` };
  }
  return undefined;
}

/** ln σ is linear in ln(rate) and in the temperature between curves, which must have no `tableFault`. */
export function tableLaw(curves: readonly Curve[]): FlowLaw {
  const [rates, temperatures] = AXES.map((axis) => levels(curves, axis));
  const range = rangeOf(curves, rates, temperatures);
  const grid = temperatures.map((t) => rates.map((rate) => new StrainCurve(curves[indexAt(curves, rate, t)].points)));
  const logRates = Float64Array.from(rates, Math.log);
  const sample: FlowStress = { stress: 0, strainSlope: 0, rateSlope: 0 };

  /** Adds one temperature's share of ln σ, ∂lnσ/∂ε and ∂lnσ/∂ln(rate) to `sum`. */
  function addRow(row: readonly StrainCurve[], share: number, strain: number, logRate: number, sum: FlowStress): void {
    const i = intervalOf(logRates, logRate);
    row[i].evaluate(strain, sample);
    let log = Math.log(sample.stress);
    let hardening = sample.strainSlope / sample.stress;
    if (row.length > 1) {
      row[i + 1].evaluate(strain, sample);
      const width = logRates[i + 1] - logRates[i];
      const rise = Math.log(sample.stress) - log;
      const along = (logRate - logRates[i]) / width;
      // A stress that falls with the rate would grow without bound in rigid zones, so it is held beyond the table.
      const used = rise < 0 ? clamp(along, 0, 1) : along;
      log += used * rise;
      hardening += used * (sample.strainSlope / sample.stress - hardening);
      if (used === along) sum.rateSlope += (share * rise) / width;
    }
    sum.stress += share * log;
    sum.strainSlope += share * hardening;
  }

  return {
    range,
    evaluate(strain, rate, temperature, out): void {
      out.stress = out.strainSlope = out.rateSlope = 0;
      if (curves.length === 1) return grid[0][0].evaluate(strain, out);
      const logRate = Math.log(rate);
      const j = intervalOf(temperatures, temperature);
      const upper =
        grid.length > 1 ? clamp((temperature - temperatures[j]) / (temperatures[j + 1] - temperatures[j]), 0, 1) : 0;
      if (upper < 1) addRow(grid[j], 1 - upper, strain, logRate, out);
      if (upper > 0) addRow(grid[j + 1], upper, strain, logRate, out);
      out.stress = Math.exp(out.stress);
      out.strainSlope *= out.stress;
      out.rateSlope *= out.stress / rate;
    },
  };
}

/** What every curve covers. An axis with a single level sets no limit. */
function rangeOf(curves: readonly Curve[], rates: readonly number[], temperatures: readonly number[]): LawRange {
  const range: LawRange = {};
  const first = Math.max(...curves.map(({ points }) => points[0][0]));
  const last = Math.min(...curves.map(({ points }) => points[points.length - 1][0]));
  if (first < last) range.strain = [first, last];
  if (rates.length > 1) range.rate = [rates[0], rates[rates.length - 1]];
  if (temperatures.length > 1) range.temperature = [temperatures[0], temperatures[temperatures.length - 1]];
  return range;
}
