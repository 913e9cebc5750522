import { FormatError } from "./error.js";
import { understandNumbers } from "./table-numbers.js";
import { SEPARATORS, splitText, type Separator } from "./table-text.js";
import { readSheet } from "./table-xlsx.js";
import { decodeText } from "./text.js";

export const SEPARATOR_NAMES = Object.keys(SEPARATORS) as Separator[];
export const DECIMALS = ["point", "comma"] as const;

/** What is left out is found from the file. */
export interface TableOptions {
  readonly encoding?: string;
  readonly separator?: Separator;
  readonly decimal?: (typeof DECIMALS)[number];
  /** A name, or a place counted from 1. */
  readonly sheet?: string | number;
}

/** A finite number, or trimmed text; "" if empty. */
export type Cell = number | string;

export interface Row {
  /** In the file or the sheet, from 1. */
  readonly line: number;
  readonly cells: Cell[];
}

export interface Table {
  /** Titles, comments and headers too, but no blank rows, and no empty cells at the end of a row. */
  readonly rows: readonly Row[];
  /** Columns, from 0, whose cells were shown as percentages. They hold fractions: 5% is 0.05. */
  readonly percentColumns: ReadonlySet<number>;
  /** Of a text file. */
  readonly separator?: Separator;
  /** How the file was understood, as in "utf-8, separated by semicolons, decimal comma". */
  readonly description: string;
}

const MAX_MEGABYTES = 50;

/** Reads CSV, TSV, space-separated text or an .xlsx sheet. Bad input throws a `FormatError`. */
export function readTable(bytes: Uint8Array, options: TableOptions = {}): Table {
  if (bytes.length > MAX_MEGABYTES * 1e6)
    throw new FormatError(`a table may be at most ${MAX_MEGABYTES} MB, but this has ${bytes.length} bytes`);
  const startsWith = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0))
    throw new FormatError("this is an old .xls workbook or has a password; save it as plain .xlsx or CSV");

  if (startsWith(0x50, 0x4b, 3, 4)) {
    const { rows, name, percentColumns } = readSheet(bytes, options.sheet);
    // Numbers that were pasted into a sheet are often text.
    understandNumbers(rows, percentColumns, options.decimal, "point");
    return { rows, percentColumns, description: `sheet "${name}"` };
  }

  const { text, encoding } = decodeText(bytes, options.encoding);
  const { rows, separator } = splitText(text, options.separator);
  const percentColumns = new Set<number>();
  const decimal = understandNumbers(
    rows,
    percentColumns,
    options.decimal,
    separator === "semicolon" ? undefined : "point",
  );
  return {
    rows,
    percentColumns,
    separator,
    description: `${encoding}, separated by ${separator}s, decimal ${decimal}`,
  };
}
