import type { Argv } from "yargs";
import { MOST_RUNS } from "../study/sweep/limits.js";
import { repeated, wholeNumber } from "./options.js";

/** The hidden command that a sweep starts for its runs. */
export const WORKER_COMMAND = "sweep-worker";
const MOST_JOBS = 1000;

export function sweepOptions<T>(command: Argv<T>) {
  return command
    .option("vary", { ...repeated("PATH=A,B,C or PATH=FROM:TO:COUNT; once for each value"), demandOption: true })
    .option("samples", wholeNumber("samples", 1, MOST_RUNS, "Runs of a Latin hypercube, in place of the full grid"))
    .option("seed", wholeNumber("seed", 0, 2 ** 32 - 1, "Of the Latin hypercube [default: 1]"))
    .option("jobs", wholeNumber("jobs", 1, MOST_JOBS, "Runs at a time [default: the cores, or what Slurm allows]"))
    .option("resume", { type: "boolean", describe: "Keep the completed runs, and go on with the others" })
    .option("force", { type: "boolean", describe: "Replace another sweep in the folder" })
    .option("executor", { choices: ["local", "slurm"] as const, requiresArg: true, describe: "[default: local]" })
    .option("slurm", repeated("An option of sbatch as NAME=VALUE, such as partition=short; once for each"))
    .check(({ executor }) => !Array.isArray(executor) || "--executor takes one value")
    .check(({ seed, samples }) => seed === undefined || samples !== undefined || "--seed needs --samples")
    .check(({ slurm, executor }) => slurm === undefined || executor === "slurm" || "--slurm needs --executor slurm");
}

export function workerOptions<T>(command: Argv<T>) {
  return command
    .positional("folder", { type: "string", demandOption: true })
    .option("run", wholeNumber("run", 1, MOST_RUNS, "The run to make; otherwise those that the parent sends"));
}
