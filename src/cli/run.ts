import { join, parse } from "node:path";
import { loadCase } from "../case/load.js";
import type { FrameFormat } from "../results/frame-format.js";
import type { PeakLoad, Summary } from "../results/summary.js";
import { runCase } from "../study/run.js";
import { progressBar } from "./progress.js";
import { EXIT, type ExitCode, complain, counted, labelled, rounded, say, warn } from "./terminal.js";

export interface RunArguments {
  readonly case: string;
  readonly out?: string;
  readonly json?: boolean;
  readonly format: FrameFormat;
}

const NEWTONS_PER_TONNE = 9806.65;

export async function runCommand(args: RunArguments): Promise<ExitCode> {
  const loaded = loadCase(args.case);
  const out = args.out ?? join("results", parse(args.case).name);
  loaded.warnings.forEach(warn);

  const interruption = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => interruption.abort());
  const progress = await progressBar();
  const summary = await runCase(loaded, {
    out,
    format: args.format,
    signal: interruption.signal,
    onStep: (step) => progress.show(step),
  }).finally(() => progress.clear());

  summary.warnings.slice(loaded.warnings.length).forEach(warn);
  say(args.json ? JSON.stringify({ ...summary, out }, null, 2) : describe(summary, out));
  if (summary.status === "completed") return EXIT.done;
  complain(summary.reason);
  return EXIT.failed;
}

function describe(summary: Summary, out: string): string {
  const { title, status, steps, iterations, kernels, peakLoads } = summary;
  const rows = labelled([
    ["Stroke", `${rounded(summary.stroke)} mm in ${rounded(summary.time)} s`],
    ...peakLoads.map((peak, i) => [i === 0 ? "Peak load" : "", describePeak(peak)] as const),
    ["Energy", `${rounded(summary.energy / 1000)} J`],
    ["Volume change", `${rounded(100 * summary.volumeChange, 2)} %`],
    ["Solver", `${counted(iterations, "iteration")}, ${kernels} kernels`],
    ["Results", `${out} (open workpiece.pvd and dies.pvd in ParaView)`],
  ]);
  return `${title || "Run"}: ${status} after ${counted(steps, "step")}\n${rows}`;
}

function describePeak({ name, load, stroke }: PeakLoad): string {
  return `${name}: ${rounded(load / 1000)} kN (${rounded(load / NEWTONS_PER_TONNE)} tf) at ${rounded(stroke)} mm`;
}
