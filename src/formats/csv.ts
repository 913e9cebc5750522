import { stringify } from "csv-stringify/browser/esm/sync";

/** A line of text cells. One that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvHeader(names: readonly string[]): string {
  return stringify([[...names]], { escape_formulas: true, quoted_match: /[\r\n;\t]/ });
}

/** A line of numbers, each with the digits that read back to the same value, after a text cell if there is a `label`. */
export function csvRow(values: readonly number[], label?: string): string {
  const start = label === undefined ? "" : `${csvHeader([label]).slice(0, -1)},`;
  return `${start}${values.join(",")}\n`;
}

/** A line of numbers, text and empty cells. Only the text is guarded against formulas, so -1 stays a number. */
export function csvRecord(cells: readonly (number | string | undefined)[]): string {
  return `${cells.map((cell) => (typeof cell === "string" ? csvHeader([cell]).slice(0, -1) : cell)).join(",")}\n`;
}
