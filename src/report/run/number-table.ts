import { type Content, type Html, html } from "../page.js";

/** The headings and each row are a label and then figures. */
export function numberTable([corner, ...headings]: readonly string[], rows: readonly (readonly Content[])[]): Html {
  return html`<div class="scroll">
    <table>
      <thead>
        <tr>
          <th>${corner}</th>
          ${headings.map((heading) => html`<th class="number">${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          ([label, ...cells]) =>
            html`<tr>
              <td>${label}</td>
              ${cells.map((cell) => html`<td class="number">${cell}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}
