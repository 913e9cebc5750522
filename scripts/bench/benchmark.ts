import { spawnSync } from "node:child_process";

export interface Benchmark {
  readonly title: string;
  /** Works in an empty directory and prints its figures. False if it misses a target. */
  run(directory: string): boolean;
}

export interface Timed {
  /** Wall-clock time from the start of the process to its exit. */
  readonly seconds: number;
  readonly output: string;
}

/** Runs a program to its end, and throws with the last of its output if it fails. */
export function timeProcess(
  command: string,
  args: readonly string[],
  directory: string,
  env: Record<string, string> = {},
): Timed {
  const start = performance.now();
  const result = spawnSync(command, args, {
    cwd: directory,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  if (result.error) throw result.error;
  const output = result.stdout + result.stderr;
  if (result.status !== 0) {
    const tail = output.trimEnd().split("\n").slice(-12).join("\n");
    throw new Error(`${[command, ...args].join(" ")} ended with ${result.signal ?? result.status}:\n${tail}`);
  }
  return { seconds, output };
}

/** Linear interpolation in a curve whose x ascends. The ends forgive the rounding of a printed x. */
export function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const tolerance = 1e-6 * Math.abs(x);
  const after = xs.findIndex((value) => value >= x - tolerance);
  if (after >= 0 && xs[after] <= x + tolerance) return ys[after];
  if (after <= 0) throw new RangeError(`${x} is outside the results, which run from ${xs[0]} to ${xs.at(-1)}`);
  return ys[after - 1] + ((ys[after] - ys[after - 1]) * (x - xs[after - 1])) / (xs[after] - xs[after - 1]);
}
