import type { Point } from "../../geometry/point.js";
import { type Result, columnOf } from "../../results/read.js";
import { type Chart, chartScales, lineChart, toPixel } from "../chart.js";
import { INK, px } from "../svg.js";

export interface Curves {
  readonly title: string;
  /** With a line whose id is `cursor`, drawn at x = 0 for the viewer to move. */
  readonly svg: string;
  /** Where the cursor stands at a row of the history. */
  cursorAt(row: number): number;
}

const MOST_BINS = 400;

/** The ends of a long curve, and the lowest and the highest point of each stretch, so that no peak is lost. */
export function thinned(points: readonly Point[]): Point[] {
  const size = Math.ceil(points.length / MOST_BINS);
  const kept = new Set([0, points.length - 1]);
  for (let start = 0; start < points.length; start += size) {
    const stretch = points.slice(start, start + size).map(([, y]) => y);
    for (const extreme of [Math.min(...stretch), Math.max(...stretch)]) kept.add(start + stretch.indexOf(extreme));
  }
  return points.filter((_, i) => kept.has(i));
}

/** Load against stroke; for a run in which nothing is loaded, temperature against time. */
export function curvesOf({ history, summary }: Result): Curves {
  const column = (name: string): readonly number[] => columnOf(history, name) ?? [];
  const loaded = summary.peakLoads.filter(({ load }) => load > 0);
  const [along, unit] = summary.stroke > 0 ? ["Stroke", "mm"] : ["Time", "s"];
  const xs = column(along.toLowerCase());
  const curve = (name: string, heading: string, divisor: number): Chart["series"][number] => ({
    name,
    points: thinned(column(heading).map((value, row): Point => [xs[row], value / divisor])),
  });
  const isLoaded = loaded.length > 0;
  const chart: Chart = {
    x: { label: `${along} (${unit})` },
    y: { label: isLoaded ? "Load (kN)" : "Temperature (°C)" },
    series: isLoaded
      ? loaded.map(({ name }) => curve(name, `${name}.load`, 1000))
      : [curve("coldest", "temperature.min", 1), curve("hottest", "temperature.max", 1)],
    width: 380,
    height: 320,
  };
  const { x, y } = chartScales(chart);
  const cursor = `<path id="cursor" d="M0 ${y.pixels[0]}V${y.pixels[1]}" stroke="${INK}" stroke-dasharray="4 3"/>`;
  return {
    title: `${isLoaded ? "Load" : "Temperature"} against ${along.toLowerCase()}`,
    svg: lineChart(chart).replace(/<\/svg>\s*$/, `${cursor}</svg>`),
    cursorAt: (row) => px(toPixel(x, xs[row])),
  };
}
