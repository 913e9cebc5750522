import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { describeRun } from "../../src/cli/summary.js";
import { parseCase, run, verify } from "../../src/index.js";
import { footageOf } from "../../src/report/run/footage.js";
import { resultColumns } from "../../src/report/sweep/table.js";
import { readResult } from "../../src/results/read.js";
import { sample, workpiece } from "../case/sample.js";
import { scratchFolder } from "../results/fixtures.js";

/** Without friction, a cylinder 18 mm high unloads evenly from 100 MPa: a strain of 1e-3 along it and -3e-4 across. */
const CYLINDER = {
  ...workpiece("temperature: 120, mesh: {divisions: [2, 2]}"),
  material: "{flow: {law: constant, stress: 100}, youngsModulus: 100 GPa, expansion: 1e-5}",
  solver: "{formulation: elastic-plastic}",
  stop: "{stroke: 1}",
};
const DIAMETER = 20 / Math.sqrt(0.9);

function checksOf(changes, values) {
  const list = Object.entries(values).map(([of, [value, tolerance]]) => ({ of, value, tolerance, source: "Hooke" }));
  return verify(parseCase(sample({ ...CYLINDER, ...changes, expect: JSON.stringify(list) }))).checks;
}

it("measures stress components, springback and residual stress", () => {
  const checks = [
    ...checksOf({}, { "stress.yy.mean": [-100, 0.5], "stress.xx.max": [0, 0.5], "stress.zz.min": [0, 0.5] }),
    ...checksOf(
      { release: "true" },
      {
        springback: [Math.hypot(9e-3, 1.5e-4 * DIAMETER), "2 %"],
        "springback.height": [18e-3, "2 %"],
        "springback.width": [-3e-4 * DIAMETER, "2 %"],
        "residualStress.effective": [0, 0.5],
      },
    ),
  ];
  expect(checks.map(({ passed }) => passed)).toEqual(new Array(7).fill(true));
});

it("reports a release in the summary, the report and a sweep's table", async () => {
  const out = join(scratchFolder(), "out");
  const summary = await run(parseCase(sample({ ...CYLINDER, release: "{coolTo: 20}" })), { out });
  expect(summary.release).toEqual(summary.stages[1].release);
  // Cooling by 100 K takes back as much height as the release gave.
  expect(describeRun(summary, out)).toMatch(
    /Height +18\.0000 mm loaded → 18\.018\d released \(\+0\.018\d\) → 18\.000\d final/,
  );
  const page = readFileSync(join(out, "report.html"), "utf8");
  for (const text of ["Out of the dies", "On cooling", "Elastic-plastic finite element"]) expect(page).toContain(text);

  const { fields, ranges } = footageOf(readResult(out), true);
  const axial = fields.findIndex(({ label, signed }) => label === "Axial stress" && signed);
  expect(Math.min(...ranges.map((frame) => frame[axial][0]))).toBeCloseTo(-100, 0);
  expect(footageOf(readResult(out)).fields.some(({ signed }) => signed)).toBe(false);

  const columns = resultColumns([{ number: 1, status: "completed", reason: "", summary }]);
  expect(columns.find(({ name }) => name === "springback.height").cells[0]).toBeCloseTo(0.018, 3);
  expect(columns.map(({ name }) => name)).not.toContain("springback.bore");
});
