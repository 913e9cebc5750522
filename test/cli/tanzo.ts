import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { stringify } from "yaml";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));
export const CLI: string = join(ROOT, "dist/cli.js");

export interface Finished {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export function execute(cwd: string, program: string, ...args: string[]): Finished {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** The standard output of a program that has to succeed. */
export function outputOf(cwd: string, program: string, ...args: string[]): string {
  const { status, stdout, stderr } = execute(cwd, program, ...args);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} exited with ${status}\n${stdout}\n${stderr}`);
  return stdout;
}

/** Runs the built command line. */
export function tanzo(cwd: string, ...args: string[]): Finished {
  return execute(cwd, process.execPath, CLI, ...args);
}

export const TOP_DIE = {
  profile: [
    [0, 10],
    [40, 10],
  ],
  velocity: [0, -1],
};

/** Frictionless upsetting, which stays uniform: the load is 100 MPa on an area of π·10²·10/h. */
export const UPSETTING = {
  title: "Upsetting",
  geometry: "axisymmetric",
  mirror: { y: 0 },
  workpiece: { rectangle: { x: [0, 10], y: [0, 10] }, mesh: { divisions: [3, 3] } },
  material: { flow: { law: "constant", stress: 100 } },
  dies: { top: TOP_DIE },
  stop: { stroke: 2 },
  steps: 10,
};

export const FINAL_LOAD: number = (100 * Math.PI * 10 ** 3) / 8;

export function writeCase(folder: string, file: string, changes: object = {}): void {
  mkdirSync(dirname(join(folder, file)), { recursive: true });
  writeFileSync(join(folder, file), stringify({ ...UPSETTING, ...changes }));
}
