import { readFileSync } from "node:fs";
import { parse } from "yaml";
import type { Benchmark } from "./benchmark.js";
import { BILLET, upsettingCase } from "./billet.js";
import { cpuRun } from "./cpu-run.js";
import { POISSON_RATIO, YOUNG_MODULUS } from "./upsetting-deck.js";

const HUB = new URL("../../cases/closed-die-forging.yaml", import.meta.url);
const TARGET_RATIO = 3;

export const elastic: Benchmark = {
  title: "The processor time of an elastic-plastic run over that of a rigid-plastic one",
  run(): boolean {
    const ratios = [
      ratioOf(`Lippmann's billet, ${BILLET.divisions.join("×")} elements`, upsettingCase(BILLET)),
      ratioOf("The hub, with remeshing", parse(readFileSync(HUB, "utf8")) as object),
    ];
    return ratios.every((ratio) => ratio <= TARGET_RATIO);
  },
};

function ratioOf(title: string, input: { material?: object }): number {
  const material = { ...input.material, youngsModulus: YOUNG_MODULUS, poissonsRatio: POISSON_RATIO };
  const cases = ["penalty", "elastic-plastic"].map((formulation) => ({ ...input, material, solver: { formulation } }));
  console.log(title);
  // A run of each kind first, so that neither pays for compiling its code.
  cases.forEach(cpuRun);
  const [rigid, elasticPlastic] = cases.map((each) => {
    const { seconds, steps, iterations, remeshes } = cpuRun(each);
    const counts = `${steps} steps, ${iterations} iterations, ${remeshes} remeshes`;
    console.log(`  ${each.solver.formulation}: ${seconds.toFixed(2)} s, ${counts}`);
    return seconds;
  });
  const ratio = elasticPlastic / rigid;
  console.log(`  Ratio: ${ratio.toFixed(2)} (target: at most ${TARGET_RATIO})`);
  return ratio;
}
