import { multiply } from "../../src/linear/pattern.js";
import { createSolver, type SolverChoice } from "../../src/linear/solver.js";
import type { Benchmark } from "./benchmark.js";
import { compileCholmod, runCholmod, type Factorised } from "./cholmod.js";
import { punchSystem, type LinearSystem } from "./factorisation-system.js";

const SIZES = [
  { side: 100, repeats: 30, withSkyline: true },
  { side: 317, repeats: 5, withSkyline: false },
];
const TARGET_OVER_CHOLMOD = 1;
const TARGET_OVER_SKYLINE = 3;
const MOST_BACKWARD_ERROR = 1e-13;

export const factorisation: Benchmark = {
  title: "Numeric factorisation of a punch's tangent on one thread, against CHOLMOD with OpenBLAS and the skyline",
  run(directory: string): boolean {
    compileCholmod(directory);
    let met = true;
    for (const { side, repeats, withSkyline } of SIZES) {
      const system = punchSystem(side);
      console.log(`${side * side} elements, the shortest processor time of ${repeats}:`);
      const own = runOwn(system, "multifrontal", repeats);
      console.log(describe(system, own));
      const rivals: [Factorised, number][] = [[runCholmod(system, repeats, directory), TARGET_OVER_CHOLMOD]];
      if (withSkyline) rivals.push([runOwn(system, "skyline", repeats), TARGET_OVER_SKYLINE]);
      for (const [rival, target] of rivals) {
        const ratio = rival.seconds / own.seconds;
        console.log(`${describe(system, rival)}, ${ratio.toFixed(2)} times as long (target: at least ${target})`);
        met &&= ratio >= target;
      }
    }
    return met;
  },
};

function runOwn({ pattern, points, values, load }: LinearSystem, name: SolverChoice, repeats: number): Factorised {
  const solver = createSolver(pattern, name, points);
  solver.values.set(values);
  let seconds = Infinity;
  for (let repeat = 0; repeat < repeats; repeat++) {
    const start = process.cpuUsage();
    if (!solver.factor()) throw new Error(`The ${name} factorisation failed`);
    const { user, system } = process.cpuUsage(start);
    seconds = Math.min(seconds, (user + system) / 1e6);
  }
  const solution = load.slice();
  solver.solve(solution);
  return { name, seconds, solution };
}

/** Throws unless the solution is right, by its backward error |A·x − b| / (|A|·|x|) in the largest entries. */
function describe({ pattern, values, load }: LinearSystem, { name, seconds, solution }: Factorised): string {
  const product = new Float64Array(pattern.size);
  multiply(pattern, values, solution, product);
  const error = largest(product.map((value, i) => value - load[i])) / (largest(values) * largest(solution));
  if (!(error <= MOST_BACKWARD_ERROR)) throw new Error(`${name} has a backward error of ${error}`);
  return `  ${name}: ${(1000 * seconds).toFixed(1)} ms, backward error ${error.toExponential(0)}`;
}

function largest(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}
