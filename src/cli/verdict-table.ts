import Table from "cli-table3";
import type { CaseVerdict } from "../study/junit.js";
import type { Check } from "../study/verdict.js";
import { printable, rounded } from "./terminal.js";

const RULES =
  "top top-mid top-left top-right bottom bottom-mid bottom-left bottom-right left-mid mid mid-mid right-mid right";
const BORDERLESS = { ...Object.fromEntries(RULES.split(" ").map((rule) => [rule, ""])), left: "  ", middle: "  " };

/** One case's checks as a table, with the cause and the source under it for each miss. */
export function verdictTable({ file, passed, problem, checks }: CaseVerdict): string {
  const heading = `${passed ? "PASS" : "FAIL"} ${file}`;
  if (problem !== undefined) return `${heading}\n${problem.replace(/^/gm, "  ")}`;
  const table = new Table({
    head: ["", "check", "result", "expected", "off by", "allowed"],
    colAligns: ["left", "left", "right", "right", "right", "right"],
    chars: BORDERLESS,
    style: { head: [], border: [], "padding-left": 0, "padding-right": 0 },
  });
  table.push(...checks.map(row));
  const notes = checks
    .filter((check) => !check.passed)
    .map(({ name, problem, source }) => `  ${name}: ${problem ?? `the expected value is from: ${source}`}`);
  return [heading, table.toString(), ...notes].join("\n");
}

function row({ name, passed, actual, expected, tolerance }: Check): string[] {
  const size = (difference: number): string =>
    expected === 0 ? rounded(difference, 2) : `${rounded((100 * difference) / Math.abs(expected), 2)} %`;
  const [result, offBy] = actual === undefined ? ["-", "-"] : [rounded(actual, 6), size(actual - expected)];
  return [passed ? "ok" : "MISS", printable(name), result, rounded(expected, 6), offBy, size(tolerance)];
}
