import { dieStressBlocks } from "../results/die-findings.js";
import { runRows, singleStageRows, stageBlocks, totalRows } from "../results/findings.js";
import { slabRows, steadyRows } from "../results/steady-findings.js";
import type { Summary } from "../results/summary.js";
import { type Row, counted, labelled } from "./terminal.js";

/** A finished run in plain words, and then the stress in its dies. */
export function describeRun(summary: Summary, out: string): string {
  const dies = dieStressBlocks(summary).map(({ heading, rows }) => `${heading}\n${labelled(rows)}`);
  return [describeForming(summary, out), ...dies].join("\n\n");
}

/** A run of several stages has a block for each, and then one for the whole. */
function describeForming(summary: Summary, out: string): string {
  const { title, status, steps, iterations, remeshes, kernels, stages } = summary;
  const results: Row = ["Results", `${out} (open report.html in a browser, or workpiece.pvd and dies.pvd in ParaView)`];
  if (summary.analysis === "steady") {
    const solver: Row[] = summary.steady ? [["Solver", `${counted(iterations, "iteration")}, ${kernels} kernels`]] : [];
    const rows = [...steadyRows(summary), ...slabRows(summary.slab), ...solver, results];
    return `${title || "Run"}: steady analysis ${status}\n${labelled(rows)}`;
  }
  const heading = `${title || "Run"}: ${status} after ${counted(steps, "step")}`;
  const whole: Row[] = [
    ...runRows(summary),
    ...slabRows(summary.slab),
    ["Solver", `${counted(iterations, "iteration")}, ${counted(remeshes, "remesh", "remeshes")}, ${kernels} kernels`],
    results,
  ];
  if (stages.length <= 1) return `${heading}\n${labelled([...singleStageRows(summary), ...whole])}`;

  const blocks = stageBlocks(summary).map((block) => `${block.heading}\n${labelled(block.rows)}`);
  return [heading, ...blocks, `Whole run\n${labelled([...totalRows(summary), ...whole])}`].join("\n\n");
}
