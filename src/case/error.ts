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
