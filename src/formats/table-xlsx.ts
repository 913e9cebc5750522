import { unzipSync } from "fflate/browser";
import sax from "sax";
import { FormatError } from "./error.js";
import { checkSize, tidyRow } from "./table-limits.js";
import { looksNumeric } from "./table-numbers.js";
import type { Cell, Row } from "./table.js";
import { decodeText } from "./text.js";

export interface Sheet {
  readonly name: string;
  readonly rows: Row[];
  readonly percentColumns: Set<number>;
}

type Attributes = Readonly<Record<string, string | undefined>>;
type Style = "percent" | "date" | undefined;

const MAX_UNPACKED_MEGABYTES = 200;
const MAX_SHEETS = 1000;

/** One sheet of an Office Open XML workbook: the chosen one, or else the only visible one with rows of numbers. */
export function readSheet(bytes: Uint8Array, chosen?: string | number): Sheet {
  const book = new Archive(bytes);
  const targets = new Map<string | undefined, string>();
  book.scan("xl/_rels/workbook.xml.rels", (_, { Id, Target }) => {
    if (Target) targets.set(Id, Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`);
  });
  const sheets: { name: string; part: string; hidden: boolean }[] = [];
  book.scan("xl/workbook.xml", (tag, { name = "", id, state = "visible" }) => {
    if (tag === "sheet") sheets.push({ name, part: targets.get(id) ?? "", hidden: state !== "visible" });
  });
  if (sheets.length === 0) throw new FormatError("this archive is not an .xlsx workbook; save it as .xlsx or CSV");
  if (sheets.length > MAX_SHEETS) throw new FormatError(`a workbook may have at most ${MAX_SHEETS} sheets`);

  const [strings, styles] = [sharedStrings(book), cellStyles(book)];
  const read = ({ name, part }: (typeof sheets)[number]): Sheet => ({ name, ...cellsOf(book, part, strings, styles) });
  const listed = (items: readonly { name: string }[]): string => items.map(({ name }) => `"${name}"`).join(", ");
  if (chosen !== undefined) {
    const named = sheets.find(({ name }) => name.trim().toLowerCase() === String(chosen).toLowerCase());
    const sheet = named ?? (typeof chosen === "number" ? sheets[chosen - 1] : undefined);
    if (!sheet) throw new FormatError(`there is no sheet "${chosen}"; the workbook has ${listed(sheets)}`);
    return read(sheet);
  }
  const filled: Sheet[] = [];
  for (const sheet of sheets) {
    const content = sheet.hidden ? undefined : read(sheet);
    if (content?.rows.some(({ cells }) => cells.filter(looksNumeric).length > 1)) filled.push(content);
    if (filled.length > 1)
      throw new FormatError(`several sheets hold numbers; choose one of ${listed(sheets)} with sheet`);
  }
  if (filled.length === 0) throw new FormatError("no sheet has rows of numbers");
  return filled[0];
}

class Archive {
  private unpacked = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Reports the elements of an XML part, if there is one, by their names without prefixes. */
  scan(
    part: string,
    open: (tag: string, attributes: Attributes) => void,
    close?: (tag: string, text: string) => void,
  ): void {
    const content = this.unpack(part);
    if (!content) return;
    const local = (name: string): string => name.slice(name.indexOf(":") + 1);
    const parser = sax.parser(true);
    let text = "";
    parser.onerror = (): never => {
      throw new FormatError(`the workbook is damaged: ${part} is not valid XML`);
    };
    parser.ontext = parser.oncdata = (more): void => void (text += more);
    parser.onopentag = ({ name, attributes }): void => {
      text = "";
      open(
        local(name),
        Object.fromEntries(Object.entries(attributes).map(([key, value]) => [local(key), value as string])),
      );
    };
    parser.onclosetag = (name): void => close?.(local(name), text);
    parser.write(decodeText(content).text).close();
  }

  private unpack(part: string): Uint8Array | undefined {
    const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
      if (name.toLowerCase() !== part.toLowerCase()) return false;
      // A part is unpacked into a buffer of its stated size, so a false size cannot take more.
      this.unpacked += originalSize;
      if (this.unpacked <= MAX_UNPACKED_MEGABYTES * 1e6) return true;
      throw new FormatError(`a workbook may unpack to at most ${MAX_UNPACKED_MEGABYTES} MB`);
    };
    try {
      return Object.values(unzipSync(this.bytes, { filter }))[0];
    } catch (error) {
      throw error instanceof FormatError
        ? error
        : new FormatError(`the workbook is damaged: ${(error as Error).message}`);
    }
  }
}

function sharedStrings(book: Archive): string[] {
  const strings: string[] = [];
  let [current, phonetic] = ["", false];
  book.scan(
    "xl/sharedStrings.xml",
    // Japanese Excel stores the reading of a word beside it.
    (tag) => void (phonetic ||= tag === "rPh"),
    (tag, text) => {
      if (tag === "t" && !phonetic) current += text;
      if (tag === "rPh") phonetic = false;
      if (tag !== "si") return;
      strings.push(current);
      current = "";
    },
  );
  return strings;
}

function cellStyles(book: Archive): Style[] {
  const codes = new Map<number, string>();
  const styles: Style[] = [];
  let inCells = false;
  book.scan("xl/styles.xml", (tag, { numFmtId, formatCode = "" }) => {
    const id = Number(numFmtId);
    if (tag === "numFmt") codes.set(id, formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ""));
    if (tag === "cellXfs" || tag === "cellStyleXfs") inCells = tag === "cellXfs";
    if (tag !== "xf" || !inCells) return;
    const code = codes.get(id) ?? (id === 9 || id === 10 ? "%" : id >= 14 && id <= 17 ? "d" : "");
    styles.push(
      code.includes("%") ? "percent" : /[dy]|mmm/i.test(code) && !/standard/i.test(code) ? "date" : undefined,
    );
  });
  return styles;
}

function cellsOf(
  book: Archive,
  part: string,
  strings: readonly string[],
  styles: readonly Style[],
): Omit<Sheet, "name"> {
  const rows: Row[] = [];
  const percentColumns = new Set<number>();
  let [line, column, cellCount] = [0, -1, 0];
  let cells: Cell[] = [];
  let percents: number[] = [];
  let cell: Attributes = {};
  let [value, formula, phonetic] = ["", false, false];

  const finishCell = (): void => {
    const { t: type = "n", s } = cell;
    const style = styles[Number(s)];
    if (value === "" && !(formula && type === "n")) return;
    checkSize(line, column + 1, cellCount);
    if (value === "") cells[column] = "a formula that was never calculated";
    else if (type === "s") cells[column] = strings[Number(value)] ?? "";
    else if (type === "b") cells[column] = value === "1" ? "TRUE" : "FALSE";
    else if (type !== "n" || !Number.isFinite(Number(value))) cells[column] = value;
    // Excel makes a date of 1.5 where the decimal sign is a comma, and its serial number would pass for a value.
    else cells[column] = style === "date" ? "a date" : Number(value);
    if (style === "percent" && typeof cells[column] === "number") percents.push(column);
  };

  book.scan(
    part,
    (tag, attributes) => {
      if (tag === "row") [line, column, cells, percents] = [Number(attributes.r) || line + 1, -1, [], []];
      formula ||= tag === "f";
      phonetic ||= tag === "rPh";
      if (tag !== "c") return;
      const letters = /^[A-Z]+/.exec(attributes.r ?? "")?.[0];
      column = letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1 : column + 1;
      [cell, value, formula] = [attributes, "", false];
    },
    (tag, text) => {
      if (tag === "v" || (tag === "t" && !phonetic)) value += text;
      if (tag === "rPh") phonetic = false;
      if (tag === "c") finishCell();
      if (tag !== "row") return;
      const tidy = tidyRow(cells);
      checkSize(line, tidy.length, (cellCount += tidy.length));
      if (tidy.length > 0) rows.push({ line, cells: tidy });
      if (tidy.filter(looksNumeric).length > 1) percents.forEach((index) => percentColumns.add(index));
    },
  );
  return { rows, percentColumns };
}
