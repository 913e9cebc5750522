import { FormatError } from "./error.js";
import type { Cell, Row } from "./table.js";

type Decimal = "point" | "comma";

const MAX_CHARACTERS = 64;
const EXPONENT = String.raw`(?:[eEdD][-+]?\d+)?`;
const FORMS: Readonly<Record<Decimal, RegExp>> = {
  point: new RegExp(String.raw`^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:[, ']\d{3})+)(?:\.\d*)?|\.\d+)${EXPONENT}$`),
  comma: new RegExp(String.raw`^[-+]?(?:\d+|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,\d+)?${EXPONENT}$`),
};
const PLAIN = /^[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?$/;

/** What a cell means under each decimal sign that makes a number of it. */
interface Readings extends Partial<Record<Decimal, number>> {
  percent?: boolean;
}

function readingsOf(cell: string): Readings {
  if (cell.length > MAX_CHARACTERS || cell === "") return {};
  const readings: Readings = {};
  let text = cell;
  if (!PLAIN.test(text)) {
    // NFKC turns full-width digits and no-break spaces into plain ones, but would make 103 of 10³.
    if (/[²³¹⁰-₉]/.test(text)) return {};
    text = text
      .normalize("NFKC")
      .replace(/[−‐-–]/g, "-")
      .replaceAll("’", "'");
    // Spreadsheets guard a cell with ' or ="…", and their accounting format writes (5) for −5.
    text = text.replace(/^'|^="(.*)"$/, "$1").replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, "-$1$2");
    readings.percent = text.endsWith("%");
    if (readings.percent) text = text.slice(0, -1).trimEnd();
  }
  for (const decimal of ["point", "comma"] as const) {
    if (!FORMS[decimal].test(text)) continue;
    const digits = decimal === "point" ? text.replace(/[, ']/g, "") : text.replace(/[. ']/g, "").replace(",", ".");
    const value = Number(digits.replace(/[dD]/, "e"));
    if (Number.isFinite(value)) readings[decimal] = readings.percent ? value / 100 : value;
  }
  return readings;
}

/** Whether a cell is a number under either decimal sign. */
export function looksNumeric(cell: Cell): boolean {
  if (typeof cell === "number") return true;
  const { point, comma } = readingsOf(cell);
  return (point ?? comma) !== undefined;
}

/**
 * Turns the cells that are numbers into numbers, in place, and says which decimal sign they use. A cell such as 1,234
 * takes the sign that its column shows elsewhere, or else the file. `usual` is believed for 1.234 if nothing shows one.
 */
export function understandNumbers(
  rows: readonly Row[],
  percentColumns: Set<number>,
  given: Decimal | undefined,
  usual: "point" | undefined,
): string {
  const inFile = new Set<Decimal>(given && [given]);
  const inColumn: Set<Decimal>[] = [];
  const doubtful: [row: Row, column: number, data: boolean][] = [];
  for (const row of rows) {
    const { cells } = row;
    const readings = cells.map((cell): Readings =>
      typeof cell === "number" ? { point: cell, comma: cell } : readingsOf(cell),
    );
    // A lone number is more likely part of a title block, which may follow another convention.
    const data = readings.filter(({ point, comma }) => (point ?? comma) !== undefined).length > 1;
    readings.forEach((reading, column) => {
      const { point, comma } = reading;
      const value = given ? reading[given] : (point ?? comma);
      if (value === undefined) return;
      if (reading.percent && data) percentColumns.add(column);
      if (!given && comma !== undefined && comma !== value) return void doubtful.push([row, column, data]);
      cells[column] = value;
      if (given || !data || point === comma) return;
      const shown = point === undefined ? "comma" : "point";
      inFile.add(shown);
      (inColumn[column] ??= new Set()).add(shown);
    });
  }
  for (const [{ cells, line }, column, data] of doubtful) {
    const text = String(cells[column]);
    const readings = readingsOf(text);
    const shown = inColumn[column] ?? inFile;
    const decimal = shown.size === 1 ? [...shown][0] : shown.size === 0 && text.includes(".") ? usual : undefined;
    if (decimal) cells[column] = readings[decimal] ?? text;
    else if (data)
      throw new FormatError(
        `"${text}" may be ${readings.point} or ${readings.comma}; set decimal: point or decimal: comma`,
        line,
      );
  }
  return [...inFile].join(" and ") || "point";
}
