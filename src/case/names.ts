import type { Findings, KeyPath } from "./error.js";
import { show } from "./wording.js";

/** Names head columns and rows of the results. */
export function checkNames(path: KeyPath, names: Iterable<string> | undefined, findings: Findings): void {
  for (const name of names ?? []) {
    if (name.trim() === "" || /\p{Cc}/u.test(name))
      findings.error(path, `a name must be visible text on one line, got ${show(name)}`);
  }
}
