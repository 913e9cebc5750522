import { expect, it } from "vitest";
import * as tanzo from "../../src/index.js";
import { FINAL_LOAD, UPSETTING } from "../cli/tanzo.js";
import { scratchFolder, summaryIn } from "../results/fixtures.js";

it("exports only what is promised", () => {
  expect(Object.keys(tanzo).sort().join(" ")).toBe(
    "CaseError OutputError loadCase parseCase run setThreads steps verify",
  );
  expect(Object.keys(tanzo.parseCase(UPSETTING))).toEqual(["title", "warnings"]);
});

it("gives the same answer from one case as steps, as a run and as a verdict", async () => {
  const expectation = {
    of: "top.load",
    value: FINAL_LOAD,
    tolerance: "0.2 %",
    source: "Stress times area",
  };
  const upsetting = tanzo.parseCase({ ...UPSETTING, expect: [expectation] });
  const load = [...tanzo.steps(upsetting)].at(-1)?.loads[0].load;
  const out = scratchFolder();
  const summary = await tanzo.run(upsetting, { out });
  expect(summary.peakLoads[0].load).toBe(load);
  expect(summaryIn(out)).toMatchObject({ status: "completed", steps: summary.steps });
  expect(tanzo.verify(upsetting)).toMatchObject({ passed: true, checks: [{ actual: load }] });
});

it("throws a CaseError for bad input, and a TypeError for an object that was never checked", () => {
  expect(() => tanzo.parseCase({ ...UPSETTING, steps: -1 })).toThrow(tanzo.CaseError);
  expect(() => tanzo.steps(UPSETTING as unknown as tanzo.Case)).toThrow("expected a case from loadCase()");
});
