import { csvHeader, csvRecord } from "../../formats/csv.js";
import { type DieFigure, dieFigures } from "../../process/die-stress/figures.js";
import type { DieStressSummary } from "../../results/die-stress.js";
import { columnHeading } from "../../results/history.js";
import type { RollFigures } from "../../results/rolling.js";
import type { Summary } from "../../results/summary.js";

export interface SweepRun {
  /** Counted from 1. */
  readonly number: number;
  readonly status: "completed" | "failed" | "interrupted" | "invalid" | "waiting";
  readonly reason: string;
  readonly summary?: Summary;
  /** The run's own report, relative to the sweep's folder. */
  readonly report?: string;
}

/** One value for each run, where it has one. */
export interface Column<Cell> {
  readonly name: string;
  readonly unit: string;
  readonly cells: readonly Cell[];
}

export interface SweepTable {
  readonly title: string;
  /** A column holds numbers if all of its values are numbers in one unit, and otherwise text. */
  readonly varied: readonly Column<number | string>[];
  readonly runs: readonly SweepRun[];
}

/** A result, and how the page shows it. */
export interface Result extends Column<number | undefined> {
  readonly shown?: { readonly label: string; readonly unit: string; readonly factor: number; readonly chart: boolean };
}

/** The results that some run has. Only completed runs have any: half a stroke does not compare with a whole one. */
export function resultColumns(runs: readonly SweepRun[]): Result[] {
  const summaries = runs.map(({ status, summary }) => (status === "completed" ? summary : undefined));
  const column = (
    name: string,
    unit: string,
    of: (summary: Summary) => number | undefined,
    shown?: readonly [label: string, unit: string, factor: number, chart: boolean],
  ): Result => ({
    name,
    unit,
    cells: summaries.map((summary) => summary && of(summary)),
    shown: shown && { label: shown[0], unit: shown[1], factor: shown[2], chart: shown[3] },
  });
  const tools = new Set(summaries.flatMap((summary) => summary?.peakLoads.map(({ name }) => name) ?? []));
  const rolls = new Set(summaries.flatMap((summary) => summary?.steady?.rolls.map(({ name }) => name) ?? []));
  const stepped =
    (of: (summary: Summary) => number) =>
    (summary: Summary): number | undefined =>
      summary.steady ? undefined : of(summary);
  const allSteady = summaries.every((summary) => !summary || summary.steady);
  const ofRoll = (name: string): Result[] => {
    const roll = ({ steady }: Summary): RollFigures | undefined => steady?.rolls.find((one) => one.name === name);
    const label = (text: string): string => (rolls.size > 1 ? `${text}, ${name}` : text);
    // The sign that says whether the roll drives, and the size for the whole width.
    const torque = (s: Summary): number | undefined =>
      roll(s) && Math.sign(roll(s)!.torque) * Math.abs(s.peakLoads.find((load) => load.name === name)?.torque ?? 0);
    const radius = (s: Summary): number | undefined => (s.steady?.flattened ? roll(s)?.radius : undefined);
    return [
      column(`${name}.drivingTorque`, "N mm", torque, [label("Torque"), "N·m", 1e-3, true]),
      column(`${name}.forwardSlip`, "", (s) => roll(s)?.forwardSlip, [label("Forward slip"), "%", 100, true]),
      column(`${name}.neutralPoint`, "mm", (s) => roll(s)?.neutralPoint?.x, [label("Neutral point"), "mm", 1, true]),
      column(`${name}.radius`, "mm", radius, [label("Flattened radius"), "mm", 1, true]),
    ];
  };
  const stressed = summaries.flatMap((summary) => summary?.dieStress ?? []);
  const ofDie = (name: string): Result[] => {
    const die = ({ dieStress }: Summary): DieStressSummary | undefined => dieStress?.find((one) => one.name === name);
    const bodies = Math.max(...stressed.map((one) => (one.name === name && one.loaded?.length) || 1));
    const failed = (s: Summary): number | undefined => die(s) && Number(die(s)!.status === "failed");
    const anyFailed = stressed.some((one) => one.name === name && one.status === "failed");
    return [
      column(`dieStress.${name}.failed`, "", failed, anyFailed ? [`Failed, ${name}`, "", 1, false] : undefined),
      ...dieFigures(name, bodies - 1).map((figure) => {
        const label = dieLabel(name, figure);
        const shown = label === undefined ? undefined : ([label, figure.unit, 1, true] as const);
        return column(figure.name, figure.unit, (s) => figure.of(die(s) ?? {}), shown);
      }),
    ];
  };
  return [
    // In a steady flow the greatest load may be one that only spreads a die, so the page shows each.
    column(
      "peakLoad",
      "N",
      (s) => Math.max(0, ...s.peakLoads.map(({ load }) => load)),
      allSteady ? undefined : ["Peak load", "kN", 1e-3, true],
    ),
    ...[...tools].map((tool) =>
      column(
        `${tool}.peakLoad`,
        "N",
        (s) => s.peakLoads.find(({ name }) => name === tool)?.load,
        allSteady ? [`Force, ${tool}`, "kN", 1e-3, true] : undefined,
      ),
    ),
    ...[...rolls].flatMap(ofRoll),
    column("power", "W", (s) => s.steady?.power, ["Power", "kW", 1e-3, true]),
    column("exit.thickness", "mm", (s) => s.steady?.exit.thickness),
    column("exit.speed", "mm/s", (s) => s.steady?.exit.speed),
    column("exit.strain", "", (s) => s.steady?.exit.strain, ["Exit strain", "", 1, true]),
    column("exit.temperature", "degC", (s) => s.temperature && s.steady?.exit.temperature, [
      "Exit temperature",
      "°C",
      1,
      true,
    ]),
    column(
      "energy",
      "N mm",
      stepped((s) => s.energy),
      ["Energy", "kJ", 1e-6, true],
    ),
    column(
      "stroke",
      "mm",
      stepped((s) => s.stroke),
      ["Stroke", "mm", 1, false],
    ),
    column(
      "time",
      "s",
      stepped((s) => s.time),
    ),
    column("fill", "", (s) => s.fill?.fraction, ["Fill", "%", 100, true]),
    column(
      "laps",
      "",
      stepped((s) => s.laps.length),
      ["Laps", "", 1, false],
    ),
    column("springback", "mm", (s) => s.release?.springback.value, ["Springback", "mm", 1, true]),
    ...(["width", "height", "bore"] as const).map((size) =>
      column(`springback.${size}`, "mm", ({ release }) => {
        const [before, after] = [release?.loaded[size], release?.released[size]];
        return before === undefined || after === undefined ? undefined : after - before;
      }),
    ),
    ...(["effective", "tension", "compression"] as const).map((kind) =>
      column(
        `residualStress.${kind}`,
        "MPa",
        (s) => s.release?.residualStress[kind].value,
        kind === "effective" ? ["Residual stress", "MPa", 1, true] : undefined,
      ),
    ),
    ...[...new Set(stressed.map(({ name }) => name))].flatMap(ofDie),
    column("damage.max", "", (s) => s.damage?.max, ["Greatest damage", "", 1, true]),
    column("temperature.peak", "degC", (s) => s.temperature?.peak, ["Peak temperature", "°C", 1, true]),
    column("volumeChange", "", (s) => s.volumeChange, ["Volume change", "%", 100, false]),
    column(
      "stepsTaken",
      "",
      stepped((s) => s.steps),
    ),
    column(
      "remeshes",
      "",
      stepped((s) => s.remeshes),
    ),
    column("warnings", "", (s) => s.warnings.length, ["Warnings", "", 1, false]),
  ].filter(({ cells }) => cells.some((cell) => cell !== undefined));
}

const DIE_LABELS: Readonly<Partial<Record<DieFigure["quantity"], string>>> = {
  effective: "Stress",
  tension: "Tension",
  hoop: "Hoop stress",
};

/** Of the figures that the page shows: those by which an interference is chosen. */
function dieLabel(die: string, { quantity, body, state }: DieFigure): string | undefined {
  const of = body > 0 ? `${die}, ring ${body}` : die;
  if (state === "assembled") return quantity === "fitPressure" ? `Fit pressure, ${of}` : undefined;
  if (quantity === "margin") return `Margin, ${of}`;
  const label = body === 0 && DIE_LABELS[quantity];
  return label ? `${label}, ${of}` : undefined;
}

/** It holds no date, path or duration, so the same sweep gives the same bytes wherever it ran. */
export function sweepCsv({ varied, runs }: SweepTable): string {
  const columns: Column<number | string | undefined>[] = [
    { name: "run", unit: "", cells: runs.map(({ number }) => number) },
    ...varied,
    { name: "status", unit: "", cells: runs.map(({ status }) => status) },
    ...resultColumns(runs),
    { name: "reason", unit: "", cells: runs.map(({ reason }) => reason) },
  ];
  const rows = runs.map((_, row) => csvRecord(columns.map(({ cells }) => cells[row])));
  return csvHeader(columns.map(columnHeading)) + rows.join("");
}

/** As in "5 completed, 1 failed". */
export function tally(runs: readonly SweepRun[]): string {
  return (["completed", "failed", "invalid", "interrupted", "waiting"] as const)
    .map((status) => ({ status, count: runs.filter((run) => run.status === status).length }))
    .flatMap(({ status, count }) => (count > 0 ? `${count} ${status}` : []))
    .join(", ");
}
