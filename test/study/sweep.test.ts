import { join } from "node:path";
import { expect, it } from "vitest";
import { parseAxis } from "../../src/study/sweep/axis.js";
import { latinHypercube } from "../../src/study/sweep/design.js";
import { SweepError } from "../../src/study/sweep/error.js";
import { resolvePath } from "../../src/study/sweep/path.js";
import { planSweep, variantCase } from "../../src/study/sweep/plan.js";
import { shareOut } from "../../src/study/sweep/slurm.js";
import { parseCase } from "../../src/case/load.js";
import { TOP_DIE, UPSETTING, writeCase } from "../cli/tanzo.js";
import { scratchFolder } from "../results/fixtures.js";

function plan(texts, changes = {}) {
  const folder = scratchFolder();
  writeCase(folder, "a.yaml", changes);
  return planSweep(join(folder, "a.yaml"), texts.map(parseAxis));
}

it.each([
  ["a=0.1:0.4:4", [0.1, 0.2, 0.3, 0.4]],
  ["a=-0.1:0.2:4", [-0.1, 0, 0.1, 0.2]],
  ["a=2in:1 in:3", ["2 in", "1.5 in", "1 in"]],
  ["a=1 1/s:3 1/s:2", ["1 1/s", "3 1/s"]],
  ["a=1e3, 20 mm/s, it's, true, x=y", [1000, "20 mm/s", "it's", true, "x=y"]],
  ['a=[8, 8],{shear: 0.1},"6:3, 2"', [[8, 8], { shear: 0.1 }, "6:3, 2"]],
])("reads %s", (text, values) => {
  expect(parseAxis(text)).toEqual({ path: "a", values });
});

const DATA = {
  dies: new Map([["no. 2", { velocity: [0, 1], surfaceSpeed: 1 }]]),
  stages: [{ name: "a" }, { name: "b.1" }],
};

it.each([
  ["dies.no. 2.velocity[1]", ["dies", "no. 2", "velocity", 1]],
  ['dies."no. 2".friction.shear', ["dies", "no. 2", "friction", "shear"]],
  ['dies["no. 2"].surface_speed', ["dies", "no. 2", "surfaceSpeed"]],
  ["stages.b.1.steps", ["stages", 1, "steps"]],
  ["stages.0.steps", ["stages", 0, "steps"]],
])("finds %s", (path, keys) => {
  expect(resolvePath(path, DATA)).toEqual(keys);
});

it.each([
  [["steps"], "expected PATH="],
  [["steps=1,,2"], "a value is missing"],
  [["steps=[1,2"], "cannot read"],
  [["steps=1:2"], "needs a count"],
  [["steps=1:2:1"], "from 2 to"],
  [["steps=1:x:3"], "expected FROM:TO:COUNT"],
  [["stop.stroke=1 mm:2 in:3"], "same unit"],
  [["stop..stroke=1"], "expected a path"],
  [["dies.tpo.friction=none"], 'did you mean "top"?'],
  [["dies.top.profile[2][0]=1"], "no item 2"],
  [["dies.top.circle.center[0]=1"], "no list"],
  [["stop.__proto__.x=1"], "unknown key"],
  [["stop.stroke=1", "stop={time: 1}"], "set the same value"],
  [["steps=1:200:200", "stop.stroke=1:2:200"], "40000 runs"],
  [["steps=-1,-2"], "no variant"],
])("refuses %j", (texts, message) => {
  expect(() => plan(texts)).toThrow(
    expect.objectContaining({ name: SweepError.name, message: expect.stringContaining(message) }),
  );
});

it("makes the case that one would write out", () => {
  const made = plan(["dies.top.friction.coulomb=0.1", "dies.top.profile[1][0]=2 in"], {
    dies: { top: { ...TOP_DIE, friction: "sticking" } },
  });
  const top = { ...TOP_DIE, friction: { coulomb: 0.1 }, profile: [TOP_DIE.profile[0], ["2 in", 10]] };
  expect(variantCase(made, made.variants[0].values).fingerprint).toBe(
    parseCase({ ...UPSETTING, dies: { top } }).fingerprint,
  );
});

it("samples each part of each axis once, and by the seed alone", () => {
  const axes = ["a=0:1", "b=1200 C:900 C", "c=x,y"].map(parseAxis);
  const rows = latinHypercube(axes, 50, 7);
  const [a, b] = [rows.map(([a]) => Math.floor(50 * a)), rows.map(([, b]) => Math.floor((1200 - parseFloat(b)) / 6))];
  for (const parts of [a, b]) expect(parts.toSorted((p, q) => p - q)).toEqual([...Array(50).keys()]);
  expect(a).not.toEqual(b);
  expect(rows.filter((row) => row[2] === "x")).toHaveLength(25);
  expect(latinHypercube(axes, 50, 7)).toEqual(rows);
  expect(latinHypercube(axes, 50, 8)).not.toEqual(rows);
});

it("fits a large sweep into an array of Slurm's default size", () => {
  const runs = Array.from({ length: 2500 }, (_, i) => i + 1);
  const tasks = shareOut(runs);
  expect(tasks).toHaveLength(1000);
  expect(tasks.flat().sort((a, b) => a - b)).toEqual(runs);
});
