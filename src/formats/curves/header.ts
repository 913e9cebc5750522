import { FormatError } from "../error.js";
import type { Cell, Row } from "../table.js";
import { joinWords, understandHeading, type Heading } from "./heading.js";

/** A table, taken apart. */
export interface Parts {
  /** The text above the header. */
  readonly title: readonly string[];
  /** One for each column; with empty text where the file has none. */
  readonly headings: readonly Heading[];
  /** The rows that the headings came from. */
  readonly header: readonly Row[];
  /** From the first row of numbers on. */
  readonly body: readonly Row[];
}

const COMMENT = /^(?:#(?!N\/A|DIV|VALUE|REF|NUM|NV|WERT)|\/\/|[!*$]|%(?!$))[#/!*$%]*\s*/;
const MAX_TITLE_ROWS = 500;
const MAX_HEADER_ROWS = 3;

const numbers = ({ cells }: Row): number => cells.filter((cell) => typeof cell === "number").length;
const texts = (cells: readonly Cell[]): number =>
  cells.filter((cell) => typeof cell === "string" && /\p{L}/u.test(cell)).length;

export function isComment({ cells }: Row): boolean {
  return typeof cells[0] === "string" && COMMENT.test(cells[0]);
}

export function isData(row: Row): boolean {
  return numbers(row) > 1 && !isComment(row);
}

/** Whether a row names both a strain and a stress. */
export function isHeader({ cells }: Row): boolean {
  if (texts(cells) < 2) return false;
  const roles = cells.map((cell) => (typeof cell === "string" && cell ? understandHeading(cell).role : undefined));
  return roles.includes("strain") && roles.includes("stress");
}

/** `spaced` tells that spaces separate the cells, so that a heading of several words is several cells. */
export function partsOf(rows: readonly Row[], spaced: boolean, columnsGiven: boolean): Parts {
  const first = firstDataRow(rows);
  const body = rows.slice(first);
  const width = body.slice(0, 50).reduce((most, row) => (isData(row) ? Math.max(most, dataWidth(row)) : most), 0);

  const above = rows.slice(Math.max(0, first - MAX_TITLE_ROWS), first);
  const header: Row[] = [];
  const lines: Cell[][] = [];
  let named = false;
  // A header that names its columns may have comments between itself and the numbers.
  const last = above.map(isHeader).lastIndexOf(true);
  for (let i = above.length - 1; i >= 0 && header.length < MAX_HEADER_ROWS; i--) {
    const row = above[i];
    if (isComment(row) && i > last && last >= 0 && !/[[(]/.test(row.cells.join(""))) continue;
    const cells = headerCells(row, spaced, width);
    const filled = cells.filter((cell) => cell !== "").length;
    if (spaced && cells.length !== width) {
      if (named || columnsGiven || !isHeader(row)) continue;
      const cause = `cannot match the words of this header to ${width} columns; number them, as in columns: {strain: 1, stress: 2}`;
      throw new FormatError(cause, row.line);
    }
    if (filled < 2 && (cells[0] !== "" || named)) {
      if (i > last && last >= 0) continue;
      break;
    }
    // Above the names, only a row that tells the columns' conditions apart belongs to the header.
    const stated = cells
      .map((cell) => understandHeading(String(cell)))
      .filter(({ rate, temperature }) => (rate ?? temperature) !== undefined);
    if (named && (width < 3 || stated.length < 2)) break;
    header.unshift(row);
    lines.unshift(cells);
    named ||= i === last || cells.some((cell) => /strain|dehnung|umformgrad|ひずみ/i.test(String(cell)));
  }

  const columns = Math.max(width, ...lines.map(({ length }) => length));
  const headings = Array.from({ length: columns }, (_, column) =>
    understandHeading(
      lines
        .map((cells) => cells[column] ?? "")
        .join(" ")
        .trim(),
    ),
  );
  const title = above.filter((row) => !header.includes(row)).map(({ cells }) => cells.join(" "));
  return { title, headings, header, body };
}

/** Without a remark at the end of the row. */
function dataWidth({ cells }: Row): number {
  const remark = cells.findIndex((cell) => typeof cell === "string" && COMMENT.test(cell));
  return remark < 0 ? cells.length : remark;
}

function headerCells(row: Row, spaced: boolean, width: number): Cell[] {
  const cells = [...row.cells];
  if (isComment(row) && !(cells[0] === "#" && cells.length === width)) {
    cells[0] = String(cells[0]).replace(COMMENT, "");
    if (spaced && cells[0] === "") cells.shift();
  }
  if (!spaced || cells.length === width) return cells;
  // A header may be written with commas above numbers that are not.
  const listed = cells.join(" ").split(/[,;]/);
  return listed.length === width ? listed.map((cell) => cell.trim()) : joinWords(cells.map(String));
}

/** A title block may hold numbers too, but has more words beside them than the data, or a header after them. */
function firstDataRow(rows: readonly Row[]): number {
  const data = rows.flatMap((row, i) => (isData(row) ? [i] : []));
  if (data.length === 0) throw new FormatError("found no rows with both a strain and a stress");
  const header = rows.slice(0, MAX_TITLE_ROWS).findIndex(isHeader);
  const after = data.filter((i) => i > header);
  const candidates = 2 * after.length >= data.length ? after : data;
  const typical = rows[candidates[candidates.length >> 1]].cells;
  const lead = typical.findIndex((cell) => typeof cell === "number");
  const fits = (i: number): boolean =>
    (header >= 0 && i > header) || texts(rows[i].cells) <= texts(typical) || /^[-\d.]/.test(String(rows[i].cells[0]));
  let first = candidates.find((i) => typeof rows[i].cells[lead] === "number" && fits(i)) ?? candidates[0];
  // A first row with a gap or a slip is data, to be counted or refused. In a row of units, 1 marks a fraction.
  const flawed = (row: Row): boolean => numbers(row) === 1 && !isComment(row) && !row.cells.includes(1);
  while (header >= 0 && first > header + 1 && flawed(rows[first - 1])) first--;
  return first;
}
