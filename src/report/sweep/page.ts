import { type Html, html, page, raw } from "../page.js";
import { type LoadCurve, loadChart, resultChart, titled, written } from "./charts.js";
import { type Result, type SweepRun, type SweepTable, resultColumns, tally } from "./table.js";

export type { LoadCurve } from "./charts.js";

const STYLE = `
th{vertical-align:bottom}
th.number{white-space:normal}
th,td{padding:6px 9px}
.why td{padding-top:0;color:#8a4b00}
.unfinished td{border-bottom:0}
.curves{max-width:820px;margin:0 auto}
`;

/** The comparison of a sweep's runs as one page that loads nothing and runs no script. */
export function sweepPage(table: SweepTable, curveOf: (run: SweepRun) => LoadCurve | undefined): string {
  const { title, varied, runs } = table;
  const results = resultColumns(runs);
  const curves = loadChart(table, curveOf);
  const changing = results.filter(({ shown, cells }) => {
    const values = cells.filter((cell) => cell !== undefined);
    return shown?.chart && values.some((value) => Math.abs(value - values[0]) > 1e-6 * Math.abs(values[0]) + 1e-9);
  });
  const against = varied.map(
    (column, axis) =>
      html`<section>
        <h2>Against ${column.name}</h2>
        <div class="grid">
          ${changing.map((result) => html`<figure>${raw(resultChart(table, axis, result))}</figure>`)}
        </div>
      </section>`,
  );
  const body = html`<h1>${title}</h1>
    <p>A sweep of ${varied.map(({ name }) => name).join(" and ")}: ${tally(runs)}.</p>
    <section>
      <h2>Runs</h2>
      <div class="scroll">${runTable(table, results)}</div>
    </section>
    ${
      curves &&
      html`<section>
        <h2>Load</h2>
        <figure class="curves">
          ${raw(curves)}
          <figcaption>The greatest load on any die or boundary. A dashed run did not reach its end.</figcaption>
        </figure>
      </section>`
    }
    ${changing.length > 0 && against}
    <footer>Made by Tanzo. The same table, with every digit and each die's load, is in sweep.csv.</footer>`;
  return page(`${title}: sweep`, body, raw(`<style>${STYLE}</style>`));
}

function runTable({ varied, runs }: SweepTable, results: readonly Result[]): Html {
  const shown = results.flatMap(({ shown, cells }) => (shown ? [{ ...shown, cells }] : []));
  const kind = (cell: number | string): string => (typeof cell === "number" ? "number" : "text");
  const breakable = (path: string): Html[] => path.split(/(?<=\.)/).map((part) => html`${part}<wbr />`);
  const rows = runs.map(({ number, status, reason, report }, row) => {
    const unfinished = status !== "completed";
    const figures = shown.map(({ cells, factor }) => {
      const cell = cells[row];
      return html`<td class="number">${cell !== undefined && written(cell * factor)}</td>`;
    });
    return html`<tr class="${unfinished && "unfinished"}">
        <td>${report === undefined ? number : html`<a href="${report}">${number}</a>`}</td>
        ${varied.map(({ cells }) => html`<td class="${kind(cells[row])}">${cells[row]}</td>`)}
        <td>${status}</td>
        ${figures}
      </tr>
      ${
        unfinished &&
        html`<tr class="why">
          <td></td>
          <td colspan="${varied.length + shown.length + 1}">${reason}</td>
        </tr>`
      }`;
  });
  return html`<table>
    <thead>
      <tr>
        <th>Run</th>
        ${varied.map(({ name, unit, cells }) => html`<th class="${kind(cells[0])}">${breakable(titled(name, unit))}</th>`)}
        <th>Status</th>
        ${shown.map(({ label, unit }) => html`<th class="number">${titled(label, unit)}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows}
    </tbody>
  </table>`;
}
