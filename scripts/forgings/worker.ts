// Solves the forging of each seed that it is sent, and reports after each step so that a run which hangs shows how far it got.
import { writeSync } from "node:fs";
import { createInterface } from "node:readline";
import { parseCase } from "../../src/case/load.js";
import { tuneEngine } from "../../src/cli/engine.js";
import { simulate } from "../../src/process/simulate.js";
import { Tally } from "../../src/results/summary.js";
import { forging } from "./forging.js";
import type { Report } from "./smith.js";

function forge(seed: number): void {
  const tally = new Tally();
  const report = (ended: boolean, finished: boolean, reason: string, laps = 0): void => {
    const { steps, remeshes, iterations, volumeChange } = tally.totals;
    const message: Report = {
      ended,
      trial: { seed, finished, reason, steps, remeshes, iterations, volumeChange, laps },
    };
    // The solver never yields to the event loop, so a buffered write might never leave.
    writeSync(1, `${JSON.stringify(message)}\n`);
  };

  let reached = "at the start";
  try {
    const run = simulate(parseCase(forging(seed), { file: `seed ${seed}` }).model);
    let next = run.next();
    for (; !next.done; next = run.next()) {
      tally.add(next.value);
      reached = `at ${Math.round(100 * next.value.progress)} % of the stroke`;
      report(false, false, reached);
    }
    const { status, reason, stoppedBy, laps } = next.value;
    report(true, status === "completed", stoppedBy ?? `${reached}: ${reason}`, laps.length);
  } catch (error) {
    report(true, false, `${reached}: ${String(error).replaceAll("\n", "; ")}`);
  }
}

tuneEngine();
createInterface(process.stdin).on("line", (line) => forge(Number(line)));
