import type { Point } from "../geometry/point.js";
import type { HillCurve } from "../results/hill.js";
import { type ChartSeries, lineChart } from "./chart.js";

/** Friction hills as SVG. Each has one colour, with the pressure as a line and the friction dashed. */
export function hillChart(curves: readonly HillCurve[]): string {
  return lineChart({
    title: "Friction hill",
    x: { label: "Distance from the line of the roll centres, mm (entry on the left)" },
    y: { label: "Stress on the roll, MPa" },
    series: curves.flatMap(({ name, hill }, colour) =>
      (["pressure", "friction"] as const).map((stress): ChartSeries => ({
        name: name ? `${name}: ${stress}` : stress,
        points: hill.map((point): Point => [point.x, point[stress]]),
        style: stress === "pressure" ? "line" : "dashed",
        colour,
      })),
    ),
  });
}
