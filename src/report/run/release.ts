import type { Release } from "../../process/step.js";
import type { Result } from "../../results/read.js";
import { type SizeChange, changesOnCooling, sizeChanges } from "../../results/release-findings.js";
import { type Html, html } from "../page.js";
import { sectionMirrors } from "../picture.js";
import { numberTable } from "./number-table.js";
import { still } from "./stills.js";

const COLUMNS: readonly (readonly [keyof SizeChange, string])[] = [
  ["loaded", "In the dies"],
  ["released", "Released"],
  ["springback", "Springback"],
  ["final", "Final"],
  ["cooling", "On cooling"],
];

/** The sizes of the part through its last release, and the stress that is left in it. */
export function releaseSection(result: Result): Html | false {
  const { summary, frames } = result;
  if (!summary.release) return false;
  const stage = summary.stages.findLastIndex(({ release }) => release);
  const frame = frames.findLastIndex((one) => one.stage === stage);
  const axisymmetric = summary.geometry === "axisymmetric";
  const fields = frame < 0 ? [] : ["effectiveStress", axisymmetric ? "stress.zz" : "stress.xx"];
  const drawn = { mirror: sectionMirrors(summary), caption: "Residual stress", axisymmetric, width: 560 };
  return html`<section id="release">
    <h2>Out of the dies</h2>
    ${sizeTable(summary.release, result)}
    <div class="grid">${fields.map((field) => still(result, frame, { ...drawn, field }))}</div>
  </section>`;
}

function sizeTable(release: Release, { summary }: Result): Html {
  const sizes = sizeChanges(release, summary.geometry);
  const columns = changesOnCooling(sizes) ? COLUMNS : COLUMNS.slice(0, 3);
  const rows = sizes.map((size) => [size.label, ...columns.map(([key]) => size[key])]);
  return numberTable(["Whole part, mm", ...columns.map(([, heading]) => heading)], rows);
}
