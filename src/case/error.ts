import { FormatError } from "../formats/error.js";

/** A place in a case: the keys and list indices that lead to it. */
export type KeyPath = readonly PropertyKey[];

/** One thing wrong with a case. Lines and columns count from 1; a case given as an object has none. */
export interface Problem {
  readonly line?: number;
  readonly column?: number;
  readonly path: KeyPath;
  readonly cause: string;
}

/** Checks note what they find and carry on, so that one pass reports everything. */
export interface Findings {
  error(path: KeyPath, cause: string): void;
  warn(path: KeyPath, cause: string): void;
  /** Says how a file was understood. */
  note(path: KeyPath, text: string): void;
  /** Parses a file that the case names at `path`. A `FormatError` becomes an error there, and gives nothing. */
  read<T>(path: KeyPath, name: string, parse: (bytes: Uint8Array) => T): T | undefined;
}

/** Words problems for the user, each with its file and line. */
export type Describe = (problems: readonly Problem[]) => string[];

/** The bytes of a file that a case names. Throws a `FormatError` if there are none. */
export type ReadFile = (name: string) => Uint8Array;

/** Findings that are kept in lists. */
export function collect(readFile: ReadFile = noFiles): {
  findings: Findings;
  errors: Problem[];
  warnings: Problem[];
  notes: Problem[];
} {
  const [errors, warnings, notes]: Problem[][] = [[], [], []];
  const findings: Findings = {
    error: (path, cause) => void errors.push({ path, cause }),
    warn: (path, cause) => void warnings.push({ path, cause }),
    note: (path, cause) => void notes.push({ path, cause }),
    read(path, name, parse) {
      try {
        return parse(readFile(name));
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
        errors.push({ path, cause: `${name}${error.line === undefined ? "" : `:${error.line}`}: ${error.message}` });
        return undefined;
      }
    },
  };
  return { findings, errors, warnings, notes };
}

function noFiles(): never {
  throw new FormatError("no file can be read here");
}

/** Findings whose paths start at `parent`. */
export function within(parent: KeyPath, findings: Findings): Findings {
  return {
    error: (path, cause) => findings.error([...parent, ...path], cause),
    warn: (path, cause) => findings.warn([...parent, ...path], cause),
    note: (path, text) => findings.note([...parent, ...path], text),
    read: (path, name, parse) => findings.read([...parent, ...path], name, parse),
  };
}

/** Bad input. The message has one `file:line:column: key.path: cause` for each problem. */
export class CaseError extends Error {
  override readonly name = "CaseError";

  constructor(
    readonly file: string,
    readonly problems: readonly Problem[],
  ) {
    super(problems.map((problem) => describeProblem(file, problem)).join("\n"));
  }
}

export function describeProblem(file: string, { line, column, path, cause }: Problem): string {
  const place = line === undefined ? file : `${file}:${line}:${column ?? 1}`;
  const keys = path.map((key, i) => (typeof key === "number" ? `[${key}]` : `${i ? "." : ""}${String(key)}`)).join("");
  return keys ? `${place}: ${keys}: ${cause}` : `${place}: ${cause}`;
}
