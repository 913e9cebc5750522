import Papa from "papaparse";
import { FormatError } from "./error.js";
import { checkSize, tidyRow } from "./table-limits.js";
import { looksNumeric } from "./table-numbers.js";
import type { Row } from "./table.js";

/** In order of preference: a comma may also be a decimal sign. */
export const SEPARATORS = { tab: "\t", semicolon: ";", bar: "|", space: " ", comma: "," } as const;
export type Separator = keyof typeof SEPARATORS;

const NAMES = Object.keys(SEPARATORS) as Separator[];
const SAMPLED_LINES = 400;
const MAX_LINE = 100_000;
/** Space-separated words; a quoted or bracketed part may hold spaces. */
const WORD = /"([^"]*)"|(?:\[[^[\]]*\]|\([^()]*\)|\S)+/g;
/** Numbers that are still joined, because the text was cut at the wrong sign. */
const JOINED = /^[-+\d\s.,;|]*$/;

/** Rows of text cells. */
export function splitText(text: string, given?: Separator): { rows: Row[]; separator: Separator } {
  const lines = text.split("\n");
  checkSize(lines.length, 0, 0);
  const long = lines.findIndex((line) => line.length > MAX_LINE);
  if (long >= 0) throw new FormatError(`a line may have at most ${MAX_LINE} characters`, long + 1);
  const separator = given ?? likelySeparator(lines);
  const rows: Row[] = [];
  let cellCount = 0;
  for (let i = 0; i < lines.length; i++) {
    const line = i + 1;
    let record = lines[i];
    // Spreadsheets write a heading of two lines as one quoted cell. A quote that stays open is just a character.
    if (isOpen(record)) {
      const more = lines.slice(i + 1, i + 4).findIndex((next) => next.includes('"')) + 1;
      for (let k = 0; k < more || (more > 0 && k < 100 && isOpen(record) && i + 1 < lines.length); k++)
        record += ` ${lines[++i]}`;
    }
    const cells = tidyRow(splitLine(record, separator));
    checkSize(line, cells.length, (cellCount += cells.length));
    if (cells.length > 0 && !/^"?sep=.?"?$/i.test(record.trim())) rows.push({ line, cells });
  }
  return { rows, separator };
}

function isOpen(line: string): boolean {
  return line.includes('"') && line.split('"').length % 2 === 0 && /(?:^|[,;\t|])"[^"]*$/.test(line);
}

function splitLine(line: string, separator: Separator): string[] {
  if (separator === "space") return Array.from(line.matchAll(WORD), ([word, quoted]) => quoted ?? word);
  const delimiter = SEPARATORS[separator];
  if (!line.includes('"')) return line.split(delimiter);
  const unpadded = line.split(delimiter).map((part) => (part.trimStart().startsWith('"') ? part.trimStart() : part));
  return Papa.parse<string[]>(unpadded.join(delimiter), { delimiter, newline: "\n" }).data[0] ?? [];
}

/** The one that makes the most rows of numbers. */
function likelySeparator(lines: readonly string[]): Separator {
  const filled = lines.filter((line) => /\d/.test(line));
  const stride = Math.ceil(filled.length / SAMPLED_LINES);
  const sample = filled.filter((_, i) => i % stride === 0);
  const scores = NAMES.map((name) => sample.filter((line) => isNumericRow(splitLine(line, name))).length);
  const best = Math.max(...scores);
  return best > 0 ? NAMES[scores.indexOf(best)] : "comma";
}

function isNumericRow(cells: readonly string[]): boolean {
  const others = cells.map((cell) => cell.trim()).filter((cell) => !looksNumeric(cell));
  return cells.length - others.length > 1 && !others.some((cell) => /[,;|\t]/.test(cell) && JOINED.test(cell));
}
