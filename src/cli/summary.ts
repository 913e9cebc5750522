import type { Point } from "../geometry/point.js";
import type { Fill, Lap, Pocket } from "../process/step.js";
import type { PeakLoad, Summary } from "../results/summary.js";
import { counted, labelled, rounded } from "./terminal.js";

type Row = readonly [label: string, value: string];

const NEWTONS_PER_TONNE = 9806.65;

const STOPS: Readonly<Record<NonNullable<Summary["stoppedBy"]>, string>> = {
  time: "",
  stroke: "",
  distance: ", stopped at the distance between the dies",
  load: ", stopped at the load limit",
  filled: ", stopped because the die is full",
};

/** A finished run in plain words. */
export function describeRun(summary: Summary, out: string): string {
  const { title, status, steps, iterations, remeshes, kernels, peakLoads, stoppedBy, fill, laps } = summary;
  const rows = labelled([
    ["Stroke", `${rounded(summary.stroke)} mm in ${rounded(summary.time)} s${stoppedBy ? STOPS[stoppedBy] : ""}`],
    ...listed("Peak load", peakLoads.map(describePeak)),
    ["Energy", `${rounded(summary.energy / 1000)} J`],
    ["Volume change", `${rounded(100 * summary.volumeChange, 2)} %`],
    ...listed("Die fill", fill ? [describeFill(fill), ...fill.pockets.map(describePocket)] : []),
    ...listed("Laps", laps.length === 0 && status === "completed" ? ["none"] : laps.map(describeLap)),
    ["Solver", `${counted(iterations, "iteration")}, ${counted(remeshes, "remesh", "remeshes")}, ${kernels} kernels`],
    ["Results", `${out} (open workpiece.pvd and dies.pvd in ParaView)`],
  ]);
  return `${title || "Run"}: ${status} after ${counted(steps, "step")}\n${rows}`;
}

function listed(label: string, values: readonly string[]): Row[] {
  return values.map((value, i) => [i === 0 ? label : "", value]);
}

function describePeak({ name, load, stroke }: PeakLoad): string {
  return `${name}: ${rounded(load / 1000)} kN (${rounded(load / NEWTONS_PER_TONNE)} tf) at ${rounded(stroke)} mm`;
}

function describeFill({ fraction, pockets }: Fill): string {
  if (pockets.length === 0) return `${rounded(100 * fraction)} %, no unfilled pocket`;
  // A die with a pocket must never read as full.
  return `${rounded(Math.min(100 * fraction, 99.99))} %, ${counted(pockets.length, "unfilled pocket")}`;
}

function describePocket({ dies, centre, volume, gap }: Pocket): string {
  return `${rounded(volume, 3)} mm³ in ${dies.join(" and ")} at ${place(centre)}, up to ${rounded(gap, 3)} mm short`;
}

function describeLap({ at, stroke, endsAt, length }: Lap): string {
  const now = `${rounded(length, 3)} mm long, with its root at ${place(endsAt)}`;
  return `folded at ${place(at)} at a stroke of ${rounded(stroke)} mm; ends ${now}`;
}

function place(point: Point): string {
  return `[${point.map((value) => rounded(Number(value.toFixed(6)))).join(", ")}]`;
}
