import { XML_DECLARATION, element, escapeXml } from "../formats/xml.js";
import type { Check, Verdict } from "./verdict.js";

export interface CaseVerdict extends Verdict {
  readonly file: string;
  readonly seconds: number;
}

/** JUnit XML: a suite for each case and a test for each check. A case that could not be checked is one test in error. */
export function junitReport(verdicts: readonly CaseVerdict[]): string {
  const suites = verdicts.map((verdict) => {
    const { file, problem, checks } = verdict;
    const tests =
      problem === undefined
        ? checks.map((check) => testOf(file, check))
        : [element("testcase", { classname: file, name: "run" }, [element("error", { message: problem })])];
    return element("testsuite", { name: file, ...counts([verdict]) }, tests);
  });
  return `${XML_DECLARATION}\n${element("testsuites", { name: "tanzo verify", ...counts(verdicts) }, suites)}\n`;
}

function testOf(file: string, { name, passed, expected, tolerance, actual, problem, source }: Check): string {
  const message = `expected ${expected} ± ${tolerance}, but ${problem ?? `got ${actual}`}`;
  const failure = passed ? [] : [element("failure", { message }, [escapeXml(`Source: ${source}`)])];
  return element("testcase", { classname: file, name }, failure);
}

function counts(verdicts: readonly CaseVerdict[]): Record<string, string | number> {
  const checks = verdicts.flatMap((verdict) => verdict.checks);
  const errors = verdicts.filter(({ problem }) => problem !== undefined).length;
  return {
    tests: checks.length + errors,
    failures: checks.filter(({ passed }) => !passed).length,
    errors,
    time: verdicts.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3),
  };
}
