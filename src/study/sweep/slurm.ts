import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { replaceFile } from "../../results/folder.js";
import { SweepError } from "./error.js";
import type { Batch, Executor, WorkerCommand } from "./executor.js";
import { RUNS_FOLDER, SCRIPT_FILE } from "./folder.js";
import { queuedTasks, requireSlurm, slurm } from "./slurm-client.js";

/** Within Slurm's default MaxArraySize. A larger sweep gives each task several runs. */
const MOST_TASKS = 1000;
/** The options of sbatch that would change which tasks there are, or hide them from the sweep. */
const RESERVED = ["array", "clusters", "error", "output", "parsable", "quiet", "test-only", "wait", "wrap"];
/** Milliseconds between looks at the queue. They grow, to spare a controller that many people share. */
const PAUSE = { first: 250, longest: 10_000 };
/** How many looks in a row may fail, as they do while a controller restarts. */
const MOST_FAILURES = 30;

export interface SlurmOptions {
  /** The most tasks to run at once; by default, as many as Slurm allows. */
  readonly jobs?: number;
  /** Long options of sbatch, each as `NAME=VALUE` or `NAME`. */
  readonly settings?: readonly string[];
  readonly onSubmit?: (job: string) => void;
}

/** Runs a batch as one job array. The nodes must see Node, Tanzo, the case and the folder at the same paths. */
export function slurmArray(worker: WorkerCommand, { jobs, settings = [], onSubmit }: SlurmOptions): Executor {
  const options = settings.map(sbatchOption);
  requireSlurm();
  return async (batch: Batch): Promise<void> => {
    const { out, runs } = batch;
    const tasks = shareOut(runs);
    const script = join(out, SCRIPT_FILE);
    replaceFile(script, batchScript(tasks));
    // Slurm reads % in a log's path as a pattern, and cannot be given a path with a backslash at all.
    const logs = join(out, RUNS_FOLDER).replaceAll("%", "%%");
    const printed = await slurm("sbatch", [
      "--job-name=tanzo-sweep",
      "--ntasks=1",
      ...options,
      "--parsable",
      `--array=0-${tasks.length - 1}${jobs === undefined ? "" : `%${jobs}`}`,
      `--output=${logs.includes("\\") ? "/dev/null" : join(logs, "slurm-%A_%a.log")}`,
      ...[script, process.execPath, ...worker, out],
    ]);
    const job = /^(\d+)(;.*)?$/m.exec(printed)?.[1];
    if (job === undefined) throw new SweepError(`sbatch named no job: ${printed.trim()}`);
    batch.onWriters({ job });
    onSubmit?.(job);
    await follow(job, tasks, batch);
  };
}

function sbatchOption(setting: string): string {
  const name = /^(?:--)?([a-z][a-z-]+)(?:=|$)/.exec(setting)?.[1];
  if (name === undefined) throw new SweepError(`--slurm ${setting}: expected NAME=VALUE, as in partition=short`);
  // sbatch also takes the start of a name.
  if (RESERVED.some((reserved) => reserved.startsWith(name))) {
    throw new SweepError(`--slurm ${setting}: a sweep cannot leave this option of sbatch to you`);
  }
  return `--${setting.replace(/^--/, "")}`;
}

/** The runs of each task. */
export function shareOut(runs: readonly number[]): number[][] {
  const tasks = Array.from({ length: Math.min(runs.length, MOST_TASKS) }, (): number[] => []);
  runs.forEach((run, i) => tasks[i % tasks.length].push(run));
  return tasks;
}

/** It holds only numbers. Paths come as its arguments and values from the plan, so no shell ever parses a user's text. */
export function batchScript(tasks: readonly (readonly number[])[]): string {
  return [
    "#!/bin/sh",
    "# One task of a Tanzo sweep. The arguments are the command that starts a worker.",
    "# With a trap the shell outlasts SIGTERM until the worker has saved its run.",
    "trap 'exit 1' TERM",
    'case "$SLURM_ARRAY_TASK_ID" in',
    ...tasks.map((runs, task) => `  ${task}) runs='${runs.join(" ")}' ;;`),
    "esac",
    'for run in $runs; do "$@" --run "$run"; done',
    "",
  ].join("\n");
}

/** Waits until the job has left the queue, and cancels it on the signal. */
async function follow(job: string, tasks: readonly number[][], { signal, onEnd }: Batch): Promise<void> {
  const open = new Set(tasks.keys());
  let [pause, failures, cancelled] = [PAUSE.first, 0, false];
  while (open.size > 0) {
    await sleep(pause, undefined, { signal: cancelled ? undefined : signal }).catch(() => undefined);
    pause = Math.min(1.2 * pause, PAUSE.longest);
    let queued: Set<number>;
    try {
      if (signal?.aborted && !cancelled) {
        await slurm("scancel", [job]);
        [cancelled, pause] = [true, PAUSE.first];
      }
      queued = await queuedTasks(job);
      failures = 0;
    } catch (error) {
      if (++failures < MOST_FAILURES && !signal?.aborted) continue;
      throw new SweepError(`lost touch with Slurm job ${job}, which may still run: ${(error as Error).message}`);
    }
    for (const task of open) {
      if (queued.has(task)) continue;
      open.delete(task);
      const log = `${RUNS_FOLDER}/slurm-${job}_${task}.log`;
      for (const run of tasks[task]) onEnd(run, `the Slurm task ended without a result; see ${log}`);
    }
  }
}
