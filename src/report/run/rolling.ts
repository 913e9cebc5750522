import type { HillCurve } from "../../results/hill.js";
import type { RollFigures, SlabComparison } from "../../results/rolling.js";
import { percentOff, signed } from "../../results/steady-findings.js";
import { rounded } from "../../results/wording.js";
import { hillChart } from "../hill.js";
import { type Html, html, raw } from "../page.js";
import { numberTable } from "./number-table.js";

interface Figure {
  readonly label: string;
  readonly of: (roll: RollFigures) => number | undefined;
  readonly digits: number;
  /** For a figure that may be near zero, whose difference is therefore not a ratio: the unit of that difference. */
  readonly absolute?: string;
}

const FIGURES: readonly Figure[] = [
  { label: "Force, kN/mm", of: ({ force }) => force / 1000, digits: 4 },
  { label: "Torque, N·m/mm", of: ({ torque }) => torque / 1000, digits: 4 },
  { label: "Power, W/mm", of: ({ power }) => power, digits: 4 },
  { label: "Neutral point, mm", of: ({ neutralPoint }) => neutralPoint?.x, digits: 3, absolute: "mm" },
  { label: "Forward slip, %", of: ({ forwardSlip }) => 100 * forwardSlip, digits: 3, absolute: "points" },
];
const RADIUS: Figure = { label: "Flattened radius, mm", of: ({ radius }) => radius, digits: 4 };

/** The friction hills of a run, beside the table of finite elements against slab theory if it is a flat pass. */
export function rollingSection(
  slab: SlabComparison | undefined,
  hills: readonly HillCurve[],
  flattened: boolean,
): Html | false {
  if (!slab && hills.length === 0) return false;
  const notes = slab?.notes.map((note) => html`<p class="muted">${note}</p>`);
  return html`<section id="rolling">
    <h2>${slab ? "Beside slab theory" : "On the rolls"}</h2>
    <div class="grid">
      ${slab && html`<div>${comparison(slab, flattened ? [...FIGURES, RADIUS] : FIGURES)}${notes}</div>`}
      ${hills.length > 0 && html`<figure>${raw(hillChart(hills))}</figure>`}
    </div>
  </section>`;
}

function comparison({ finiteElement, result }: SlabComparison, figures: readonly Figure[]): Html | false {
  if (!finiteElement && !result) return false;
  const rows = figures.map(({ label, of, digits, absolute }) => {
    const [own, slab] = [finiteElement, result].map((roll) => roll && of(roll));
    const both = own !== undefined && slab !== undefined;
    const difference = both && (absolute ? `${signed(own - slab, 2)} ${absolute}` : percentOff(own, slab));
    const cells = [...[own, slab].map((value) => value !== undefined && rounded(value, digits)), difference];
    return [label, ...cells.map((cell) => cell || "–")];
  });
  return html`${numberTable(["One roll", "Finite elements", "Orowan", "Difference"], rows)}
    <p class="muted">For each mm of width. The neutral point is measured from the line of the roll centres.</p>`;
}
