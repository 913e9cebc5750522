import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { loadCase, run } from "../../src/index.js";
import { ROOT, execute } from "../cli/tanzo.js";
import { scratchFolder } from "../results/fixtures.js";

it("gives VTK the die and its ring, with the stresses of the summary", async () => {
  const out = scratchFolder();
  const { dieStress } = await run(loadCase(join(ROOT, "cases/cup-container-shrink-ring.yaml")), { out });
  const [die] = dieStress;
  const states = ["assembled", "loaded"];
  const sets = states.map((state, i) => `<DataSet timestep="${i}" file="${die.files[state]}"/>`);
  writeFileSync(join(out, "both.pvd"), `<VTKFile>${sets.join("")}</VTKFile>`);
  const read = execute(ROOT, "/usr/bin/python3", "test/system/read_series.py", join(out, "both.pvd"));
  expect(read).toMatchObject({ status: 0, stderr: "" });
  const frames = JSON.parse(read.stdout);
  states.forEach((state, i) => {
    const { pointData, cellData } = frames[i];
    const peaks = die[state].map(({ effectiveStress }) => effectiveStress.value);
    expect(Math.max(...pointData.effectiveStress.flat())).toBe(Math.max(...peaks));
    expect(new Set(cellData.body.flat())).toEqual(new Set([0, 1]));
    expect([pointData.displacement[0].length, pointData.stress[0].length]).toEqual([3, 6]);
  });
});
