import { existsSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { sweepPage } from "../../report/sweep/page.js";
import { type SweepRun, type SweepTable, sweepCsv } from "../../report/sweep/table.js";
import { REPORT_FILE, readSummary, replaceFile } from "../../results/folder.js";
import { loadCurve, variedColumns } from "./collect.js";
import type { Executor } from "./executor.js";
import { type Claim, PAGE_FILE, TABLE_FILE, claimSweepFolder, failureFile, keepsRuns, runFolder } from "./folder.js";
import { refuseIfBusy, removeLock, writeLock } from "./lock.js";
import type { Plan } from "./plan.js";

export interface SweepOptions extends Claim {
  readonly out: string;
  readonly executor: Executor;
  readonly signal?: AbortSignal;
  /** Called for each run that is invalid, was done before, or ends. */
  readonly onRun?: (run: SweepRun) => void;
}

/** Makes the runs of a plan that are not complete, then writes the table and the page, however those ended. */
export async function runSweep(plan: Plan, options: SweepOptions): Promise<SweepTable> {
  const { out, executor, signal, onRun } = options;
  const keep = keepsRuns(out, plan, options);
  await refuseIfBusy(out);
  claimSweepFolder(out, plan, keep);
  writeLock(out);

  const runs = plan.variants.map((_, i) => {
    rmSync(failureFile(out, i + 1), { force: true });
    return stateOf(out, plan, i + 1);
  });
  const isSettled = ({ status }: SweepRun): boolean => status === "completed" || status === "invalid";
  for (const run of runs) if (isSettled(run)) onRun?.(run);
  const open = runs.filter((run) => !isSettled(run)).map(({ number }) => number);
  let started = false;
  if (open.length > 0 && !signal?.aborted) {
    await executor({
      out: resolve(out),
      runs: open,
      signal,
      onWriters(writers) {
        started = true;
        writeLock(out, writers);
      },
      onEnd(number, silence) {
        const run = (runs[number - 1] = stateOf(out, plan, number, signal?.aborted ? undefined : silence));
        if (run.status !== "waiting") onRun?.(run);
      },
    }).catch((error: unknown) => {
      // Otherwise the lock stays, since it names what may still be at work.
      if (!started) removeLock(out);
      throw error;
    });
  }

  const table = { title: plan.title, varied: variedColumns(plan), runs };
  replaceFile(join(out, TABLE_FILE), sweepCsv(table));
  replaceFile(
    join(out, PAGE_FILE),
    sweepPage(table, (run) => loadCurve(out, run)),
  );
  removeLock(out);
  return table;
}

/** A run as its folder shows it. With `silence`, one that has not ended counts as failed for that reason. */
function stateOf(out: string, plan: Plan, number: number, silence?: string): SweepRun {
  const { problem, fingerprint } = plan.variants[number - 1];
  if (problem !== undefined) return { number, status: "invalid", reason: problem };
  const failure = failureFile(out, number);
  if (existsSync(failure)) return { number, status: "failed", reason: readFileSync(failure, "utf8") };
  const folder = runFolder(number);
  const found = readSummary(join(out, folder));
  const summary = found?.case.fingerprint === fingerprint ? found : undefined;
  if (summary && summary.status !== "running") {
    const report = existsSync(join(out, folder, REPORT_FILE)) ? `${folder}/${REPORT_FILE}` : undefined;
    return { number, status: summary.status, reason: summary.reason, summary, report };
  }
  if (silence !== undefined) return { number, status: "failed", reason: silence };
  return { number, status: "waiting", reason: "the sweep stopped before this run was made" };
}
