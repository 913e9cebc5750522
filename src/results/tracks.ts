import { csvHeader, csvRow } from "../formats/csv.js";
import type { Step } from "../process/step.js";
import { columnHeading } from "./history.js";

const UNITS: Readonly<Record<string, string>> = {
  strainRate: "1/s",
  effectiveStress: "MPa",
  meanStress: "MPa",
  thickness: "mm",
  temperature: "degC",
};

/** The first line of tracks.csv, for a step that has tracked points. Every step of a run has the same fields. */
export function tracksHeader({ tracked }: Step): string {
  const fields = Object.keys(tracked[0].values).map((name) => columnHeading({ name, unit: UNITS[name] ?? "" }));
  return csvHeader(["point", "step", "time [s]", "stroke [mm]", "x [mm]", "y [mm]", ...fields]);
}

export function tracksRows({ step, time, stroke, tracked }: Step): string {
  return tracked
    .map(({ name, at, values }) => csvRow([step, time, stroke, ...at, ...Object.values(values)], name))
    .join("");
}
