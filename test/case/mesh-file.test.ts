import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parseCase } from "../../src/case/load.js";
import { pointOf } from "../../src/mesh/mesh.js";
import { runCase } from "../../src/study/run.js";
import { DECK, MIXED } from "../formats/mesh/files.js";
import { scratchFolder } from "../results/fixtures.js";
import { relativeError, run, upsetting } from "../support.js";

function load(content, workpiece = {}, changes = {}) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "piece"), content);
  const boundaries = { ram: { group: "top face", velocity: [null, -1] } };
  const input = upsetting({ workpiece: { file: "piece", ...workpiece }, dies: {}, boundaries, ...changes });
  return parseCase(input, { file: join(folder, "a.yaml") });
}

const pushed = (name) => ({ boundaries: { [name]: { velocity: [null, -1] } } });

it("keeps a mesh of quadrilaterals, and says what it read", () => {
  const { model, notes, warnings } = load(DECK, {}, pushed("END"));
  expect(model.meshing).toMatchObject({ given: true, target: { elements: 2 } });
  expect(model.boundaries[0].nodes).toHaveLength(2);
  expect(notes).toEqual([expect.stringMatching(/2 quadrilaterals, used as they are; x = 0 to 10 .*"side"/)]);
  expect(warnings).toEqual([]);
});

it("finds a group again on a fresh mesh", () => {
  const half = MIXED.replace("2 1 2 1 1 60 50", "2 1 2 9 1 60 50");
  const { mesh, boundaries } = load(half, { mesh: { size: 0.7 } }).model;
  const all = [...mesh.points.keys()].filter((node) => {
    const [x, y] = pointOf(mesh, node);
    return x <= 5 && y === 10;
  });
  expect(all.length).toBeGreaterThan(5);
  expect(new Set(boundaries[0].nodes)).toEqual(new Set(all));
  expect(all.map((node) => pointOf(mesh, node))).toContainEqual([5, 10]);
});

it("takes one part, in the file's unit", () => {
  const { points } = load(MIXED, { part: "left", units: "cm" }).model.mesh;
  expect([...points]).toEqual([0, 0, 50, 0, 0, 100, 50, 100]);
});

it("reads a drawing", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "billet.csv"), "x,y\n0,0\n8,0\n8,10\n0,10\n0,0\n");
  const input = upsetting({ workpiece: { file: "billet.csv", mesh: { elements: 30 } } });
  const { points } = parseCase(input, { file: join(folder, "a.yaml") }).model.mesh;
  expect(Math.max(...points.filter((_, i) => i % 2 === 0))).toBe(8);
});

it("warns of another geometry, and of metres", () => {
  expect(load(DECK.replace("cax4r", "CPE4"), {}, pushed("end")).warnings).toEqual([
    expect.stringContaining("CPE4 elements are plane-strain"),
  ]);
  const small = MIXED.replace(/^(\d+) (\d+) (\d+) 0$/gm, "$1 $2e-3 $3e-3 0");
  expect(load(small, {}, { stop: { time: 0 } }).warnings).toEqual([expect.stringContaining("in metres")]);
  expect(load(small, { units: "m" }).warnings).toEqual([]);
});

const TWO = DECK.replace("*End Instance", '*End Instance\n*Instance, name=Die, part="my strip"\n*End Instance');

it.each([
  [/no group "top" on its surface; it has "top face"/, MIXED, {}, pushed("top")],
  [/several bodies, "S-1", "Die"/, TWO, {}, pushed("end")],
  [/has no part "lft"; it has "all", "left"; did you mean "left"/, MIXED, { part: "lft" }, {}],
  [/workpiece.frame: applies only to a result/, MIXED, { frame: 1 }, {}],
  [/workpiece.file: x is the radius/, MIXED, { shift: [-1, 0] }, {}],
  [/piece:15: expected a number, got "1O"/, MIXED.replace("40 0 10", "40 0 1O"), {}, {}],
])("refuses: %s", (message, content, workpiece, changes) => {
  expect(() => load(content, workpiece, changes)).toThrow(message);
});

it.each(["axisymmetric", "plane-stress"])("two halves of an upsetting equal the whole: %s", async (geometry) => {
  const folder = scratchFolder();
  const material = {
    flow: { law: "swift", K: 700, e0: 0.01, n: 0.25 },
    density: 7850,
    specificHeat: 500,
    conductivity: 30,
    emissivity: 0,
  };
  const common = { geometry, mirror: { x: 0, y: 0 }, material, heat: { convection: 0 } };
  const rough = geometry === "axisymmetric" ? { friction: { shear: 0.2 } } : {};
  const half = (top, changes = {}) => {
    const input = upsetting(
      { ...common, stop: { stroke: 2 }, steps: 8, ...changes },
      {
        ...rough,
        profile: [
          [-60, top],
          [60, top],
        ],
      },
    );
    return parseCase(input, { file: join(folder, "a.yaml") });
  };
  await runCase(half(10), { out: join(folder, "first"), format: "vtu" });
  const second = (keys = {}, top = 8) => half(top, { workpiece: { file: "first", ...keys } }).model;

  const whole = run(half(10, { stop: { stroke: 4 }, steps: 16 }).model).last;
  const { last } = run(second());
  expect(relativeError(last.loads[0].fy, whole.loads[0].fy)).toBeLessThan(1e-3);
  const fields = ({ cellData, pointData }) => ({ ...cellData, ...pointData });
  for (const name of ["strain", "damage", "temperature", ...(rough.friction ? [] : ["thickness"])]) {
    const [got, expected] = [last, whole].map((step) => fields(step)[name].values);
    const error = Math.max(...got.map((value, i) => Math.abs(value - expected[i])));
    expect(error, name).toBeLessThan(5e-3 * Math.max(...expected) + 1e-5);
  }

  expect(second({ temperature: 300 }).initial.temperature).toBeUndefined();
  expect(Math.max(...second({ frame: 0 }, 10).initial.strain)).toBe(0);
  const { strain } = second({ mesh: { elements: 100 } }).initial;
  expect(strain.length).toBeGreaterThan(80);
  expect(strain.reduce((sum, value) => sum + value) / strain.length).toBeCloseTo(Math.log(10 / 8), 1);
});
