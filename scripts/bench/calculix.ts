import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { timeProcess } from "./benchmark.js";

/** CalculiX solves an axisymmetric model as a wedge of 2°, and prints the forces on that wedge. */
const WEDGES = 180;

export interface CalculixRun {
  readonly seconds: number;
  /** The step time at the end of each increment, and the axial force then on the whole ring, in N. */
  readonly times: number[];
  readonly forces: number[];
  /** At each of those times, the radial and axial displacement of each node that the deck prints, in mm. */
  readonly displacements: number[][][];
}

export function calculixVersion(): string {
  const { error, stdout } = spawnSync("ccx", ["-v"], { encoding: "utf8" });
  if (error) throw new Error(`CalculiX did not start (${error.message}). On Debian: apt-get install calculix-ccx`);
  return /Version (\S+)/.exec(stdout)?.[1] ?? "of unknown version";
}

/** Times CalculiX, by default on every core, on an axisymmetric deck that prints the total force on one node set. */
export function runCalculix(deck: string, directory: string, threads: number = availableParallelism()): CalculixRun {
  writeFileSync(join(directory, "calculix.inp"), deck);
  const { seconds, output } = timeProcess("ccx", ["calculix"], directory, {
    OMP_NUM_THREADS: String(threads),
  });
  writeFileSync(join(directory, "calculix.log"), output);
  const printed = readFileSync(join(directory, "calculix.dat"), "utf8");
  const totals = [...printed.matchAll(/total force .* time\s+(\S+)\s+\S+\s+(\S+)/g)];
  const tables = [...printed.matchAll(/displacements .*\n\n((?: +\d+ .*\n)+)/g)];
  return {
    seconds,
    times: totals.map(([, time]) => Number(time)),
    forces: totals.map(([, , force]) => WEDGES * Number(force)),
    displacements: tables.map(([, rows]) => [...rows.matchAll(/\d+ +(\S+) +(\S+).*/g)].map(([, x, y]) => [+x, +y])),
  };
}
