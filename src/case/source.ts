import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Document } from "yaml";
import { CaseError, type KeyPath, type Problem } from "./error.js";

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

/** Reads YAML, and so JSON too. */
export function readSource(text: string, file: string): Source {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    lineCounter,
    prettyErrors: false,
    stringKeys: true,
    merge: true,
    logLevel: "error",
  });
  const position = (offset: number): Position => {
    const { line, col } = lineCounter.linePos(offset);
    return { line, column: col };
  };
  const refuse = (offset: number, cause: string): never => {
    throw new CaseError(file, [{ ...position(offset), path: [], cause }]);
  };

  // One slip in the syntax sets off a train of errors, of which only the first is of use.
  const [error] = [...document.errors, ...document.warnings];
  if (error?.code === "DUPLICATE_KEY") {
    refuse(error.pos[0], `duplicate key ${text.slice(error.pos[0]).split(/[:\n]/, 1)[0].trim()}`);
  }
  if (error?.code === "MULTIPLE_DOCS") refuse(error.pos[0], "a file holds one case, but a second document starts here");
  if (error) refuse(error.pos[0], `not valid YAML: ${error.message}`);

  let data: unknown;
  try {
    data = plain(document.toJS({ mapAsMap: true }), 0);
  } catch (failure) {
    refuse(0, `not valid YAML: ${(failure as Error).message}`);
  }
  if (data === null) refuse(0, "the case is empty");
  return { data, locate: (path) => position(offsetOf(document, path)) };
}

function plain(value: unknown, depth: number, named = false): unknown {
  if (depth > MAX_NESTING) throw new Error(`nested more than ${MAX_NESTING} deep, or an alias contains itself`);
  if (Array.isArray(value)) return value.map((item) => plain(item, depth + 1));
  if (!(value instanceof Map)) return value;
  const entries = [...value].map(([key, item]): [string, unknown] => [
    String(key),
    plain(item, depth + 1, !named && NAMED_SECTIONS.has(String(key))),
  ]);
  return named ? new Map(entries) : Object.fromEntries(entries);
}

function offsetOf(document: Document, path: KeyPath): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
    node = isSeq(node) && typeof key === "number" ? node.items[key] : pair?.value;
    const mark = pair ? pair.key : node;
    if (!isNode(mark) || !mark.range) break;
    offset = mark.range[0];
  }
  return offset;
}
