import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { CaseError } from "../case/error.js";
import { loadCase } from "../case/load.js";
import { causeOf } from "../results/error.js";
import { findCases } from "../study/find-cases.js";
import { SHIPPED_CASES } from "../study/installation.js";
import { type CaseVerdict, junitReport } from "../study/junit.js";
import type { Verdict } from "../study/verdict.js";
import { verifyCase } from "../study/verify.js";
import { progressBar } from "./progress.js";
import { EXIT, type ExitCode, UsageError, counted, say, warn } from "./terminal.js";
import { verdictTable } from "./verdict-table.js";

export async function verifyCommand(paths: readonly string[], junit?: string): Promise<ExitCode> {
  const shipped = paths.length === 0;
  const files = new Set((shipped ? [SHIPPED_CASES] : paths).flatMap(casesAt));
  // Emptying the report first finds an unusable path early, and leaves no old passes behind if this run is killed.
  if (junit !== undefined) writeReport(junit, "");

  const progress = await progressBar();
  const verdicts: CaseVerdict[] = [];
  let badInput = false;
  for (const file of files) {
    const began = performance.now();
    let verdict: Verdict;
    try {
      verdict = verifyCase(loadCase(file), (step) => progress.show(step, basename(file)));
    } catch (error) {
      // One broken case must not hide the verdicts on the rest.
      badInput ||= error instanceof CaseError;
      const problem = error instanceof CaseError ? error.message : `unexpected error: ${causeOf(error)}`;
      verdict = { passed: false, problem, checks: [], warnings: [] };
    }
    progress.clear();
    const timed = { ...verdict, file: shipped ? basename(file) : file, seconds: (performance.now() - began) / 1000 };
    for (const warning of verdict.warnings) warn(`${timed.file}: ${warning}`);
    say(`${verdictTable(timed)}\n`);
    verdicts.push(timed);
  }

  if (junit !== undefined) writeReport(junit, junitReport(verdicts));
  const passes = verdicts.filter(({ passed }) => passed).length;
  say(`${passes} of ${counted(verdicts.length, "case")} passed`);
  if (badInput) return EXIT.badInput;
  return passes === verdicts.length ? EXIT.done : EXIT.failed;
}

function casesAt(path: string): string[] {
  let files: string[];
  try {
    files = findCases(path);
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${causeOf(error)}`);
  }
  if (files.length === 0) throw new UsageError(`${path} holds no .yaml, .yml or .json case`);
  return files;
}

function writeReport(path: string, content: string): void {
  // In `--junit cases/*.yaml` the first case would be taken for the report.
  if (/\.(ya?ml|json)$/i.test(path)) throw new UsageError(`--junit names the XML file to write, not a case: ${path}`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  } catch (error) {
    throw new UsageError(`cannot write ${path}: ${causeOf(error)}`);
  }
}
