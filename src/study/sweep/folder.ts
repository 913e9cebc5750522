import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, rmdirSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { OutputError, causeOf } from "../../results/error.js";
import { FRAME_FOLDER, SUMMARY_FILE, claimFolder, readSummary, replaceFile } from "../../results/folder.js";
import type { Plan } from "./plan.js";

/** The version of sweep.json. Any change to what a `Plan` holds needs a new number and a migration in `readPlan`. */
export const PLAN_FORMAT = 1;
export const PLAN_FILE = "sweep.json";
export const TABLE_FILE = "sweep.csv";
export const PAGE_FILE = "sweep.html";
export const SCRIPT_FILE = "sweep.sbatch";
export const LOCK_FILE = "sweep.lock";
export const RUNS_FOLDER = "runs";
const GENERATOR = "tanzo sweep";

/** A run's result folder, relative to the sweep's. Runs count from 1. */
export function runFolder(run: number): string {
  return `${RUNS_FOLDER}/${String(run).padStart(4, "0")}`;
}

/** Holds the reason why a run has no summary of its ending. */
export function failureFile(out: string, run: number): string {
  return join(out, `${runFolder(run)}.error`);
}

/** Undefined if the folder holds no sweep. */
export function readPlan(out: string): Plan | undefined {
  let stored: (Plan & { generator?: string; format?: number }) | null;
  try {
    stored = JSON.parse(readFileSync(join(out, PLAN_FILE), "utf8")) as typeof stored;
  } catch {
    return undefined;
  }
  if (stored?.generator !== GENERATOR) return undefined;
  if (stored.format !== PLAN_FORMAT) {
    throw new OutputError(
      `${out} holds a sweep in format ${stored.format}, but this version of Tanzo reads format ${PLAN_FORMAT}; update Tanzo`,
    );
  }
  if (typeof stored.file !== "string" || !Array.isArray(stored.varied) || !Array.isArray(stored.variants)) {
    throw new OutputError(`${join(out, PLAN_FILE)} is damaged; choose another folder`);
  }
  return { ...stored, file: resolve(out, stored.file) };
}

export interface Claim {
  readonly resume?: boolean;
  readonly force?: boolean;
}

/** Whether the runs in the folder are kept. Throws an `OutputError` rather than let the sweep replace what it may not. */
export function keepsRuns(out: string, plan: Plan, { resume, force }: Claim): boolean {
  const earlier = readPlan(out);
  if (!earlier) {
    const names = [PLAN_FILE, TABLE_FILE, PAGE_FILE, SCRIPT_FILE, LOCK_FILE, RUNS_FOLDER];
    const foreign = names.find((name) => existsSync(join(out, name)));
    if (foreign === undefined) return false;
    throw new OutputError(`${out} holds a ${foreign} that is not part of a sweep; move that or choose another folder`);
  }
  const same = (part: (plan: Plan) => unknown): boolean => JSON.stringify(part(earlier)) === JSON.stringify(part(plan));
  const sameValues = same(({ varied, variants }) => [varied.map(({ keys }) => keys), variants.map((v) => v.values)]);
  if (sameValues && same(({ variants }) => variants.map(({ fingerprint }) => fingerprint))) return resume === true;
  if (force) return false;
  if (!sameValues || earlier.file !== resolve(plan.file)) {
    throw new OutputError(
      `${out} holds another sweep, of ${earlier.varied.map(({ path }) => path).join(" and ")} in ${relative(".", earlier.file)}; choose another folder, or replace it with --force`,
    );
  }
  if (!resume) return false;
  throw new OutputError(`cannot resume in ${out}: the case or one of its files has changed since; sweep it afresh`);
}

/** Stores the plan. Unless the runs are kept, it first clears out what an earlier sweep wrote, and only that. */
export function claimSweepFolder(out: string, plan: Plan, keep: boolean): void {
  try {
    mkdirSync(out, { recursive: true });
    const earlier = readPlan(out);
    for (const name of [TABLE_FILE, PAGE_FILE]) rmSync(join(out, name), { force: true });
    if (earlier && !keep) clearRuns(out, earlier);
    const file = relative(out, plan.file).replaceAll(sep, "/");
    const stored = { format: PLAN_FORMAT, generator: GENERATOR, ...plan, file };
    replaceFile(join(out, PLAN_FILE), `${JSON.stringify(stored, null, 2)}\n`, true);
    mkdirSync(join(out, RUNS_FOLDER), { recursive: true });
  } catch (error) {
    if (error instanceof OutputError) throw error;
    const isFile = (error as NodeJS.ErrnoException).code === "EEXIST";
    const cause = isFile ? "a file is in the way" : causeOf(error);
    throw new OutputError(`cannot write results to ${out}: ${cause}`, { cause: error });
  }
}

function clearRuns(out: string, { variants }: Plan): void {
  rmSync(join(out, SCRIPT_FILE), { force: true });
  const runs = join(out, RUNS_FOLDER);
  for (const name of existsSync(runs) ? readdirSync(runs) : []) {
    if (/^(\d{4,}\.error|slurm-\d+_\d+\.log)$/.test(name)) rmSync(join(runs, name));
  }
  variants.forEach(({ fingerprint }, i) => {
    const folder = join(out, runFolder(i + 1));
    const summary = readSummary(folder);
    if (!summary || summary.case.fingerprint !== fingerprint) return;
    claimFolder(folder, JSON.stringify({ ...summary, status: "running" }));
    rmSync(join(folder, SUMMARY_FILE));
    for (const left of [join(folder, FRAME_FOLDER), folder]) if (readdirSync(left).length === 0) rmdirSync(left);
  });
}
