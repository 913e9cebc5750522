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

/** Words problems for the user, each with its file and line. */
export type Describe = (problems: readonly Problem[]) => string[];

/** Findings that are kept in two lists. */
export function collect(): { findings: Findings; errors: Problem[]; warnings: Problem[] } {
  const [errors, warnings]: Problem[][] = [[], []];
  const findings: Findings = {
    error: (path, cause) => void errors.push({ path, cause }),
    warn: (path, cause) => void warnings.push({ path, cause }),
  };
  return { findings, errors, warnings };
}

/** Findings whose paths start at `parent`. */
export function within(parent: KeyPath, findings: Findings): Findings {
  return {
    error: (path, cause) => findings.error([...parent, ...path], cause),
    warn: (path, cause) => findings.warn([...parent, ...path], cause),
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
