import { fileURLToPath } from "node:url";
import { timeProcess, type Benchmark } from "./benchmark.js";
import type { Reading } from "./memory-run.js";

const RUN = fileURLToPath(new URL("memory-run.ts", import.meta.url));
const STEPS = 1000;
const REMESHES = 100;

/**
 * Flat means that the median reading of the last quarter of the run exceeds that of the second quarter by less than
 * this many MB. The first quarter is left out, since code is still being compiled. Keeping each step, or each mesh
 * with its solver, would add some tens of MB. Resident memory gets more room, because the allocator holds on to pages.
 */
const MEASURES = [
  { key: "heapUsed", name: "Heap", most: 1.5 },
  { key: "external", name: "External", most: 1.5 },
  { key: "rss", name: "Resident", most: 10 },
] as const;

const UPSETTING = {
  geometry: "axisymmetric",
  mirror: { y: 0 },
  workpiece: { rectangle: { x: [0, 20], y: [0, 30] }, mesh: { elements: 400 } },
  material: { flow: { law: "swift", K: 715, e0: 0.01, n: 0.22 } },
  // prettier-ignore
  dies: { top: { profile: [[0, 30], [60, 30]], velocity: [0, -100], friction: { shear: 0.3 } } },
  stop: { stroke: 15 },
  steps: STEPS,
  remesh: { every: STEPS / REMESHES - 1 },
  output: { frames: 200, flowLines: true, track: { equator: [20, 0] } },
};

export const memory: Benchmark = {
  title: `Memory after collection, over ${STEPS} steps and ${REMESHES} remeshes with results written`,
  run(directory: string): boolean {
    const args = [...process.execArgv, "--expose-gc", RUN, JSON.stringify(UPSETTING)];
    const readings = JSON.parse(timeProcess(process.execPath, args, directory).output) as Reading[];
    const { step, remeshes } = readings[readings.length - 1];
    if (step < STEPS || remeshes < REMESHES) throw new Error(`The run had only ${step} steps, ${remeshes} remeshes.`);
    console.log(`${step} steps, ${remeshes} remeshes. The median of each quarter of the run:`);
    const flat = MEASURES.map(({ key, name, most }) => {
      const quarters = medianOfQuarters(readings.map((reading) => reading[key] / 2 ** 20));
      const growth = quarters[3] - quarters[1];
      const listed = quarters.map((megabytes) => megabytes.toFixed(1)).join(", ");
      console.log(`${name}: ${listed} MB; second to last ${growth.toFixed(1)} MB (target: under ${most})`);
      return growth < most;
    });
    return flat.every(Boolean);
  },
};

function medianOfQuarters(values: readonly number[]): number[] {
  return [0, 1, 2, 3].map((quarter) => {
    const sorted = values.filter((_, i) => Math.floor((4 * i) / values.length) === quarter).sort((a, b) => a - b);
    return sorted[sorted.length >> 1];
  });
}
