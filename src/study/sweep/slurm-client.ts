import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { causeOf } from "../../results/error.js";
import { SweepError } from "./error.js";

const PROGRAMS = ["sbatch", "squeue", "scancel"] as const;

export function requireSlurm(): void {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const missing = PROGRAMS.find((name) => !folders.some((folder) => existsSync(join(folder, name))));
  if (missing === undefined) return;
  throw new SweepError(
    `--executor slurm needs Slurm, but there is no ${missing} on the PATH; start the sweep on a login node, or use --executor local`,
  );
}

/** The standard output of one of Slurm's programs. No shell reads the arguments. */
export function slurm(program: (typeof PROGRAMS)[number], args: readonly string[]): Promise<string> {
  // A user's own filters would hide our job from squeue and scancel.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)));
  return new Promise((resolve, reject) => {
    // In a group of its own, Ctrl-C cannot end sbatch between submitting a job and telling its number.
    const child = spawn(program, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    let [output, errors] = ["", ""];
    child.stdout.setEncoding("utf8").on("data", (text: string) => (output += text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => (errors += text));
    child.on("error", (error) => reject(new SweepError(`cannot run ${program}: ${causeOf(error)}`)));
    child.on("close", (code) =>
      code === 0 ? resolve(output) : reject(new SweepError(`${program} failed: ${errors.trim()}`)),
    );
  });
}

/** The tasks of a job array that wait or run. */
export async function queuedTasks(job: string): Promise<Set<number>> {
  try {
    const listed = await slurm("squeue", ["--noheader", "--all", "--array", `--jobs=${job}`, "--format=%K"]);
    return new Set(listed.match(/\d+/g)?.map(Number));
  } catch (error) {
    // Slurm forgets a job some minutes after its end.
    if (causeOf(error).includes("Invalid job id")) return new Set();
    throw error;
  }
}
