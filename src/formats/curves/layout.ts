import { FormatError } from "../error.js";
import { isData, type Parts } from "./header.js";
import type { Heading, Role } from "./heading.js";
import type { ColumnName, Conditions, CurveOptions } from "./options.js";
import { converter, plainText } from "./units.js";

/** A column of stresses with its column of strains, both counted from 0. */
export interface Pair extends Conditions {
  readonly strain: number;
  readonly stress: number;
}

export interface Layout {
  readonly pairs: readonly Pair[];
  readonly rate?: number;
  readonly temperature?: number;
  readonly test?: number;
}

/** Without units, a strain is believed up to this size, and a stress in MPa from it on. */
export const STRAIN_OR_STRESS = 5;
const MAX_PAIRS = 200;

export function columnName({ headings }: Parts, column: number): string {
  const text = headings[column]?.text;
  return `column ${column + 1}${text ? ` "${text.slice(0, 60)}"` : ""}`;
}

/** Which column holds what. */
export function layoutOf(parts: Parts, options: CurveOptions): Layout {
  const { headings, body } = parts;
  const line = parts.header[0]?.line;
  const listed = (columns: readonly number[]): string =>
    columns
      .slice(0, 12)
      .map((column) => columnName(parts, column))
      .join(", ");
  const all = headings.map((_, column) => column);
  const sizes: (number | undefined)[] = [];
  for (const { cells } of body.filter(isData)) {
    cells.forEach((cell, i) => void (typeof cell === "number" && (sizes[i] = Math.max(sizes[i] ?? 0, Math.abs(cell)))));
  }

  const find = (name: ColumnName): number[] => {
    const wanted = plainText(String(name));
    const bare = (text: string): string => plainText(text.replace(/[[(].*/, ""));
    const exact = all.filter((i) => plainText(headings[i].text) === wanted);
    if (typeof name === "number" && name <= all.length) return [name - 1];
    const found = exact.length > 0 ? exact : all.filter((i) => bare(headings[i].text) === wanted);
    if (found.length === 0) throw new FormatError(`there is no column "${name}"; the file has ${listed(all)}`, line);
    return found;
  };
  const given = new Map(Object.entries(options.columns ?? {}).map(([role, names]) => [role, names?.flatMap(find)]));
  const taken = [...given.values()].flat();
  const free = all.filter((i) => !taken.includes(i));
  const having = (role: Role): number[] => given.get(role) ?? free.filter((i) => headings[i].role === role);
  const chosen = (role: Role): number[] =>
    given.get(role) ??
    preferred(
      having(role).filter((i) => sizes[i] !== undefined),
      headings,
      options,
    );

  let [strains, stresses] = [chosen("strain"), chosen("stress")];
  const unnamed = free.filter((i) => sizes[i] !== undefined && [undefined, "test"].includes(headings[i].role));
  const unknown = unnamed.filter((i) => !headings[i].role);
  const stated = (i: number): boolean => (headings[i].rate ?? headings[i].temperature) !== undefined;
  if (strains.length + stresses.length === 0 && unknown.length === 2 && !unknown.every(stated)) {
    const [first, second] = unknown.map((i) => sizes[i] ?? 0);
    const limit = options.units?.strain === "%" ? 40 * STRAIN_OR_STRESS : STRAIN_OR_STRESS;
    const swapped = first > limit && second <= limit;
    [strains, stresses] = swapped ? [[unknown[1]], [unknown[0]]] : [[unknown[0]], [unknown[1]]];
  } else if (stresses.length === 0) {
    if (strains.length === 0 && unknown.length > 2 && (options.across || unknown.slice(1).every(stated)))
      strains = unknown.splice(0, 1);
    if (unknown.length === 1 || options.across || unknown.every(stated)) stresses = unknown;
    if (unknown.length === 0 && unnamed.every((i) => i > strains[0])) stresses = unnamed;
  } else if (strains.length === 0 && unknown.length === 1) strains = unknown;

  if (strains.length === 0 || stresses.length === 0) {
    const load = headings.some(({ words }) => /force|load|kraft|荷重|試験力/.test(words));
    const fix = load
      ? "a load must first be converted to a stress"
      : "name them, as in columns: {strain: 1, stress: 2}";
    const numbered = stresses.length === 0 && headings.some(({ words }) => /^[\d.]+$/.test(words));
    const across = numbered
      ? "; or, if the headings are temperatures or rates, set across: temperature or across: rate"
      : "";
    throw new FormatError(`cannot tell the strain and the stress among ${listed(all)}; ${fix}${across}`, line);
  }
  if (stresses.length > MAX_PAIRS) throw new FormatError(`a table may have at most ${MAX_PAIRS} stress columns`, line);
  const only = (role: Role, columns = having(role)): number | undefined => {
    if (columns.length > 1)
      throw new FormatError(`the ${role} may be ${listed(columns)}; choose with columns.${role}`, line);
    return columns[0];
  };
  if (strains.length !== stresses.length) only("strain", strains);
  if (strains.some((i) => stresses.includes(i)))
    throw new FormatError("one column cannot be both the strain and the stress");

  const pairs = stresses.map((stress, i): Pair => {
    const strain = strains[i] ?? strains[0];
    const [own, shared] = [headings[stress], strains.length > 1 ? headings[strain] : undefined];
    const pair = {
      strain,
      stress,
      rate: own.rate ?? shared?.rate,
      temperature: own.temperature ?? shared?.temperature,
    };
    const { across } = options;
    if (!across) return pair;
    const number = /-?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?/.exec(own.words.replace(/mm\^?2/, ""))?.[0];
    if (number === undefined) throw new FormatError(`${columnName(parts, stress)} states no ${across}`, line);
    return { ...pair, [across]: converter(across, options.units?.[across])(Number(number.replace(",", "."))) };
  });
  if (!given.has("stress") && !areRepeats(pairs, headings)) {
    const fix = "choose with columns.stress, or set across if the numbers in the headings are temperatures or rates";
    throw new FormatError(`the stress may be ${listed(stresses)}; ${fix}`, line);
  }
  const test = having("test").find((i) => !stresses.includes(i));
  return { pairs, rate: only("rate"), temperature: only("temperature"), test };
}

/** A machine often writes several measures side by side. */
function preferred(columns: readonly number[], headings: readonly Heading[], options: CurveOptions): number[] {
  const order: Heading["measure"][] = options.modulus ? ["true", undefined, "plastic"] : ["plastic", "true", undefined];
  const measures: Heading["measure"][] = options.engineering
    ? ["engineering", undefined, ...order]
    : [...order, "engineering"];
  const best = measures.findIndex((measure) => columns.some((i) => headings[i].measure === measure));
  return columns.filter((i) => headings[i].measure === measures[best]);
}

/** Whether the columns under the same conditions differ at most by a count: 1, 2, 3 or a, b, c. */
function areRepeats(pairs: readonly Pair[], headings: readonly Heading[]): boolean {
  const COUNT = /(?<![\d.,]|mm\^?)\d{1,2}(?![\d.,])|(?<![a-z])[a-e](?![a-z])/;
  const groups = new Map<string, string[]>();
  for (const { stress, rate, temperature } of pairs) {
    const key = `${rate} ${temperature}`;
    groups.set(key, [...(groups.get(key) ?? []), headings[stress].words]);
  }
  return [...groups.values()].every((group) => {
    const count = (words: string): number => {
      const mark = COUNT.exec(words)?.[0] ?? "";
      return parseInt(mark, /\d/.test(mark) ? 10 : 36);
    };
    const counted = (words: string, i: number): boolean =>
      words.replace(COUNT, "") === group[0].replace(COUNT, "") && count(words) === count(group[0]) + i;
    return group.every((words, i) => words === group[0] || counted(words, i));
  });
}
