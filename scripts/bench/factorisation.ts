import { multiply } from "../../src/linear/pattern.js";
import { createSolver, type SolverChoice } from "../../src/linear/solver.js";
import type { Benchmark } from "./benchmark.js";
import { compileCholmod, runCholmod, type Factorised } from "./cholmod.js";
import { punchSystem, type LinearSystem } from "./factorisation-system.js";

const SIZES = [
  { side: 100, repeats: 10, withSkyline: true },
  { side: 317, repeats: 3, withSkyline: false },
];
const TURNS = 3;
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
      const contestants = [
        { run: (): Factorised => runOwn(system, "multifrontal", repeats), target: 1 },
        { run: (): Factorised => runCholmod(system, repeats, directory), target: TARGET_OVER_CHOLMOD },
      ];
      if (withSkyline) contestants.push({ run: () => runOwn(system, "skyline", repeats), target: TARGET_OVER_SKYLINE });
      const [own, ...rivals] = fastestInTurns(contestants.map(({ run }) => run));
      console.log(`${side * side} elements, the shortest processor time of ${TURNS * repeats}:`);
      console.log(describe(system, own));
      for (const [k, rival] of rivals.entries()) {
        const [ratio, { target }] = [rival.seconds / own.seconds, contestants[k + 1]];
        console.log(`${describe(system, rival)}, ${ratio.toFixed(2)} times as long (target: at least ${target})`);
        met &&= ratio >= target;
      }
    }
    return met;
  },
};

/** Taking turns exposes all to the same spells of other load on the machine. */
function fastestInTurns(runs: readonly (() => Factorised)[]): Factorised[] {
  const turns = Array.from({ length: TURNS }, () => runs.map((run) => run()));
  return runs.map((_, k) => turns.map((turn) => turn[k]).reduce((a, b) => (a.seconds <= b.seconds ? a : b)));
}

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
