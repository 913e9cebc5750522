import type { Point } from "../geometry/point.js";
import { CROWN_MARK, crownRows, type CrownSummary } from "../results/crown.js";
import { elongations } from "../rolling/profile/measure.js";
import { valueAt } from "../rolling/profile/slices.js";
import type { Profile } from "../rolling/profile/solve.js";
import type { Stand } from "../rolling/profile/stand.js";
import { lineChart, type Chart } from "./chart.js";
import { html, page, raw } from "./page.js";

/** One offline page: the summary, then the strip and the rolls across the width. */
export function crownPage(summary: CrownSummary, stand: Stand, profile: Profile): string {
  const rows = crownRows(summary).map(
    ([label, value]) =>
      html`<tr>
        <th>${label}</th>
        <td>${value}</td>
      </tr>`,
  );
  const figures = crownCharts(stand, profile).map((chart) => html`<figure>${raw(lineChart(chart))}</figure>`);
  const body = html`<h1>${summary.title}</h1>
    ${summary.warnings.map((warning) => html`<p class="warning">${warning}</p>`)}
    <section>
      <table>
        ${rows}
      </table>
    </section>
    <section class="grid">${figures}</section>`;
  return page(summary.title, body, raw(CROWN_MARK));
}

function crownCharts(stand: Stand, profile: Profile): Chart[] {
  const { slices, slits, below, above, bent, sunk } = profile;
  const fromMiddle = (values: readonly number[]): number[] => {
    const middle = valueAt(slices, values, 0);
    return values.map((value) => 1000 * (value - middle));
  };
  const across = (values: readonly number[]): Point[] => {
    const half = values.map((value, i): Point => [slices[i].centre, value]);
    return [...half.map(([z, value]): Point => [-z, value]).reverse(), ...half];
  };
  const chart = (title: string, label: string, curves: Record<string, readonly number[]>): Chart => ({
    title,
    x: { label: "From the middle, mm" },
    y: { label },
    width: 540,
    height: 340,
    series: Object.entries(curves).flatMap(([name, values], i) =>
      values.length ? { name, points: across(values), style: i > 0 ? "dashed" : "line" } : [],
    ),
  });
  return [
    chart("Strip profile", "Thickness less the middle's, μm", {
      Exit: fromMiddle(slits.map(({ exit }) => exit)),
      Entry: fromMiddle(slits.map(({ entry }) => entry)),
    }),
    chart("Tension", "MPa", {
      Front: slits.map(({ tension }) => tension.front),
      Back: slits.map(({ tension }) => tension.back),
    }),
    chart("Flatness", "Elongation, I-units", { "": elongations(stand, profile) }),
    chart("Loads on a work roll", "N/mm", { "From the strip's side": below, "From the backup roll": above }),
    chart("Bending of the rolls", "Deflection less the middle's, μm", {
      "Work roll": fromMiddle(bent.work),
      "Backup roll": stand.mill.backup ? fromMiddle(bent.backup) : [],
    }),
    chart("Flattening of a work roll by the strip", "μm", { "": sunk.map((depth) => 1000 * depth) }),
  ];
}
