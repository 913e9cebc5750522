import { FormatError } from "../../formats/error.js";
import { readTable } from "../../formats/table.js";
import type { RingMeasurement } from "./ring.js";

const HEADINGS = { height: /height|h(?:ö|oe)he|高さ|^h\b/i, inner: /inner|bore|innen|内径|^(?:d_?i|id)\b/i };

/** Final heights and bores in mm: in columns with such headings or, with no header, as two columns in that order. */
export function readRingTable(bytes: Uint8Array): RingMeasurement[] {
  const { rows, percentColumns } = readTable(bytes);
  const first = rows.findIndex(({ cells }) => cells.filter((cell) => typeof cell === "number").length > 1);
  if (first < 0) throw new FormatError("found no row with a height and a bore");
  const header = rows.slice(0, first).findLast(({ cells }) => cells.length > 1 && !String(cells[0]).startsWith("#"));
  if (!header && rows[first].cells.length > 2)
    throw new FormatError(
      'a table of more than two columns needs a header with "height" and "inner"',
      rows[first].line,
    );

  const [height, inner] = Object.entries(HEADINGS).map(([name, pattern], place) => {
    const found = header?.cells.flatMap((cell, i) => (pattern.test(String(cell)) ? [i] : [])) ?? [place];
    if (found.length !== 1)
      throw new FormatError(`exactly one column must be headed "${name}", but ${found.length} are`, header?.line);
    const heading = String(header?.cells[found[0]] ?? "");
    if (
      percentColumns.has(found[0]) ||
      /%|radius|reduction|change|[[(](?!mm)|\b(?:in|inch|cm|m)\b/i.test(heading.replace(/\bin mm\b/i, ""))
    ) {
      throw new FormatError(`the ${name} column must hold the size itself, in mm`, header?.line);
    }
    return found[0];
  });
  return rows.slice(first).flatMap(({ cells, line }) => {
    if (String(cells[0]).startsWith("#")) return [];
    const [h, d] = [cells[height], cells[inner]];
    if (typeof h === "number" && typeof d === "number") return [{ height: h, inner: d }];
    throw new FormatError("this row lacks a number for the height or the bore", line);
  });
}
