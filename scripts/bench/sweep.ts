import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SHIPPED_CASES } from "../../src/study/installation.js";
import { type Benchmark, timeProcess } from "./benchmark.js";
import { CLI } from "./tanzo.js";

const TARGET_RATIO = 1.7;
const RUNS = 12;

export const sweep: Benchmark = {
  title: `A sweep of ${RUNS} hub forgings on two cores against one`,
  run(directory: string): boolean {
    const [one, two] = [1, 2].map((cores) => {
      const out = `on-${cores}`;
      const command = [
        ...[process.execPath, CLI, "sweep", join(SHIPPED_CASES, "closed-die-forging.yaml")],
        ...["--vary", `dies.top.friction.shear=0.1:0.4:${RUNS}`, "--jobs", String(cores), "--out", out],
      ];
      // Left alone, a single worker would compile and compress on the second core.
      const { seconds } = timeProcess("taskset", ["--cpu-list", `0-${cores - 1}`, ...command], directory);
      console.log(`${cores === 1 ? "One core" : "Two cores"}: ${seconds.toFixed(1)} s`);
      return { seconds, table: readFileSync(join(directory, out, "sweep.csv"), "utf8") };
    });
    if (one.table !== two.table) throw new Error("The two tables differ");
    const ratio = one.seconds / two.seconds;
    console.log(`Ratio: ${ratio.toFixed(2)} (target: at least ${TARGET_RATIO})`);
    return ratio >= TARGET_RATIO;
  },
};
