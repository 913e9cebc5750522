import { type Benchmark, timeProcess } from "./benchmark.js";

const LIBRARY = new URL("../../dist/index.js", import.meta.url);
const CASE = new URL("../../cases/prandtl-punch.yaml", import.meta.url);
const MOST = { ratio: 25, iterations: 25, gigabytes: 1.5 };

/** Divisions that put a node under the edge of the punch, for about 10,000 and 100,000 elements. */
const SMALL = [140, 72] as const;
export const LARGE = [448, 224] as const;

export interface PunchSolve {
  /** Wall-clock time from the checked case to its solution: ordering, assembly and every iteration. */
  readonly seconds: number;
  readonly iterations: number;
  readonly load: number;
  /** The peak resident memory of the process. */
  readonly gigabytes: number;
}

export const punch: Benchmark = {
  title: "A cold solve of Prandtl's punch, from 10,000 to 100,000 elements, on one thread",
  run(directory: string): boolean {
    const [small, large] = [SMALL, LARGE].map((divisions) => solvePunch(divisions, 1, directory));
    const ratio = large.seconds / small.seconds;
    const iterations = Math.max(small.iterations, large.iterations);
    console.log(`Ratio: ${ratio.toFixed(1)} (target: at most ${MOST.ratio})`);
    console.log(`Iterations: ${iterations} (target: at most ${MOST.iterations})`);
    console.log(`Peak memory: ${large.gigabytes.toFixed(2)} GB (target: under ${MOST.gigabytes})`);
    return ratio <= MOST.ratio && iterations <= MOST.iterations && large.gigabytes < MOST.gigabytes;
  },
};

/** Solves with the built library in a process of its own, after a smaller solve that gets the code compiled. */
export function solvePunch([nx, ny]: readonly [number, number], threads: number, directory: string): PunchSolve {
  const program = `
    import { readFileSync } from "node:fs";
    import { parseCase, setThreads, steps } from ${JSON.stringify(LIBRARY)};
    const text = readFileSync(new URL(${JSON.stringify(CASE)}), "utf8");
    function solve(divisions) {
      const solving = steps(parseCase(text.replace(/divisions: \\[.*?\\]/, "divisions: " + divisions)));
      const start = performance.now();
      const { done, value } = solving.next();
      if (done) throw new Error(value.reason);
      const seconds = (performance.now() - start) / 1000;
      const gigabytes = (process.resourceUsage().maxRSS * 1024) / 1e9;
      return { seconds, iterations: value.iterations, load: value.loads[0].load, gigabytes };
    }
    setThreads(${threads});
    solve("[128, 64]");
    console.log(JSON.stringify(solve("[${nx}, ${ny}]")));`;
  const { output } = timeProcess(process.execPath, ["--input-type=module", "--eval", program], directory);
  const solve = JSON.parse(output) as PunchSolve;
  console.log(
    `${nx * ny} elements on ${threads} thread${threads > 1 ? "s" : ""}: ${solve.seconds.toFixed(2)} s, ` +
      `${solve.iterations} iterations, ${solve.gigabytes.toFixed(2)} GB, load ${solve.load.toFixed(2)} N`,
  );
  return solve;
}
