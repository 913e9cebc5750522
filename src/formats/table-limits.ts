import { FormatError } from "./error.js";
import type { Cell } from "./table.js";

/** As many as a spreadsheet holds. */
const MAX_ROWS = 1_048_576;
const MAX_COLUMNS = 2000;
const MAX_CELLS = 10_000_000;

/** Refuses a table that has grown too large by this line. */
export function checkSize(line: number, columns: number, cells: number): void {
  if (line > MAX_ROWS) throw new FormatError(`a table may have at most ${MAX_ROWS} rows`);
  if (columns > MAX_COLUMNS) throw new FormatError(`a table may have at most ${MAX_COLUMNS} columns`, line);
  if (cells > MAX_CELLS) throw new FormatError(`a table may have at most ${MAX_CELLS} cells`, line);
}

/** Trims the cells, fills the gaps between them, and drops the empty ones at the end. */
export function tidyRow(cells: readonly (Cell | undefined)[]): Cell[] {
  const tidy = Array.from(cells, (cell = "") =>
    typeof cell === "string" ? cell.replace(/[\u200B-\u200F\u2060\u00AD]/g, "").trim() : cell,
  );
  while (tidy.at(-1) === "") tidy.pop();
  return tidy;
}
