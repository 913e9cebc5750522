import type { Case } from "../case/load.js";
import { simulate } from "../process/simulate.js";
import type { Summary } from "../results/summary.js";
import { type RecordOptions, record } from "./record.js";

/** Solves a case into a result folder. */
export function runCase(
  { model, output, warnings, path, fingerprint }: Case,
  options: Omit<RecordOptions, "frames" | "warnings" | "origin">,
): Promise<Summary> {
  const origin = { file: path, fingerprint };
  return record(model, (marking) => simulate(model, marking), { ...options, frames: output.frames, warnings, origin });
}
