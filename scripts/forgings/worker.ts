// Solves the forging of one seed, and sends its state after each step so that a run which hangs still shows how far it got.
import { writeSync } from "node:fs";
import { parseCase } from "../../src/case/load.js";
import { simulate } from "../../src/process/simulate.js";
import { Tally } from "../../src/results/summary.js";
import { forging } from "./forging.js";
import type { Trial } from "./trial.js";

const seed = Number(process.argv[2]);
const tally = new Tally();

function report(finished: boolean, reason: string, laps = 0): void {
  const { steps, remeshes, iterations, volumeChange } = tally.totals;
  const trial: Trial = { seed, finished, reason, steps, remeshes, iterations, volumeChange, laps };
  // The solver never yields to the event loop, so a buffered write might never leave.
  writeSync(process.stdout.fd, `${JSON.stringify(trial)}\n`);
}

let reached = "at the start";
try {
  const run = simulate(parseCase(forging(seed), { file: `seed ${seed}` }).model);
  let next = run.next();
  for (; !next.done; next = run.next()) {
    tally.add(next.value);
    reached = `at ${Math.round(100 * next.value.progress)} % of the stroke`;
    report(false, reached);
  }
  const { status, reason, stoppedBy, laps } = next.value;
  report(status === "completed", stoppedBy ?? `${reached}: ${reason}`, laps.length);
} catch (error) {
  report(false, `${reached}: ${String(error).replaceAll("\n", "; ")}`);
}
