import { parse } from "yaml";
import { SweepError } from "./error.js";
import { MOST_RUNS } from "./limits.js";

/** Anything that a case can hold, in a form that JSON stores. */
export type Value = number | string | boolean | null | readonly Value[] | { readonly [key: string]: Value };

export interface Span {
  readonly from: number;
  readonly to: number;
  /** Empty for bare numbers. */
  readonly unit: string;
}

/** One varied place in a case, with the values it takes or the span to sample. */
export type Axis = { readonly path: string } & ({ readonly values: readonly Value[] } | { readonly span: Span });

const QUANTITY = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*((?:[\p{L}%°]|(?<=\s)1\/)[^:]*)?$/iu;

/** A number and its unit, if the value is one. */
export function quantityOf(value: Value): { number: number; unit: string } | undefined {
  if (typeof value === "number") return { number: value, unit: "" };
  const match = typeof value === "string" ? QUANTITY.exec(value.trim()) : null;
  return match && Number.isFinite(Number(match[1])) ? { number: Number(match[1]), unit: match[2] ?? "" } : undefined;
}

export function withUnit(number: number, unit: string): Value {
  // Twelve digits drop the noise of binary fractions: 0.3 rather than 0.30000000000000004.
  const short = Number(number.toPrecision(12));
  return unit ? `${short} ${unit}` : short;
}

/** Reads `PATH=A,B,C`, `PATH=FROM:TO:COUNT` or `PATH=FROM:TO`. */
export function parseAxis(text: string): Axis {
  const refuse = (cause: string): never => {
    throw new SweepError(`--vary ${text}: ${cause}`);
  };
  const match = /^((?:"(?:[^"\\]|\\.)*"|[^="])+)=(.*)$/s.exec(text);
  if (!match) return refuse("expected PATH=A,B,C or PATH=FROM:TO:COUNT");
  const [path, items] = [match[1].trim(), splitList(match[2])];
  if (items.length === 1 && /^[-+]?\.?\d[^:]*:/.test(items[0])) return { path, ...parseRange(items[0], refuse) };
  return { path, values: items.map((item) => parseValue(item, refuse)) };
}

type Refuse = (cause: string) => never;

/** Splits at the commas outside quotes and brackets. Those count only in a value that starts with one. */
function splitList(text: string): string[] {
  const items: string[] = [];
  const quoted = /"(?:[^"\\]|\\.)*"|'[^']*'/sy;
  let [start, depth] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const structured = /^\s*["'[{]/.test(text.slice(start, at + 1));
    quoted.lastIndex = at;
    if (structured && quoted.test(text)) at = quoted.lastIndex - 1;
    else if (structured && "[{".includes(text[at])) depth++;
    else if (structured && "]}".includes(text[at])) depth--;
    else if (text[at] === "," && depth <= 0) {
      items.push(text.slice(start, at));
      [start, depth] = [at + 1, 0];
    }
  }
  return [...items, text.slice(start)].map((item) => item.trim());
}

function parseValue(item: string, refuse: Refuse): Value {
  if (item === "") refuse("a value is missing");
  if (item === "true" || item === "false") return item === "true";
  const quantity = quantityOf(item);
  if (quantity?.unit === "") return quantity.number;
  if (!/^["'[{]/.test(item)) return item;
  try {
    return JSON.parse(JSON.stringify(parse(item, { logLevel: "error", prettyErrors: false }))) as Value;
  } catch (error) {
    return refuse(`cannot read ${item}: ${(error as Error).message}`);
  }
}

function parseRange(text: string, refuse: Refuse): { values: Value[] } | { span: Span } {
  const parts = text.split(":");
  const [from, to] = parts.map(quantityOf);
  if (!from || !to || parts.length > 3) return refuse("expected FROM:TO:COUNT; put text with a colon in quotes");
  if (from.unit !== to.unit) refuse("give both ends of a range in the same unit");
  if (from.number === to.number) refuse("the ends of a range must differ");
  if (parts.length === 2) return { span: { from: from.number, to: to.number, unit: from.unit } };
  const count = /^\s*\d+$/.test(parts[2]) ? Number(parts[2]) : 0;
  if (count < 2 || count > MOST_RUNS) refuse(`the count of a range must be a whole number from 2 to ${MOST_RUNS}`);
  const noise = 1e-12 * Math.abs(to.number - from.number);
  const values = Array.from({ length: count }, (_, i) => {
    const number = (from.number * (count - 1 - i) + to.number * i) / (count - 1);
    return withUnit(i > 0 && i < count - 1 && Math.abs(number) < noise ? 0 : number, from.unit);
  });
  return { values };
}
