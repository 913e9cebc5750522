import { join, parse } from "node:path";
import { loadCase } from "../case/load.js";
import type { FrameFormat } from "../results/frame-format.js";
import { runCase } from "../study/run.js";
import { progressBar } from "./progress.js";
import { describeRun } from "./summary.js";
import { EXIT, type ExitCode, complain, inform, say, warn } from "./terminal.js";

export interface RunArguments {
  readonly case: string;
  readonly out?: string;
  readonly json?: boolean;
  readonly resume?: boolean;
  readonly force?: boolean;
  readonly checkpoint?: number;
  readonly format: FrameFormat;
}

export async function runCommand(args: RunArguments): Promise<ExitCode> {
  const loaded = loadCase(args.case);
  const out = args.out ?? join("results", parse(args.case).name);
  loaded.notes.forEach(inform);
  loaded.warnings.forEach(warn);

  const interruption = new AbortController();
  // A steady analysis has no step to stop after, so a signal ends it at once.
  for (const signal of loaded.model.steady ? [] : ["SIGINT", "SIGTERM"]) process.on(signal, () => interruption.abort());
  const progress = await progressBar();
  const summary = await runCase(loaded, {
    out,
    format: args.format,
    resume: args.resume,
    force: args.force,
    checkpoint: args.checkpoint,
    signal: interruption.signal,
    onStep: (step) => progress.show(step),
  }).finally(() => progress.clear());

  summary.warnings.slice(loaded.warnings.length).forEach(warn);
  say(args.json ? JSON.stringify({ ...summary, out }, null, 2) : describeRun(summary, out));
  if (summary.status === "completed")
    return summary.dieStress?.some(({ status }) => status === "failed") ? EXIT.failed : EXIT.done;
  complain(summary.status === "interrupted" ? `${summary.reason}; go on with --resume` : summary.reason);
  return EXIT.failed;
}
