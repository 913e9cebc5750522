import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { isResultFolder } from "../results/folder.js";

const CASE_FILE = /\.(ya?ml|json)$/i;
const NEVER_A_CASE = /^(\..*|node_modules|package(-lock)?\.json|.*\.schema\.json)$/;

/** The case files in a folder and below it, sorted by name. Any other path stands for itself. */
export function findCases(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  return readdirSync(path, { withFileTypes: true })
    .filter(({ name }) => !NEVER_A_CASE.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const child = join(path, entry.name);
      if (entry.isDirectory()) return isResultFolder(child) ? [] : findCases(child);
      return CASE_FILE.test(entry.name) ? [child] : [];
    });
}
