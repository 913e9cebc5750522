import { realpathSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, parse } from "node:path";
import { tally } from "../report/sweep/table.js";
import { parseAxis } from "../study/sweep/axis.js";
import type { WorkerCommand } from "../study/sweep/executor.js";
import { PAGE_FILE, TABLE_FILE } from "../study/sweep/folder.js";
import { planSweep } from "../study/sweep/plan.js";
import { localPool } from "../study/sweep/pool.js";
import { slurmArray } from "../study/sweep/slurm.js";
import { runSweep } from "../study/sweep/sweep.js";
import { work } from "../study/sweep/worker.js";
import { WORKER_COMMAND } from "./sweep-options.js";
import { EXIT, type ExitCode, complain, counted, inform, labelled, say } from "./terminal.js";

export interface SweepArguments {
  readonly case: string;
  readonly vary: readonly string[];
  readonly samples?: number;
  readonly seed?: number;
  readonly jobs?: number;
  readonly out?: string;
  readonly resume?: boolean;
  readonly force?: boolean;
  readonly executor?: "local" | "slurm";
  readonly slurm?: readonly string[];
}

export async function sweepCommand(args: SweepArguments): Promise<ExitCode> {
  const { jobs, resume, force } = args;
  const out = args.out ?? join("results", `${parse(args.case).name}-sweep`);
  const worker: WorkerCommand = [realpathSync(process.argv[1]), WORKER_COMMAND];
  const executor =
    args.executor === "slurm"
      ? slurmArray(worker, { jobs, settings: args.slurm, onSubmit: (job) => inform(`submitted Slurm job ${job}`) })
      : localPool(worker, jobs ?? availableParallelism());
  const plan = planSweep(args.case, args.vary.map(parseAxis), args);

  const { signal } = interruption();
  let ended = 0;
  const { runs } = await runSweep(plan, {
    out,
    executor,
    resume,
    force,
    signal,
    onRun: ({ number, status, reason }) =>
      say(`[${++ended}/${plan.variants.length}] run ${number} ${status}${status === "completed" ? "" : `: ${reason}`}`),
  });

  say(`${plan.title}: ${tally(runs)}`);
  say(
    labelled([
      ["Table", join(out, TABLE_FILE)],
      ["Page", join(out, PAGE_FILE)],
    ]),
  );
  const unfinished = runs.filter(({ status }) => status !== "completed").length;
  if (unfinished === 0) return EXIT.done;
  complain(
    signal.aborted
      ? "the sweep was interrupted; go on with --resume"
      : `${counted(unfinished, "run")} of ${runs.length} did not complete; the table says why`,
  );
  return EXIT.failed;
}

export function workerCommand(folder: string, run?: number): Promise<void> {
  return work(folder, run, interruption());
}

function interruption(): AbortController {
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => controller.abort());
  return controller;
}
