import type { Point } from "../../geometry/point.js";
import { type ChartSeries, lineChart } from "../chart.js";
import type { Result, SweepRun, SweepTable } from "./table.js";

/** In mm, s and N, with one value for each step. */
export interface LoadCurve {
  readonly stroke: readonly number[];
  readonly time: readonly number[];
  readonly load: readonly number[];
}

/** More series than this cannot be told apart by their colours, so they get one colour and no legend. */
const MOST_NAMED = 12;
/** Of all load curves together, which keeps the page of a large sweep to a few MB. */
const MOST_POINTS = 200_000;

export function titled(name: string, unit: string): string {
  return unit ? `${name} [${unit}]` : name;
}

/** Four significant digits, and no rounding noise in place of a zero. */
export function written(value: number): string {
  return String(Number(Number(value.toFixed(6)).toPrecision(4)));
}

/** A run's values, as in "0.3, 20 mm/s". */
function valuesOf(varied: SweepTable["varied"], row: number): string {
  return varied.map(({ cells, unit }) => `${cells[row]}${unit && ` ${unit}`}`).join(", ");
}

/** The load curves of all runs on one pair of axes; against time if no die travels. Undefined if there are none. */
export function loadChart(
  { varied, runs }: SweepTable,
  curveOf: (run: SweepRun) => LoadCurve | undefined,
): string | undefined {
  const travels = runs.some(({ summary }) => summary && summary.stroke !== 0);
  const named = runs.filter(({ summary }) => summary).length <= MOST_NAMED;
  const series = runs.flatMap((run, row): ChartSeries[] => {
    const curve = curveOf(run);
    if (!curve) return [];
    const points = curve.load.map((load, i): Point => [(travels ? curve.stroke : curve.time)[i], load / 1000]);
    return [
      {
        name: named ? `Run ${run.number}: ${valuesOf(varied, row)}` : "",
        points: thinned(points, MOST_POINTS / runs.length),
        style: run.status === "completed" ? "line" : "dashed",
        colour: named ? undefined : 0,
      },
    ];
  });
  if (series.length === 0) return undefined;
  return lineChart({ x: { label: travels ? "Stroke [mm]" : "Time [s]" }, y: { label: "Load [kN]" }, series });
}

/** About `most` of the points, among them the ends and the peak. */
function thinned(points: readonly Point[], most: number): Point[] {
  const stride = Math.ceil(points.length / most);
  const peak = points.reduce((best, [, y], i) => (y > points[best][1] ? i : best), 0);
  return points.filter((_, i) => i % stride === 0 || i === peak || i === points.length - 1);
}

/** One result against one varied value. Runs that agree in all the other values are joined by a line. */
export function resultChart({ varied }: SweepTable, axis: number, result: Result): string {
  const { name, unit, cells } = varied[axis];
  const { label, unit: resultUnit, factor } = result.shown ?? { label: result.name, unit: result.unit, factor: 1 };
  const others = varied.filter((_, i) => i !== axis);
  const isText = typeof cells[0] === "string";
  const levels = [...new Set(cells)];

  const groups = new Map<string, Point[]>();
  result.cells.forEach((value, row) => {
    if (value === undefined) return;
    const cell = cells[row];
    const key = isText ? `${levels.indexOf(cell) + 1}: ${cell}` : valuesOf(others, row);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push([typeof cell === "number" ? cell : levels.indexOf(cell) + 1, value * factor]);
  });
  const grouped = isText || (groups.size <= MOST_NAMED && [...groups.values()].some(({ length }) => length > 1));
  const series = grouped
    ? [...groups].flatMap(([key, points], colour): ChartSeries[] => {
        points.sort(([a], [b]) => a - b);
        const dots: ChartSeries = { name: key, points, style: "dots", colour };
        return isText ? [dots] : [{ name: "", points, colour }, dots];
      })
    : [{ name: "", points: [...groups.values()].flat(), style: "dots" } as const];
  return lineChart({
    x: { label: isText ? `${name}, numbered as below` : titled(name, unit) },
    y: { label: titled(label, resultUnit) },
    series,
    width: 500,
    height: 320,
  });
}
