import type { LawRange } from "../material/flow-law.js";
import type { Increment } from "./increment.js";
import { rounded } from "./wording.js";

/** The least and the greatest values at which the flow law has mattered so far. */
export type Extremes = Required<LawRange>;

export const NO_EXTREMES: Extremes = {
  strain: [Infinity, -Infinity],
  rate: [Infinity, -Infinity],
  temperature: [Infinity, -Infinity],
};

/**
 * Only cells that yield count. Every run starts at zero strain and has slow zones, so a strain is never too low, and a
 * rate only if that of the whole flow is.
 */
export function widened(extremes: Extremes, strain: Float64Array, { fields, problem, tempo }: Increment): Extremes {
  if (fields.typicalRate < 1e-3 * problem.scales.rate) return extremes;
  let [mostStrain, mostRate, [coldest, hottest]] = [extremes.strain[1], extremes.rate[1], extremes.temperature];
  const { strainRate, typicalRate } = fields;
  for (let cell = 0; cell < strainRate.length; cell++) {
    if (strainRate[cell] < 0.05 * typicalRate) continue;
    mostStrain = Math.max(mostStrain, strain[cell]);
    mostRate = Math.max(mostRate, strainRate[cell] * tempo);
    coldest = Math.min(coldest, problem.temperature[cell]);
    hottest = Math.max(hottest, problem.temperature[cell]);
  }
  const leastRate = Math.min(extremes.rate[0], typicalRate * tempo);
  return { strain: [Infinity, mostStrain], rate: [leastRate, mostRate], temperature: [coldest, hottest] };
}

const QUANTITIES = [
  ["strain", "the strain", ""],
  ["rate", "the strain rate", "/s"],
  ["temperature", "the temperature", " °C"],
] as const;

/** One warning for all the ways in which a run left its law's range. */
export function rangeWarning(range: LawRange | undefined, extremes: Extremes): string | undefined {
  const excesses = QUANTITIES.flatMap(([key, name, unit]) => {
    const [low, high] = range?.[key] ?? [-Infinity, Infinity];
    const [least, most] = extremes[key];
    const tell = (verb: string, value: number, side: string, limit: number): string =>
      `${name} ${verb} to ${rounded(value)}${unit}, which is ${rounded(Math.abs(value - limit))}${unit} ${side} its limit of ${limit}${unit}`;
    const slack = (limit: number): number => 1e-3 * Math.abs(limit);
    return [
      ...(least < low - slack(low) ? [tell("fell", least, "below", low)] : []),
      ...(most > high + slack(high) ? [tell("rose", most, "above", high)] : []),
    ];
  });
  return excesses.length ? `The flow law was used outside its range: ${excesses.join("; ")}.` : undefined;
}
