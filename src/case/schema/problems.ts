import type * as z from "zod";
import type { KeyPath, Problem } from "../error.js";
import { show, suggestion } from "../wording.js";

type Issue = z.core.$ZodIssue;

const KINDS: Readonly<Record<string, string>> = {
  object: "a set of keys",
  map: "names, each with its own keys",
  array: "a list",
  string: "text",
};

/** The wording of the issues for which the schema has none of its own. */
export function defaultMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === "invalid_type")
    return `expected ${KINDS[issue.expected] ?? issue.expected}, got ${show(issue.input)}`;
  if (issue.code !== "invalid_value") return undefined;
  return `${show(issue.input)} is not known; ${suggestion(issue.input, issue.values.map(String))}`;
}

/** What the schema found, with one problem for each slip. */
export function problemsOf(issues: readonly Issue[], data: unknown): Problem[] {
  const problems = issues.flatMap((issue) => unfold(issue, [], data));
  const key = (path: KeyPath): string => JSON.stringify(path);
  // A misspelt key is one slip, not an unknown key and a missing one.
  const meant = new Set(
    problems.flatMap(({ path, cause }) => {
      const likely = /^unknown key; did you mean "(.*)"/.exec(cause)?.[1];
      return likely ? [key([...path.slice(0, -1), likely])] : [];
    }),
  );
  return problems.filter(({ path, cause }) => !(cause === MISSING && meant.has(key(path))));
}

/** More unknown keys than this in one place are not slips, but another kind of file. */
const MAX_UNKNOWN_KEYS = 20;
const MISSING = "this key is required";

function unfold(issue: Issue, parent: KeyPath, data: unknown): Problem[] {
  const path = [...parent, ...issue.path];
  if (issue.code === "unrecognized_keys") {
    const known = issue.message.split(",");
    return issue.keys
      .slice(0, MAX_UNKNOWN_KEYS)
      .map((key) => ({ path: [...path, key], cause: `unknown key; ${suggestion(key, known)}` }));
  }
  if (issue.code === "invalid_union") {
    // The alternative that got as far as looking inside the value is the one that the user meant.
    const meant = issue.errors.find((branch) =>
      branch.some((inner) => inner.path.length > 0 || inner.code === "unrecognized_keys"),
    );
    const chosen = meant ?? issue.errors.find((branch) => branch.some((inner) => inner.code === "custom"));
    if (chosen) return chosen.flatMap((inner) => unfold(inner, path, data));
  }
  const missing = typeof path.at(-1) === "string" && path.reduce(child, data) === undefined;
  return [{ path, cause: missing ? MISSING : issue.message }];
}

function child(parent: unknown, key: PropertyKey): unknown {
  return parent instanceof Map ? parent.get(key) : (parent as Record<PropertyKey, unknown> | undefined)?.[key];
}
