import { FormatError } from "../error.js";
import { readTable, type Row } from "../table.js";
import { columnOf, type Column } from "./column.js";
import { toTrueValues } from "./convert.js";
import { isComment, isData, isHeader, partsOf, type Parts } from "./header.js";
import { conditionsIn, measureOf } from "./heading.js";
import { columnName, layoutOf, type Layout, type Pair } from "./layout.js";
import type { Conditions, CurveOptions, Drop, Point, Quantity } from "./options.js";
import { splitTests, type Sample } from "./tests.js";
import { plainText } from "./units.js";

/** One test, neither smoothed nor averaged. */
export interface MeasuredCurve extends Conditions {
  /** Where it starts in the file. */
  readonly line: number;
  /** True strain, rising from zero or above, and true stress in MPa, above zero. */
  readonly points: readonly Point[];
}

export interface MeasuredCurves {
  readonly tests: readonly MeasuredCurve[];
  /** How the file was understood. */
  readonly notes: readonly string[];
}

const MAX_TESTS = 2000;

/** The tests in a table of flow stresses. Bad or ambiguous input throws a `FormatError`. */
export function readMeasuredCurves(bytes: Uint8Array, options: CurveOptions = {}): MeasuredCurves {
  const table = readTable(bytes, options);
  const parts = partsOf(table.rows, table.separator === "space", options.columns?.stress !== undefined);
  if (table.separator === "comma") checkWidth(parts);
  const layout = layoutOf(parts, options);
  checkMeasure(parts, layout, options);

  const columns = new Map<number, Column>();
  const column = (quantity: Quantity, index: number): Column => {
    const known =
      columns.get(index) ??
      columnOf(parts, index, quantity, options.units?.[quantity], table.percentColumns.has(index));
    columns.set(index, known);
    return known;
  };
  const dropped = new Map<string, number>();
  const drop: Drop = (reason, rows) => void (rows > 0 && dropped.set(reason, (dropped.get(reason) ?? 0) + rows));
  const remarks = new Set<string>();

  const blocks = blocksOf(parts, layout, drop);
  const tests = layout.pairs.flatMap((pair) => {
    const samples = samplesOf(blocks, pair, layout, column, drop);
    const runs = splitTests(samples, remarks);
    if (runs.length * layout.pairs.length > MAX_TESTS)
      throw new FormatError(`a table may hold at most ${MAX_TESTS} tests`);
    if (layout.test === undefined) checkRepeats(runs, parts, columns);
    return runs.map((run): MeasuredCurve => {
      const { rate, temperature, row } = run[0];
      return { rate, temperature, line: row.line, points: toTrueValues(run, options, drop) };
    });
  });
  if (tests.length === 0) throw new FormatError("found no rows with both a strain and a stress");

  if (options.engineering) remarks.add(`converted from engineering values in ${options.engineering}`);
  if (options.modulus) remarks.add(`the elastic strain is taken off, with a modulus of ${options.modulus} MPa`);
  if (!options.engineering && !options.modulus) remarks.add("taken as true stress over true plastic strain");
  const used = [...columns.values()].map(({ description }) => description);
  if (layout.test !== undefined) used.push(`${columnName(parts, layout.test)} names the test`);
  const ignored = parts.headings.flatMap((_, i) => (columns.has(i) || i === layout.test ? [] : columnName(parts, i)));
  if (ignored.length > 0) used.push(`ignored: ${ignored.join(", ")}`);
  const notes = [table.description, used.join("; "), [...remarks].join("; ")];
  if (dropped.size > 0)
    notes.push(`rows left out: ${[...dropped].map(([reason, rows]) => `${rows} ${reason}`).join(", ")}`);
  return { tests, notes };
}

/** Decimal commas in a comma-separated file cut each number in two. */
function checkWidth({ header, headings, body }: Parts): void {
  const width = header.length > 0 ? Math.max(...header.map(({ cells }) => cells.length)) : headings.length;
  const wide = body.find((row) => isData(row) && typeof row.cells[width] === "number");
  if (!wide) return;
  const fix = "if commas are also decimal or thousands signs, save the file with semicolons";
  throw new FormatError(
    `this row has ${wide.cells.length} values, but the table has ${width} columns; ${fix}`,
    wide.line,
  );
}

function checkMeasure(parts: Parts, { pairs }: Layout, { engineering, modulus }: CurveOptions): void {
  const titled = parts.title.some((text) =>
    /(?:engineering|nominal|technische) (?:stress|strain|spannung|dehnung)|公称/.test(plainText(text)),
  );
  const byTitle =
    titled && !parts.title.some((text) => /true|wahr|真/.test(plainText(text))) ? "engineering" : undefined;
  for (const column of pairs.flatMap(({ strain, stress }) => [strain, stress])) {
    const { words } = parts.headings[column];
    const measure = measureOf(words) ?? byTitle;
    let cause: string | undefined;
    if (measure === "engineering" && engineering === undefined)
      cause =
        "holds engineering values; set engineering: tension or compression to convert them, or false to use them as they are";
    if (measure === "true" && engineering) cause = "holds true values already; leave out engineering";
    if (modulus && /plasti|塑性/.test(words)) cause = "holds plastic strain already; leave out modulus";
    if (cause) throw new FormatError(`${columnName(parts, column)} ${cause}`, parts.header[0]?.line);
  }
}

interface Block extends Conditions {
  readonly rows: Row[];
}

/** The rows of numbers, cut at each caption that states other conditions, as "T = 900 °C" does. */
function blocksOf({ title, header, body }: Parts, { pairs }: Layout, drop: Drop): Block[] {
  const under = (before: Conditions, text: string): Block => {
    const { rate = before.rate, temperature = before.temperature } = conditionsIn(text);
    return { rate, temperature, rows: [] };
  };
  const spelling = ({ cells }: Row): string => plainText(cells.join(" "));
  const blocks = [title.reduce<Block>(under, { rows: [] })];
  const used = pairs.flatMap(({ strain, stress }) => [strain, stress]);
  for (const row of body) {
    const last = blocks[blocks.length - 1];
    const cells = used.map((column) => row.cells[column] ?? "");
    // A caption or a total has only words where a number belongs, whereas a slip of the pen still has digits.
    const worded = cells.some(
      (cell) => typeof cell === "string" && /^(?!a date|a formula|nan?$|n\/a$|null$)\p{L}/iu.test(cell),
    );
    const hasDigit = (column: number): boolean => /\d/.test(String(row.cells[column] ?? ""));
    const counted = hasDigit(pairs[0].strain) && used.some((column) => typeof row.cells[column] === "number");
    const caption = row.cells.length === 1 && /\p{L}/u.test(String(row.cells[0]));
    if (!isComment(row) && !caption && (counted || (!worded && cells.some((cell) => /\d/.test(String(cell)))))) {
      last.rows.push(row);
      continue;
    }
    drop("of text", 1);
    const repeated = header.some((known) => spelling(known) === spelling(row));
    if (!repeated && !isComment(row) && isHeader(row))
      throw new FormatError("a different header starts here; keep one table in a file", row.line);
    if (!repeated) blocks.push(under(last, row.cells.join(" ")));
  }
  const filled = blocks.filter(({ rows }) => rows.length > 0);
  const varies = (key: keyof Conditions): boolean => filled.some((block) => block[key] !== filled[0][key]);
  const [rates, temperatures] = [varies("rate"), varies("temperature")];
  return filled.map(({ rows, rate, temperature }) => ({
    rows,
    rate: rates ? rate : undefined,
    temperature: temperatures ? temperature : undefined,
  }));
}

function samplesOf(
  blocks: readonly Block[],
  pair: Pair,
  layout: Layout,
  column: (quantity: Quantity, index: number) => Column,
  drop: Drop,
): Sample[] {
  const [strains, stresses] = [column("strain", pair.strain), column("stress", pair.stress)];
  const [rates, temperatures] = (["rate", "temperature"] as const).map((key) =>
    layout[key] === undefined ? undefined : column(key, layout[key]),
  );
  const samples: Sample[] = [];
  // A merged cell has its value in the first row only.
  let [rate, temperature, label]: [number?, number?, string?] = [];
  for (const block of blocks) {
    for (const row of block.rows) {
      rate = rates ? (rates.value(row) ?? rate) : (pair.rate ?? block.rate);
      temperature = temperatures ? (temperatures.value(row) ?? temperature) : (pair.temperature ?? block.temperature);
      if (layout.test !== undefined) label = String(row.cells[layout.test] ?? "") || label;
      const [strain, stress] = [strains.value(row), stresses.value(row)];
      if (strain !== undefined && stress !== undefined) samples.push({ row, strain, stress, rate, temperature, label });
      else if (layout.pairs.length === 1) drop("without a value", 1);
    }
  }
  return samples;
}

/** Tests that an unread column tells apart may be of other materials or conditions, and must not be averaged. */
function checkRepeats(runs: readonly (readonly Sample[])[], parts: Parts, read: ReadonlyMap<number, Column>): void {
  const firsts = new Map<string, Row>();
  for (const run of runs) {
    const { rate, temperature, row } = run[0];
    const first = firsts.get(`${rate} ${temperature}`) ?? row;
    firsts.set(`${rate} ${temperature}`, first);
    const constant = (i: number): boolean =>
      run.every((sample) => [row.cells[i], ""].includes(sample.row.cells[i] ?? ""));
    const telling = parts.headings.findIndex(
      ({ role }, i) => !role && !read.has(i) && row.cells[i] !== first.cells[i] && constant(i),
    );
    if (telling < 0) continue;
    const fix = "name it as columns.temperature or columns.rate, or as columns.test to average them";
    throw new FormatError(
      `${columnName(parts, telling)} tells the curves apart, but what it holds is not known; ${fix}`,
      row.line,
    );
  }
}
