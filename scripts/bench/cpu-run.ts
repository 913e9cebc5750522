import { parseCase } from "../../src/case/load.js";
import { simulate } from "../../src/process/simulate.js";

export interface CpuRun {
  /** The processor time of the whole run. */
  readonly seconds: number;
  readonly steps: number;
  readonly iterations: number;
  readonly remeshes: number;
}

/** Solves a case in this process. No file is written. */
export function cpuRun(input: object): CpuRun {
  const run = simulate(parseCase(input).model);
  const start = process.cpuUsage();
  let [steps, iterations, remeshes] = [0, 0, 0];
  let next = run.next();
  for (; !next.done; next = run.next()) {
    iterations += next.value.iterations;
    ({ step: steps, remeshes } = next.value);
  }
  const { user, system } = process.cpuUsage(start);
  if (next.value.status !== "completed") throw new Error(next.value.reason);
  return { seconds: (user + system) / 1e6, steps, iterations, remeshes };
}
