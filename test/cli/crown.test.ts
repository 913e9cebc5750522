import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parseMill } from "../../src/case/mill.js";
import { scratchFolder } from "../results/fixtures.js";
import { ROOT, tanzo } from "./tanzo.js";

const COLD = readFileSync(join(ROOT, "mills/four-high-cold.yaml"), "utf8");
const HOT = readFileSync(join(ROOT, "mills/two-high-hot.yaml"), "utf8");

function withMill(text) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "mill.yaml"), text);
  return folder;
}

it("writes a summary, a table and a page that agree, and keeps a title as text", () => {
  const folder = withMill(COLD.replace("Four-high cold mill", "<script>x</script>"));
  const { status, stdout } = tanzo(folder, "crown", "mill.yaml", "--json");
  expect(status).toBe(0);
  const read = (name) => readFileSync(join(folder, "results/mill-crown", name), "utf8");
  expect(read("crown.json")).toBe(stdout);
  const summary = JSON.parse(stdout);
  expect(summary.exit).toBeCloseTo(1.4, 7);

  const rows = read("crown.csv")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));
  expect(rows.reduce((sum, row) => sum + row[1], 0)).toBeCloseTo(1100, 8);
  expect(rows.reduce((sum, row) => sum + row[1] * row[4], 0) / summary.force).toBeCloseTo(1, 10);
  expect(read("crown.html").match(/<svg/g)).toHaveLength(6);
  expect(read("crown.html")).not.toMatch(/<script|NaN|src=/);
});

it("replaces its own files, and no one else's", () => {
  const folder = withMill(HOT.replace("model:", "model:\n  slices: 8"));
  for (let i = 0; i < 2; i++)
    expect(tanzo(folder, "crown", "mill.yaml", "--out", "a").stdout).toMatch(/Roll gap +12\.5 mm/);
  mkdirSync(join(folder, "b"));
  writeFileSync(join(folder, "b/crown.html"), "mine");
  expect(tanzo(folder, "crown", "mill.yaml", "--out", "b")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("crown.html"),
  });
  expect(readdirSync(join(folder, "b"))).toEqual(["crown.html"]);
  expect(readFileSync(join(folder, "b/crown.html"), "utf8")).toBe("mine");
});

it.each([
  ["crown: 0.03 # on", "crown: -4 # on", 1, /mill\.yaml: the profile does not converge/],
  ["300 kN", "5000 kN", 1, /too uneven across the width: check the crowns and the bending force/],
  ["back: 60", "back: 600", 2, /mill\.yaml:\d+:3: pass\.tension: the back tension/],
])("writes nothing if %s becomes %s", (from, to, status, message) => {
  const folder = withMill(`${COLD.replace(from, to)}model: { slices: 8 }\n`);
  expect(tanzo(folder, "crown", "mill.yaml")).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(join(folder, "results"))).toBe(false);
});

it.each([
  ["barrel:", "barel:", 'mill.yaml:7:3: mill.barel: unknown key; did you mean "barrel"?'],
  ["format: 1", "format: 2", "update Tanzo"],
  ["300 kN", "300 mm", "mill.bendingForce: wrong unit"],
  ["span: 2100", "span: 1000", "mill.workRoll.span: must be at least the barrel's length of 1400 mm"],
  ["neckDiameter: 800", "neckDiameter: 1800", "mill.backupRoll.neckDiameter: must be at most"],
  ["crown: 0.03 # on", "crown: 30 # on", "bare numbers are mm, not μm"],
  ["width: 1100", "width: 1500", "workpiece.width: must be at most"],
  ["exit: 1.4", "exit: 2", "pass.exit: must be below the thickness"],
  ["exit: 1.4", "gap: 1\n  exit: 1.4", "give only one of exit and gap"],
  ["{ coulomb: 0.06 }", "none", "pass.friction: rolls without friction"],
  [/ {2}backupRoll:[^]*2300\n/, "", "mill.bendingForce: needs a backupRoll"],
  [/flow: .*/, "name: C45", "set workpiece.temperature"],
  ["format: 1", "measure: { crown: 10, edge: 20 }", "measure.edge: must be below"],
])("refuses a mill in which %s becomes %j", (from, to, message) => {
  expect(() => parseMill(COLD.replace(from, to), "mill.yaml")).toThrow(message);
});
