import { describe, expect, it } from "vitest";
import { parseCase } from "../../src/case/load.js";
import { inUnit } from "../../src/case/units.js";
import { HEATED, die, problems, sample, workpiece } from "./sample.js";

const material = (keys) => ({ material: `{flow: {law: constant, stress: 100}, ${keys}}` });
const STEEL = material("youngsModulus: 200 GPa");
const ELASTIC = { ...STEEL, solver: "{formulation: elastic-plastic}" };
const PRESS = "name: press, dies: {top: {profile: [[0, 10], [40, 10]], velocity: [0, -2]}}, stop: {stroke: 1}";
const staged = (...stages) => ({ dies: undefined, stop: undefined, stages: `[{${stages.join("}, {")}}]` });
const releasing = (keys) => ({ ...STEEL, ...staged(PRESS, `name: out, release: true, ${keys}`) });
const read = (changes) => parseCase(sample(changes));

describe("elastic constants", () => {
  it.each([
    ["youngsModulus: 200 GPa", { youngsModulus: 200_000, poissonsRatio: 0.3, expansion: 0 }],
    ["youngsModulus: 1e9, poissonsRatio: 0", { youngsModulus: 1e9, poissonsRatio: 0, expansion: 0 }],
    ["youngsModulus: 10 MPa", { youngsModulus: 10, poissonsRatio: 0.3, expansion: 0 }],
    ["name: 6061-O, expansion: 0", { youngsModulus: 69_000, poissonsRatio: 0.33, expansion: 0 }],
  ])("reads %s", (keys, elastic) => {
    expect(read({ ...ELASTIC, ...material(keys) }).model.material.elastic).toEqual(elastic);
  });

  it.each(["18e-6 1/K", "18e-6 /°C", "18 ppm/K", "18 µm/(m K)", "10e-6 1/°F"])("converts %s", (text) => {
    expect(inUnit(text, "1/K") * 1e6).toBeCloseTo(18, 9);
  });

  it("converts a stiffness", () => expect(inUnit("500 tf/mm", "N/mm")).toBeCloseTo(4_903_325, 3));

  it("leaves them out of a rigid-plastic run", () => expect(read(STEEL).model.material.elastic).toBeUndefined());

  it("warns of heat without expansion, and notes a cold modulus in a hot run", () => {
    const heated = { ...ELASTIC, ...HEATED, material: HEATED.material.replace(/}$/, ", youngsModulus: 2e5}") };
    expect(read(heated).warnings).toContainEqual(expect.stringContaining("material.expansion: is not given"));
    const hot = { material: "C45", release: "true", ...workpiece("temperature: 1100") };
    expect(read(hot).notes).toEqual([expect.stringContaining("room-temperature value")]);
    expect(read({ ...hot, material: "{name: C45, youngsModulus: 90 GPa}" }).notes).toEqual([]);
  });

  it("asks no thermal properties of a die that has only elastic ones", () => {
    const solid =
      "profile: [[0, 10], [40, 10], [40, 20], [0, 20], [0, 10]], material: {youngsModulus: 2e5, yield: 900}";
    expect(read(die(solid)).warnings).toEqual([]);
    const { dies } = read({ ...HEATED, ...die(`${solid}, temperature: 200, heatTransfer: 1000`) }).model;
    expect(dies[0].heat).toEqual({ temperature: 200, transfer: 1000, material: undefined });
  });
});

describe("a release", () => {
  it("is a free elastic-plastic stage on the mesh that it receives", () => {
    const cooled = { ...material("youngsModulus: 2e5, expansion: 1e-5"), release: "{coolTo: 0}", remesh: "{every: 1}" };
    const { model } = read(cooled);
    expect([model.solver.formulation, model.release, model.later[0].name]).toEqual(["penalty", undefined, "release"]);
    expect(model.later[0].setUp(model.mesh, model.dies)).toMatchObject({
      shift: [0, 0],
      model: {
        release: { coolTo: 0 },
        dies: [],
        solver: { formulation: "elastic-plastic" },
        meshing: { automatic: false, every: undefined },
        stop: { time: 0 },
      },
    });
  });

  it("is not added by false", () => expect(read({ release: "false" }).model.later).toEqual([]));
});

it.each([
  [
    "a pressure alone",
    { ...ELASTIC, dies: undefined, boundaries: "{a: {where: {y: 10}, pressure: 50}}", stop: "{time: 1}" },
  ],
  ["unloading without heat", { ...ELASTIC, ...staged(PRESS, "name: a, dies: keep, stop: {time: 1}", "name: b") }],
  ["a trimmed release", releasing("trim: {x: 5}")],
])("accepts %s", (_, changes) => expect(problems(sample(changes))).toEqual([]));

it.each([
  [material("youngsModulus: 200"), "material.youngsModulus: bare numbers are MPa, not GPa"],
  [material("youngsModulus: 2e11"), "material.youngsModulus: bare numbers are MPa, not Pa"],
  [material("poissonsRatio: 0.5"), "material.poissonsRatio: must be at least 0 and below 0.5"],
  [material("expansion: 12"), "12e-6, not 12"],
  [{ solver: "{formulation: volume-elastic}" }, "material.youngsModulus: this key is required by the volume-elastic"],
  [
    { release: "true", material: "A5056" },
    "material.youngsModulus: this key is required by a release, and the library",
  ],
  [{ ...STEEL, release: "{coolTo: 20}" }, "material.expansion: this key is required by coolTo"],
  [{ ...STEEL, release: "20" }, "release: expected true or {coolTo"],
  [
    { ...STEEL, release: "true", geometry: "plane-stress" },
    "release: is refused: elasticity is modelled in plane strain",
  ],
  [{ ...STEEL, release: "true", analysis: "steady" }, "release: a steady analysis"],
  [{ ...ELASTIC, analysis: "steady" }, "solver.formulation: a steady analysis is rigid-plastic"],
  [{ ...ELASTIC, stop: "{time: 0}" }, "stop.time: must be positive"],
  [{ ...ELASTIC, dies: undefined, stop: "{time: 1}" }, "nothing moves"],
  [{ ...STEEL, ...staged("name: out, release: true") }, "stages[0].release: the first stage"],
  [{ ...STEEL, ...staged(PRESS), release: "true" }, "release: this case has stages"],
  [releasing("dies: keep"), "stages[1].dies: a release leaves the part free"],
  [releasing("feed: [0, 1]"), "stages[1].feed: a release leaves the part free"],
  [releasing("stop: {stroke: 1}"), "stages[1].stop.stroke: nothing moves in a release"],
  [releasing("stop: {time: 5}"), "stages[1].stop.time: this is the time for cooling"],
  [{ expect: "[{of: springback, value: 1, tolerance: 1, source: a}]" }, "it needs a release"],
])("refuses %j", (changes, cause) => expect(problems(sample(changes))).toEqual([expect.stringContaining(cause)]));
