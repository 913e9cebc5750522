// Solves the case given as JSON into the folder "tanzo", and prints the memory in use as it goes. Needs --expose-gc.
import { parseCase } from "../../src/case/load.js";
import { runCase } from "../../src/study/run.js";

export interface Reading extends NodeJS.MemoryUsage {
  readonly step: number;
  readonly remeshes: number;
}

const STEPS_BETWEEN_READINGS = 25;

const readings: Reading[] = [];
const summary = await runCase(parseCase(process.argv[2]), {
  out: "tanzo",
  format: "vtu",
  onStep({ step, remeshes }) {
    if (step % STEPS_BETWEEN_READINGS !== 0) return;
    // Buffers are freed in the background, and the second collection waits for those of the first.
    gc!();
    gc!();
    readings.push({ step, remeshes, ...process.memoryUsage() });
  },
});
if (summary.status !== "completed") throw new Error(summary.reason);
console.log(JSON.stringify(readings));
