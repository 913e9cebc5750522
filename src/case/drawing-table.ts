import { FormatError } from "../formats/error.js";
import { readTable, type Row } from "../formats/table.js";
import type { Corner } from "../geometry/fillet.js";
import type { Figure } from "./drawing.js";
import { FILE_UNITS, type FileInput } from "./schema/drawing.js";
import { show } from "./wording.js";

const MAX_ROWS = 200_000;
const LARGEST = 1e15;

/** A column's name, perhaps with a word such as "coordinate", then its unit. */
const HEADING =
  /^(?:[#%]\s*)?(x|y|z|r|radius|fillet(?:[ _]radius)?|半径)(?:[-_ ]?(?:coord\w*|koord\w*|座標))?(?:[\s_/[(]+(?:in (?=\w))?([^\s\])]*)[\])]?)?$/;

interface Columns {
  readonly x: number;
  readonly y: number;
  readonly r?: number;
  /** Out of the plane. */
  readonly z?: number;
  /** As the header names them, if it does. */
  readonly units: readonly string[];
}

/** A profile in a table with a row for each corner: x, y and perhaps a fillet's radius. */
export function tableFigure(bytes: Uint8Array, input: FileInput): Figure {
  const choice = (["layer", "near"] as const).find((key) => input[key] !== undefined);
  if (choice) throw new FormatError(`a table of points holds one profile and no layers; remove the key ${choice}`);
  const { rows, description } = readTable(bytes);
  const first = rows.findIndex(({ cells }) => cells.filter((cell) => typeof cell === "number").length > 1);
  if (first < 0)
    throw new FormatError("this is neither a DXF drawing nor a table with a row of x and y for each point");
  const data = rows.slice(first).filter(({ cells }) => !/^(#|%|\/\/)/.test(String(cells[0])));
  if (data.length > MAX_ROWS) throw new FormatError(`a table may have at most ${MAX_ROWS} points`);
  const above = rows.slice(0, first);
  const damaged = above.find(({ cells }) => cells.length > 1 && cells.some((cell) => typeof cell === "number"));
  if (
    damaged &&
    damaged === above.at(-1) &&
    damaged.cells.slice(0, 2).every((cell) => /^[-+.\d]|^$/.test(String(cell)))
  )
    throw new FormatError(`expected x and y, got ${show(damaged.cells)}`, damaged.line);

  const width = data.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const named = above.map((row) => namedColumns(row, width)).findLast((columns) => columns !== undefined);
  const { x, y, r, z, units } = named ?? plainColumns(data, width, above.at(-1));
  const corners = data.map((row): Corner => {
    if (z !== undefined && row.cells[z] !== data[0].cells[z])
      throw new FormatError("z varies, but a profile must lie in the xy plane", row.line);
    const sharp = r === undefined || /^-?$/.test(String(row.cells[r] ?? ""));
    return [numberIn(row, x, "x"), numberIn(row, y, "y"), sharp ? 0 : numberIn(row, r, "a radius")];
  });

  // A row of units may stand under the names.
  const below = above.at(-1)?.cells.map((cell) => String(cell).replace(/^[[(]|[\])]$/g, "")) ?? [];
  const stated = [...new Set([...units, ...below.filter((cell) => Object.hasOwn(FILE_UNITS, cell))])];
  if (stated.length > 1) throw new FormatError(`the columns are in different units, ${stated.join(" and ")}`);
  const unit = Object.entries(FILE_UNITS).find(([name]) => name === stated[0])?.[1];
  if (stated.length > 0 && !unit && !input.units)
    throw new FormatError(`${show(stated[0])} in the header is not a known unit; give one with the key units`);
  const own = unit ? `in ${stated[0]}` : "no unit stated, so mm assumed";
  return {
    chains: [corners],
    lines: data.map(({ line }) => line),
    unit,
    remarks: [
      `${corners.length} points (${description})`,
      `x in column ${x + 1}, y in ${y + 1}${r === undefined ? "" : `, fillet radius in ${r + 1}`}`,
      input.units ? `in ${input.units}, as the case says` : own,
    ],
    doubts: [],
  };
}

function numberIn({ cells, line }: Row, column: number, what: string): number {
  const cell = cells[column];
  if (typeof cell === "number" && Math.abs(cell) <= LARGEST) return cell;
  throw new FormatError(`expected ${what} in column ${column + 1}, got ${show(cell || undefined)}`, line);
}

function namedColumns({ cells, line }: Row, width: number): Columns | undefined {
  const words: string[] = [];
  for (const cell of cells) {
    const word = String(cell).normalize("NFKC").toLowerCase();
    // Where spaces separate the columns, a comment mark or a unit in brackets comes as a cell of its own.
    if (/^[[(]/.test(word) && words.length > 0) words[words.length - 1] += word;
    else words.push(word);
  }
  // "#" may head the points' numbers instead, and then the row is no longer than the data.
  if (/^(#|%|\/\/)$/.test(words[0]) && words.length > width) words.shift();
  const headings = words.map((word) => HEADING.exec(word.slice(0, 60)));
  const [x, y, z, r] = [/^x/, /^y/, /^z/, /^[^xyz]/].map((name) => {
    const found = headings.flatMap((heading, i) => (heading && name.test(heading[1]) ? i : []));
    if (found.length > 1) throw new FormatError(`columns ${found[0] + 1} and ${found[1] + 1} mean the same`, line);
    return found.at(0);
  });
  const units = headings.flatMap((heading) => heading?.[2]?.replace("μ", "u") || []);
  if (x !== undefined && y !== undefined) return { x, y, r, z, units };
  // Turned parts are dimensioned in x and z, or in r and z.
  const [across, along] = [x ?? r, y ?? z];
  if (across === undefined || along === undefined) return undefined;
  return { x: across, y: along, r: x === undefined ? undefined : r, units };
}

function plainColumns(data: readonly Row[], width: number, header?: Row): Columns {
  const third = data[0].cells[2];
  const doubt =
    (width > 3 && `there are ${width} columns`) ||
    (header?.cells.length === width && !/^(#|%|\/\/)/.test(String(header.cells[0])) && "the header names no x and y") ||
    (width === 3 && third && data.every(({ cells }) => cells[2] === third) && "column 3 could be z or a radius") ||
    (width === 3 && data.length > 2 && countsRows(data) && "column 1 could be x or the point's number");
  if (doubt) throw new FormatError(`${doubt}; name the columns x, y and r in a header row`, data[0].line);
  return { x: 0, y: 1, r: width === 3 ? 2 : undefined, units: [] };
}

function countsRows(data: readonly Row[]): boolean {
  return [0, 1].some((start) => data.every(({ cells }, i) => cells.length === 3 && cells[0] === start + i));
}
