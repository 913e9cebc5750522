import { element } from "../formats/xml.js";
import type { Point } from "../geometry/point.js";
import { seriesColour } from "./colours.js";
import { type Scale, rangeOf, roundTicks, tickLabel, toPixel } from "./scale.js";
import { FAINT_INK, RULE, fitted, heading, px, svgDocument, text, textWidth } from "./svg.js";

export { type Scale, fromPixel, toPixel } from "./scale.js";

export interface ChartSeries {
  /** A series without a name is left out of the legend. */
  readonly name: string;
  /** One that is not finite breaks the line. */
  readonly points: readonly Point[];
  readonly style?: "line" | "dots" | "dashed";
  /** A number for `seriesColour`; by default the series' own place. */
  readonly colour?: number;
}

export interface Chart {
  readonly title?: string;
  readonly x: { readonly label: string };
  readonly y: { readonly label: string };
  readonly series: readonly ChartSeries[];
  readonly width?: number;
  /** Without the legend, whose rows are added below. */
  readonly height?: number;
}

const [WIDTH, HEIGHT, LEGEND_ROW, SWATCH] = [720, 420, 20, 30];

/** Where values lie in the `viewBox` of the chart's picture. */
export function chartScales({ title, series, width = WIDTH, height = HEIGHT }: Chart): { x: Scale; y: Scale } {
  const points = series.flatMap(({ points }) => points.filter(isDrawn));
  const scale = (axis: 0 | 1, from: number, to: number, spacing: number): Scale => {
    const ticks = roundTicks(rangeOf(points.map((point) => point[axis])), Math.abs(to - from) / spacing);
    return { domain: [ticks[0], ticks[ticks.length - 1]], pixels: [from, to], ticks };
  };
  const y = scale(1, height - 50, title ? 44 : 16, 34);
  const left = 40 + Math.max(...y.ticks.map((tick) => textWidth(tickLabel(tick))));
  return { x: scale(0, px(left), width - 24, 56), y };
}

function isDrawn([x, y]: Point): boolean {
  return Number.isFinite(x) && Number.isFinite(y);
}

/** Curves and dots over two linear axes, as SVG. */
export function lineChart(chart: Chart): string {
  const { title, width = WIDTH, height = HEIGHT } = chart;
  const { x, y } = chartScales(chart);
  const series = chart.series.map((one, i) => ({ ...one, colour: one.colour ?? i }));
  const curves = series.map((one) =>
    marks({ ...one, points: one.points.map(([u, v]): Point => [toPixel(x, u), toPixel(y, v)]) }),
  );
  const key = legend(series, x.pixels[0], height, x.pixels[1] - x.pixels[0]);
  return svgDocument(width, height + key.height, title ?? `${chart.y.label} against ${chart.x.label}`, [
    ...(title ? [heading(title, width)] : []),
    ...axes(chart, x, y),
    ...curves,
    ...key.parts,
  ]);
}

function axes(chart: Chart, x: Scale, y: Scale): string[] {
  const [[left, right], [bottom, top]] = [x.pixels, y.pixels];
  const grid = [
    ...x.ticks.map((tick) => `M${px(toPixel(x, tick))} ${top}V${bottom}`),
    ...y.ticks.map((tick) => `M${left} ${px(toPixel(y, tick))}H${right}`),
  ];
  const middle = { "text-anchor": "middle" };
  return [
    element("path", { d: grid.join(""), stroke: RULE, fill: "none" }),
    element("path", { d: `M${left} ${top}V${bottom}H${right}`, stroke: FAINT_INK, fill: "none" }),
    element("g", { fill: FAINT_INK }, [
      ...x.ticks.map((tick) => text(tickLabel(tick), toPixel(x, tick), bottom + 18, middle)),
      ...y.ticks.map((tick) => text(tickLabel(tick), left - 7, toPixel(y, tick) + 4.5, { "text-anchor": "end" })),
    ]),
    text(fitted(chart.x.label, right - left), (left + right) / 2, bottom + 39, middle),
    text(fitted(chart.y.label, bottom), -(top + bottom) / 2, 21, { ...middle, transform: "rotate(-90)" }),
  ];
}

/** A series whose points are in pixels. */
function marks({ points, style = "line", colour = 0 }: ChartSeries): string {
  // A line through one point would not show.
  const dots = style === "dots" || points.filter(isDrawn).length === 1;
  const moves = points.map((point, i) => {
    if (!isDrawn(point)) return "";
    const at = `${px(point[0])} ${px(point[1])}`;
    return dots ? `M${at}h.01` : `${i > 0 && isDrawn(points[i - 1]) ? "L" : "M"}${at}`;
  });
  return element("path", {
    d: moves.filter((move, i) => move !== moves[i - 1]).join(""),
    fill: "none",
    stroke: seriesColour(colour),
    "stroke-width": dots ? (points.length > 40 ? 4 : 7) : 2,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
    ...(style === "dashed" && !dots && { "stroke-dasharray": "5 5" }),
  });
}

/** As many columns as the longest name allows. */
function legend(
  series: readonly ChartSeries[],
  left: number,
  top: number,
  width: number,
): { parts: string[]; height: number } {
  const named = series.filter(({ name }) => name !== "");
  const column = Math.min(width, SWATCH + 16 + Math.max(0, ...named.map(({ name }) => textWidth(name))));
  const columns = Math.floor(width / column);
  const parts = named.flatMap((one, i) => {
    const [x, y] = [left + column * (i % columns), top + 8 + LEGEND_ROW * Math.floor(i / columns)];
    const points = (one.style === "dots" ? [12] : [1, 23]).map((along): Point => [x + along, y]);
    return [marks({ ...one, points }), text(fitted(one.name, column - SWATCH), x + SWATCH, y + 4.5)];
  });
  return { parts, height: named.length === 0 ? 0 : 6 + LEGEND_ROW * Math.ceil(named.length / columns) };
}
