import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { parseCase } from "../../src/case/load.js";
import { cellCentres } from "../../src/mesh/moments.js";
import { cellSizes } from "../../src/mesh/mesh.js";
import type { Step } from "../../src/process/step.js";
import { simulate } from "../../src/process/simulate.js";
import { simulateSteady } from "../../src/rolling/steady/index.js";
import type { Benchmark } from "./benchmark.js";

const TARGET_RATIO = 10;
const TOLERANCE_PERCENT = 2;
const ROLLING = new URL("../../cases/rolling.yaml", import.meta.url);
/** The time from which the incremental run is steady, and the stretch past the rolls that was then rolled, mm. */
const SETTLED = 0.12;
const ROLLED = [5, 35];

export const steady: Benchmark = {
  title: "Steady against incremental rolling of a hardening strip, on 1,600 elements each, with no files written",
  run(): boolean {
    const input = {
      ...(parse(readFileSync(ROLLING, "utf8")) as object),
      material: { flow: { law: "swift", K: 600, e0: 0.01, n: 0.25 } },
      expect: [],
    };
    const [steadyModel, model] = [{ ...input, analysis: "steady" }, input].map((file) => parseCase(file).model);
    // A run of each kind first, so that neither pays for compiling its code.
    const cold = [timed(simulateSteady(steadyModel)), timed(simulate(model))].map(({ seconds }) => seconds);
    console.log(`While compiling: steady ${cold[0].toFixed(2)} s, incremental ${cold[1].toFixed(2)} s`);
    const direct = timed(simulateSteady(steadyModel));
    const stepped = timed(simulate(model));
    const ratio = stepped.seconds / direct.seconds;
    console.log(`Steady ${direct.seconds.toFixed(2)} s, incremental ${stepped.seconds.toFixed(2)} s`);
    console.log(`Ratio: ${ratio.toFixed(1)} (target: at least ${TARGET_RATIO})`);

    const settled = stepped.steps.filter(({ time }) => time >= SETTLED);
    const force = settled.reduce((sum, { loads }) => sum + loads[0].fy, 0) / settled.length;
    const pairs = {
      "Force [N/mm]": [direct.steps[0].loads[0].fy, force],
      "Exit strain": [direct.outcome.steady?.exit.strain ?? NaN, rolledStrain(settled[settled.length - 1])],
    };
    const differences = Object.entries(pairs).map(([name, [a, b]]) => {
      const percent = 100 * (a / b - 1);
      console.log(`${name}: steady ${a.toPrecision(5)}, incremental ${b.toPrecision(5)}, ${percent.toFixed(1)} %`);
      return Math.abs(percent);
    });
    return ratio >= TARGET_RATIO && Math.max(...differences) <= TOLERANCE_PERCENT;
  },
};

function timed<Outcome>(run: Generator<Step, Outcome>): { seconds: number; steps: Step[]; outcome: Outcome } {
  const start = performance.now();
  const steps: Step[] = [];
  let next = run.next();
  for (; !next.done; next = run.next()) steps.push(next.value);
  return { seconds: (performance.now() - start) / 1000, steps, outcome: next.value };
}

function rolledStrain({ mesh, cellData }: Step): number {
  const centres = cellCentres(mesh);
  let [area, strain] = [0, 0];
  cellSizes(mesh).forEach((size, cell) => {
    if (centres[2 * cell] < ROLLED[0] || centres[2 * cell] > ROLLED[1]) return;
    area += size;
    strain += size * cellData.strain.values[cell];
  });
  return strain / area;
}
