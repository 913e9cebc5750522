import type { Grid } from "../formats/grid.js";
import type { Point } from "../geometry/point.js";
import { lineChart } from "../report/chart.js";
import { REVOLVED_STRESSES, withUnit } from "../report/colours.js";
import { diePicture } from "../report/die-picture.js";
import { fieldNames } from "../report/fields.js";
import { hillChart } from "../report/hill.js";
import { framePicture, sectionMirrors } from "../report/picture.js";
import { rangeOf } from "../report/scale.js";
import { describeLoading } from "../results/die-findings.js";
import { type HistoryColumn, type Result, readDieGrid, readHills, readResult } from "../results/read.js";
import { writePicture } from "./picture-file.js";
import type { PlotOptions } from "./plot-options.js";
import { EXIT, type ExitCode, UsageError, rounded, say, stageHeading } from "./terminal.js";

/** How the history's units are shown, and what its values are then divided by. */
const UNITS = new Map<string, readonly [string, number]>([
  ["N", ["kN", 1000]],
  ["N mm", ["N·m", 1000]],
  ["mm3", ["mm³", 1]],
  ["degC", ["°C", 1]],
]);

interface Plot {
  readonly svg: string;
  readonly subject: string;
}

/** Draws a frame, some curves, a die or the friction hill of a result. */
export async function plotCommand(options: PlotOptions): Promise<ExitCode> {
  const result = readResult(options.result);
  if (result.frames.length === 0) throw new UsageError(`${options.result} holds no finished step to draw`);
  const { curve, against } = options;
  const { svg, subject } = options.hill
    ? hill(result)
    : curve
      ? curves(result, curve, against)
      : options.die === undefined
        ? frame(result, options)
        : die(result, options);
  await writePicture(options.out, svg);
  say(`Wrote ${options.out}: ${subject}`);
  return EXIT.done;
}

function hill({ folder }: Result): Plot {
  const hills = readHills(folder);
  if (hills.length === 0)
    throw new UsageError(
      `${folder} has no friction hill; only a flat rolling pass or a steady flow over rolls has one`,
    );
  return { svg: hillChart(hills), subject: `the friction hill by ${hills.map(({ name }) => name).join(", ")}` };
}

function die({ folder, summary }: Result, options: PlotOptions): Plot {
  const dies = summary.dieStress ?? [];
  const found = dies.find(({ name }) => name === options.die);
  if (!found) {
    const offered = dies.map(({ name }) => name).join(", ");
    const remedy = offered ? `choose from ${offered}` : "give the die the key stress, and run its case to the end";
    throw new UsageError(`${folder} has no stress for a die ${JSON.stringify(options.die)}; ${remedy}`);
  }
  const { name, files, reason = "its files were not written" } = found;
  if (!files) throw new UsageError(`there is no stress in ${name} to draw: ${reason}`);
  const file = options.assembled ? files.assembled : files.loaded;
  if (!file) throw new UsageError(`${name} has no rings, so it has no assembled state`);
  const grid = readDieGrid(folder, file);
  const axisymmetric = summary.geometry === "axisymmetric";
  const subject = `${name} ${options.assembled ? "as assembled" : describeLoading(found, summary)}`;
  const svg = diePicture(grid, {
    field: chosenField(grid, options.field ?? "effectiveStress", axisymmetric),
    mesh: options.mesh,
    axisymmetric,
    mirror: options["no-mirror"] ? {} : sectionMirrors(summary),
    title: summary.title,
    caption: subject,
  });
  return { svg, subject };
}

/** Undefined for none. */
function chosenField(grid: Grid, named: string, axisymmetric: boolean): string | undefined {
  const revolved = axisymmetric ? Object.entries(REVOLVED_STRESSES) : [];
  const aliases = new Map(revolved.map(([part, name]) => [`stress.${name.toLowerCase()}`, `stress.${part}`]));
  const field = aliases.get(named) ?? named;
  const offered = [...fieldNames(grid), ...aliases.keys(), "none"];
  if (!offered.includes(field))
    throw new UsageError(`there is no field ${JSON.stringify(named)}; choose from ${offered.join(", ")}`);
  return field === "none" ? undefined : field;
}

function frame(result: Result, options: PlotOptions): Plot {
  const { summary, frames } = result;
  const index = chosenFrame(result, options);
  const workpiece = result.grid("workpiece", index)!;
  const axisymmetric = summary.geometry === "axisymmetric";
  const field = chosenField(workpiece, options.field ?? "strain", axisymmetric);
  const flowLines = options["flow-lines"] ? result.grid("flow-lines", index) : undefined;
  if (options["flow-lines"] && !flowLines)
    throw new UsageError(`${result.folder} has no flow lines; run its case again without output.flowLines: false`);

  const { stroke, time, stage } = frames[index];
  const steady = summary.analysis === "steady";
  const instant = steady ? "Steady flow" : `${rounded(stroke)} mm of stroke, ${rounded(time)} s`;
  const staged = stage > 0 || summary.stages.length > 1;
  const svg = framePicture({
    workpiece,
    dies: result.grid("dies", index),
    flowLines,
    field,
    mesh: options.mesh,
    axisymmetric,
    mirror: options["no-mirror"] ? {} : sectionMirrors(summary),
    title: summary.title,
    caption: staged ? `${stageHeading(summary.stages.at(stage)?.name ?? "", stage)}, ${instant}` : instant,
  });
  return { svg, subject: steady ? "the steady flow" : `frame ${index}, at ${instant}` };
}

function chosenFrame({ frames }: Result, { frame, stroke }: PlotOptions): number {
  const last = frames.length - 1;
  if (frame !== undefined && frame > last) throw new UsageError(`there is no frame ${frame}; choose from 0 to ${last}`);
  if (stroke === undefined) return frame ?? last;
  const [, reach] = rangeOf(frames.map((one) => one.stroke));
  // The summary rounds the stroke, and what it prints must be accepted.
  if (stroke > 1.001 * reach)
    throw new UsageError(`the run has no stroke of ${stroke} mm; choose from 0 to ${rounded(reach)} mm`);
  const misses = frames.map((one) => Math.abs(one.stroke - stroke));
  return misses.indexOf(rangeOf(misses)[0]);
}

function curves({ history, summary }: Result, names: readonly string[], against?: string): Plot {
  if (summary.analysis === "steady")
    throw new UsageError("a steady flow has no history to draw; draw a --field or, of rolls, the --hill");
  const column = (wanted: string): HistoryColumn => {
    const found = history.find(({ name }) => name === wanted);
    if (found) return asShown(found);
    const offered = history.map(({ name }) => name).join(", ");
    throw new UsageError(`the history has no column ${JSON.stringify(wanted)}; choose from ${offered}`);
  };
  const x = column(against ?? (column("stroke").values.some((stroke) => stroke > 0) ? "stroke" : "time"));
  const ys = names.map(column);
  const other = ys.find(({ unit }) => unit !== ys[0].unit);
  if (other) throw new UsageError(`${ys[0].name} and ${other.name} have different units; plot them one at a time`);
  const alone = ys.length === 1;
  const svg = lineChart({
    title: summary.title,
    x: { label: withUnit({ label: x.name, unit: x.unit }) },
    y: { label: alone ? withUnit({ label: ys[0].name, unit: ys[0].unit }) : ys[0].unit },
    series: ys.map(({ name, values }) => ({
      name: alone ? "" : name,
      points: values.map((value, row): Point => [x.values[row], value]),
    })),
  });
  return { svg, subject: `${names.join(", ")} against ${x.name}` };
}

function asShown({ name, unit, values }: HistoryColumn): HistoryColumn {
  const [shown, divisor] = name === "energy" ? ["J", 1000] : (UNITS.get(unit) ?? [unit, 1]);
  return { name, unit: shown, values: values.map((value) => value / divisor) };
}
