import type { Benchmark } from "./benchmark.js";
import { LARGE, solvePunch } from "./punch.js";

const TARGET_RATIO = 1.4;

export const threads: Benchmark = {
  title: "Two threads against one, in a cold solve of Prandtl's punch with 100,000 elements",
  run(directory: string): boolean {
    const [one, two] = [1, 2].map((count) => solvePunch(LARGE, count, directory));
    if (one.load !== two.load) throw new Error(`The loads differ: ${one.load} on one thread, ${two.load} on two`);
    const ratio = one.seconds / two.seconds;
    console.log(`Ratio: ${ratio.toFixed(2)} (target: at least ${TARGET_RATIO})`);
    return ratio >= TARGET_RATIO;
  },
};
