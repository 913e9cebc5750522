import type { BodyStress } from "../../process/die-stress/results.js";
import type { Peak } from "../../process/step.js";
import { describeLoading, describeMargin, micrometres, yields } from "../../results/die-findings.js";
import type { DieStressSummary } from "../../results/die-stress.js";
import { type Result, readDieGrid } from "../../results/read.js";
import { megapascals } from "../../results/release-findings.js";
import { place, sentence } from "../../results/wording.js";
import { diePicture } from "../die-picture.js";
import { type Content, type Html, html, raw } from "../page.js";
import { numberTable } from "./number-table.js";

const located = ({ value, at }: Peak): Html => html`${megapascals(value)}<br /><span class="muted">${place(at)}</span>`;

const COLUMNS: readonly (readonly [string, (body: BodyStress) => Html | string | undefined])[] = [
  ["Effective stress", ({ effectiveStress }) => located(effectiveStress)],
  ["Greatest tension", ({ tension }) => (tension.value > 0 ? located(tension) : "none")],
  ["Greatest hoop stress", ({ hoopStress }) => hoopStress && located(hoopStress)],
  ["Margin to yield", (body) => (yields(body) ? html`<b>${describeMargin(body)}</b>` : describeMargin(body))],
  ["Deflection", ({ deflection }) => micrometres(deflection)],
  ["Fit pressure", ({ fitPressure }) => fitPressure && megapascals(fitPressure.mean)],
];

/** For each die that has `stress`: its figures and its pictures, or why it has none. */
export function dieStressSections(result: Result): Html[] {
  return (result.summary.dieStress ?? []).map(
    (die) =>
      html`<section class="die-stress">
        <h2>Stress in ${die.name} ${describeLoading(die, result.summary)}</h2>
        ${
          die.loaded
            ? [table(die), html`<div class="grid">${pictures(result, die)}</div>`]
            : html`<p class="warning"><b>Failed:</b> ${sentence(die.reason ?? "")}</p>`
        }
      </section>`,
  );
}

function table({ loaded = [], assembled }: DieStressSummary): Html {
  const columns = COLUMNS.filter(([, cell]) => loaded.some((body) => cell(body) !== undefined));
  const row = (label: string, body: BodyStress): Content[] => [label, ...columns.map(([, cell]) => cell(body))];
  const rows = loaded.flatMap((body, b) => {
    const label = b > 0 ? `Ring ${b}` : "Die";
    return [...(assembled ? [row(`${label}, assembled`, assembled[b])] : []), row(`${label}, loaded`, body)];
  });
  return numberTable(["", ...columns.map(([heading]) => heading)], rows);
}

function pictures({ folder, summary }: Result, { files, loaded = [] }: DieStressSummary): Html[] {
  if (!files) return [];
  const axisymmetric = summary.geometry === "axisymmetric";
  const draw = (file: string, caption: string, fields: readonly string[]): Html[] => {
    const grid = readDieGrid(folder, file);
    return fields.map(
      (field) => html`<figure>${raw(diePicture(grid, { field, caption, axisymmetric, width: 560 }))}</figure>`,
    );
  };
  const margin = loaded.some((body) => body.margin) ? ["margin"] : [];
  const plastic = !files.assembled && loaded.some((body) => body.plasticStrain.value > 0) ? ["plasticStrain"] : [];
  return [
    ...draw(files.loaded, "Loaded", ["effectiveStress", "maxPrincipal", ...margin, ...plastic]),
    ...(files.assembled ? draw(files.assembled, "Assembled, with no load", ["stress.zz"]) : []),
  ];
}
