import { FormatError } from "../error.js";
import { decodeText } from "../text.js";
import { decimal, quoted } from "./file-mesh.js";

/** Gives the content of a file that a deck names. */
export type Include = (name: string) => Uint8Array;

export interface Line {
  readonly text: string;
  readonly number: number;
  /** The included file that it is from. */
  readonly file?: string;
}

/** A keyword with its data. The keyword and the names of its parameters are in capitals, without blanks. */
export interface Card {
  readonly keyword: string;
  readonly parameters: ReadonlyMap<string, string>;
  readonly line: Line;
  readonly data: Line[];
}

const INCLUDES = { depth: 5, files: 100 };
const MESH_KEYWORDS = ["NODE", "ELEMENT", "NSET", "ELSET", "SURFACE"];

export function errorAt({ number, file }: Line, cause: string): FormatError {
  return file === undefined ? new FormatError(cause, number) : new FormatError(`${file}:${number}: ${cause}`);
}

/** The values of a line, without the empty ones that trailing commas leave. A name in quotes may hold commas. */
export function valuesOf(text: string): string[] {
  const values = text.includes('"') ? splitOutsideQuotes(text) : text.split(",").map((value) => value.trim());
  while (values.at(-1) === "") values.pop();
  return values;
}

function splitOutsideQuotes(text: string): string[] {
  const values = [""];
  text.split('"').forEach((part, i) => {
    const [first, ...rest] = i % 2 ? [part] : part.split(",");
    values[values.length - 1] += first;
    for (const value of rest) values.push(value);
  });
  return values.map((value) => value.trim());
}

/** A value that is left out is zero, and an exponent may be written with Fortran's D. */
export function realOf(value: string | undefined, line: Line): number {
  const real = value ? decimal(value.replace(/d/i, "e")) : 0;
  if (Number.isNaN(real)) throw errorAt(line, `expected a number, got ${quoted(value ?? "")}`);
  return real;
}

export function isLabel(value: string): boolean {
  return /^\+?\d{1,15}$/.test(value);
}

export function labelOf(value: string | undefined = "", line: Line): number {
  if (!isLabel(value)) throw errorAt(line, `expected a whole number, got ${quoted(value)}`);
  return Number(value);
}

export function required({ keyword, parameters, line }: Card, name: string): string {
  const value = parameters.get(name);
  if (!value) throw errorAt(line, `*${keyword} needs ${name}=`);
  return value;
}

/** The cards of a deck, with included files in their places. */
export function cardsOf(deck: string, include: Include): Card[] {
  const cards: Card[] = [];
  let files = 0;
  const read = (content: string, file: string | undefined, depth: number): void => {
    const lines = content.split(/\r\n|\r|\n/);
    for (let i = 0; i < lines.length; i++) {
      const line = { text: lines[i].trim(), number: i + 1, file };
      if (line.text === "" || line.text.startsWith("**")) continue;
      if (!line.text.startsWith("*")) {
        cards.at(-1)?.data.push(line);
        continue;
      }
      const parts = [line.text.slice(1)];
      while (lines[i].trimEnd().endsWith(",") && continues(lines[i + 1] ?? "")) parts.push(lines[++i]);
      const card = cardOf(parts.join(""), line);
      if (card.keyword !== "INCLUDE") cards.push(card);
      if (card.keyword === "INCLUDE" || (MESH_KEYWORDS.includes(card.keyword) && card.parameters.has("INPUT"))) {
        if (depth === INCLUDES.depth) throw errorAt(line, `files include each other more than ${INCLUDES.depth} deep`);
        if (++files > INCLUDES.files) throw errorAt(line, `a deck may include at most ${INCLUDES.files} files`);
        const name = required(card, "INPUT");
        read(decodeText(include(name)).text, name, depth + 1);
      }
    }
  };
  read(deck, undefined, 0);
  return cards;
}

/** Many decks end a keyword line with a comma and go on with data, so the next line has to look like parameters. */
function continues(next: string): boolean {
  const text = next.trim();
  return !text.startsWith("*") && (text.includes("=") || /^(generate|internal|unsorted)\s*(,|$)/i.test(text));
}

function cardOf(text: string, line: Line): Card {
  const plain = (word: string): string => word.replace(/\s/g, "").toUpperCase();
  const [keyword = "", ...rest] = valuesOf(text);
  const parameters = rest.map((parameter): [string, string] => {
    const [name, ...value] = parameter.split("=");
    // Abaqus takes any unambiguous start of a parameter's name, and this one changes what the data mean.
    return [/^GEN/.test(plain(name)) ? "GENERATE" : plain(name), value.join("=").trim()];
  });
  return { keyword: plain(keyword), parameters: new Map(parameters), line, data: [] };
}
