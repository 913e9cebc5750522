import type { Case } from "../case/load.js";
import { simulate } from "../process/simulate.js";
import type { Summary } from "../results/summary.js";
import { type RecordOptions, record } from "./record.js";

/** Solves a case into a result folder. */
export function runCase(
  { model, output, warnings }: Case,
  options: Omit<RecordOptions, "frames" | "warnings">,
): Promise<Summary> {
  return record(model, simulate(model), { ...options, frames: output.frames, warnings });
}
