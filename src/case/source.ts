import { isDeepStrictEqual } from "node:util";
import {
  Composer,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  visit,
  type CST,
  type Document,
} from "yaml";
import { CaseError, type KeyPath, type Problem } from "./error.js";
import { expandTabs, plainSigns } from "./typography.js";

export type Position = Pick<Problem, "line" | "column">;

/** The data of a case, and the way back from a part of it to the text. */
export interface Source {
  readonly data: unknown;
  /** The place of a path or, if the text lacks it, of the nearest key above. */
  readonly locate: (path: KeyPath) => Position;
}

/** Sections whose keys are the user's names. They stay as maps, since an object would put "2" before "top". */
export const NAMED_SECTIONS: ReadonlySet<string> = new Set(["dies", "boundaries", "track"]);
const MAX_NESTING = 32;
const MAX_ALIASES = 1000;
const MAX_TOKENS = 2_000_000;
const MAX_VALUES = 1_000_000;
const TAB_WIDTHS = [2, 4, 8];

type Refuse = (offset: number, cause: string) => never;

/** What two spellings of a key or a named value have in common: "Surface_Speed" is "surfaceSpeed". */
export function looseName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[-_\s‐-—−]/g, "");
}

/** Reads YAML, and so JSON too, as people save it. */
export function readSource(saved: string, file: string): Source {
  const text = plainSigns(saved.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"));
  const tab = /^ *\t[ \t]*[^\s#]/m.exec(text);
  if (!tab) return readYaml(text, file);

  // YAML forbids tabs as indentation. They are accepted if every usual width that makes sense gives the same case.
  const readings: Source[] = [];
  let failure: unknown;
  for (const width of TAB_WIDTHS) {
    try {
      readings.push(readYaml(expandTabs(text, width), file));
    } catch (error) {
      failure ??= error;
    }
  }
  if (readings.length === 0) throw failure;
  if (readings.every(({ data }) => isDeepStrictEqual(data, readings[0].data))) return readings[0];
  const line = text.slice(0, tab.index).split("\n").length;
  throw new CaseError(file, [
    { line, path: [], cause: "the meaning depends on the width of a tab; indent with spaces only" },
  ]);
}

function readYaml(text: string, file: string): Source {
  const lineCounter = new LineCounter();
  const position = (offset: number): Position => {
    const { line, col } = lineCounter.linePos(offset);
    return { line, column: col };
  };
  const refuse: Refuse = (offset, cause) => {
    throw new CaseError(file, [{ ...position(offset), path: [], cause }]);
  };
  // The library's own search for duplicate keys takes time in the square of their number.
  const composer = new Composer({ stringKeys: true, uniqueKeys: false, merge: true, logLevel: "error" });
  const [document, ...others] = composer.compose(tokensOf(text, lineCounter, refuse), true, text.length);

  // One slip in the syntax sets off a train of errors, of which only the first is of use.
  const [error] = [...document.errors, ...document.warnings];
  if (error) refuse(error.pos[0], `not valid YAML: ${error.message}`);
  const second = others.find(({ contents }) => !isScalar(contents) || contents.value !== null);
  if (second) refuse(second.range[0], "a file holds one case, but a second document starts here");
  checkCollections(document, text, refuse);

  let data: unknown;
  try {
    data = plain(document.toJS({ mapAsMap: true, maxAliasCount: 10 * MAX_ALIASES }), 0, { values: 0 });
  } catch (failure) {
    refuse(0, `not valid YAML: ${(failure as Error).message}`);
  }
  if (data === null) refuse(0, "the case is empty");
  return { data, locate: (path) => position(offsetOf(document, path)) };
}

/** Parses step by step, so that a limit is met before the memory is spent. */
function* tokensOf(text: string, lineCounter: LineCounter, refuse: Refuse): Generator<CST.Token> {
  const parser = new Parser(lineCounter.addNewLine);
  lineCounter.addNewLine(0);
  let [tokens, aliases] = [0, 0];
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and the value that is being read.
    if (parser.stack.length > MAX_NESTING + 2)
      refuse(parser.offset, `a case may be nested at most ${MAX_NESTING} deep`);
    if (++tokens > MAX_TOKENS)
      refuse(parser.offset, `a case may have at most ${MAX_TOKENS} words and signs; put long tables in files`);
    if (lexeme.startsWith("*") && ++aliases > MAX_ALIASES)
      refuse(parser.offset, `a case may have at most ${MAX_ALIASES} aliases`);
  }
  yield* parser.end();
}

/** Refuses a repeated key, and a comma between brackets that may be a decimal sign: [10,5, 20] is no [x, y, r]. */
function checkCollections(document: Document, text: string, refuse: Refuse): void {
  const joined = (at: number): boolean => /^\d,\d$/.test(text.slice(at - 2, at + 1));
  const refuseComma = (at: number): never =>
    refuse(
      at - 1,
      "this comma may be a decimal sign or a separator; use a decimal point, or put a space after the comma",
    );
  visit(document, {
    Map(_, { items, flow }) {
      const keys = new Set<unknown>();
      for (const { key, value } of items) {
        if (!isScalar(key) || !key.range) continue;
        if (flow && value === null && joined(key.range[0])) refuseComma(key.range[0]);
        if (keys.has(key.value)) refuse(key.range[0], `duplicate key ${String(key.value)}`);
        keys.add(key.value);
      }
    },
    Seq(_, { items, flow }) {
      if (!flow) return;
      const starts = items.slice(1).flatMap((item) => (isScalar(item) && item.range ? item.range[0] : []));
      const tight = starts.find((at) => joined(at) && !/\.\d*,$|^$/.test(text.slice(Math.max(at - 20, 0), at)));
      if (tight !== undefined && starts.some((at) => text[at - 1] === " ")) refuseComma(tight);
    },
  });
}

function plain(value: unknown, depth: number, count: { values: number }, named = false): unknown {
  if (++count.values > MAX_VALUES) throw new Error(`its aliases expand to more than ${MAX_VALUES} values`);
  if (depth > MAX_NESTING) throw new Error(`nested more than ${MAX_NESTING} deep, or an alias contains itself`);
  if (Array.isArray(value)) return value.map((item) => plain(item, depth + 1, count));
  if (!(value instanceof Map)) return value;
  const entries = [...value].map(([key, item]): [string, unknown] => [
    String(key),
    plain(item, depth + 1, count, !named && NAMED_SECTIONS.has(looseName(String(key)))),
  ]);
  return named ? new Map(entries) : Object.fromEntries(entries);
}

function offsetOf(document: Document, path: KeyPath): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pairs = isMap(node) ? node.items : [];
    const spelt = (item: (typeof pairs)[number]): string => (isScalar(item.key) ? String(item.key.value) : "");
    const pair =
      pairs.find((item) => spelt(item) === key) ??
      pairs.find((item) => looseName(spelt(item)) === looseName(String(key)));
    node = isSeq(node) && typeof key === "number" ? node.items[key] : pair?.value;
    const mark = pair ? pair.key : node;
    if (!isNode(mark) || !mark.range) break;
    offset = mark.range[0];
  }
  return offset;
}
