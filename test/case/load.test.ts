import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { parseCase } from "../../src/case/load.js";
import { DEFAULT_SETTINGS } from "../../src/flow/settings.js";
import type { Profile } from "../../src/geometry/shape.js";
import { flowStress } from "../../src/material/flow-law.js";
import { cellCount, pointOf } from "../../src/mesh/mesh.js";
import type { Model } from "../../src/process/model.js";
import { die, sample, workpiece, type Changes } from "./sample.js";

const modelOf = (changes: Changes): Model => parseCase(sample(changes)).model;

describe("a valid case", () => {
  it("gets its defaults, and its stroke as a time", () => {
    expect(parseCase(sample(), { file: "work/upset.yaml" })).toMatchObject({
      model: { title: "upset", depth: 1, temperature: 20, stop: { time: 2.5 }, solver: DEFAULT_SETTINGS },
      output: { frames: 50 },
      expect: [],
      warnings: [],
    });
  });

  it("is the same from YAML, JSON and an object", () => {
    const data = parse(sample()) as object;
    for (const source of [data, JSON.stringify(data, null, "\t"), sample().replaceAll("\n", "\r\n")]) {
      expect(JSON.stringify(parseCase(source))).toBe(JSON.stringify(parseCase(sample())));
    }
  });

  it("converts units everywhere", () => {
    const model = modelOf({
      material: "{flow: {law: ludwik, yield: 0.2 GPa, K: 1000 bar, n: 1}}",
      dies: "{top: {profile: [[0, 1 cm], [2 in, 1 cm]], velocity: [0, -0.6 m/min], friction: {shear: 30 %}}}",
    });
    expect(flowStress(model.material.flow, 1, 1, 20).stress).toBeCloseTo(300);
    expect(model.dies[0].shape).toMatchObject({
      points: [
        [0, 10],
        [50.8, 10],
      ],
    });
    expect(model.dies[0].friction(200, 100)).toBeCloseTo(30);
    expect(model.stop.time).toBeCloseTo(0.5);
  });

  it("keeps names as written and in order", () => {
    const names = ["top", "2", "__proto__", "010", "dies", "上型"];
    const dies = names.map((name, i) => `${name}: {profile: [[0, 10], [40, 10]], velocity: [0, -${i + 1}]}`);
    const model = modelOf({ dies: `{${dies.join(", ")}}` });
    expect(model.dies.map(({ name }) => name)).toEqual(names);
    expect(model.stop.time).toBe(5);
  });

  it("shares keys through anchors", () => {
    const { dies } = modelOf({
      dies: "{a: &a {profile: [[0, 10], [40, 10]], velocity: [0, -1]}, b: {<<: *a, velocity: [0, -3]}}",
    });
    expect(dies[1]).toMatchObject({ shape: dies[0].shape, velocity: [0, -3] });
  });

  it("meshes with near-square cells", () => {
    expect(cellCount(modelOf(workpiece("temperature: 20")).mesh) / 1000).toBeCloseTo(1, 1);
    expect(cellCount(modelOf(workpiece("mesh: {size: 0.5}")).mesh)).toBe(400);
    const { mesh } = modelOf({ workpiece: "{rectangle: {x: [0, 40], y: [0, 10]}, mesh: {elements: 100}}" });
    expect(pointOf(mesh, mesh.cells[2])).toEqual([2, 2]);
  });

  it("leaves the axis out of the mirrors", () => {
    expect(modelOf({ mirror: "{x: 0, y: 0}" }).mirror).toEqual({ y: 0 });
  });

  it("selects surface nodes only", () => {
    const { mesh, boundaries } = modelOf({ boundaries: "{band: {where: {y: [4, 6]}, velocity: [0, null]}}" });
    expect(boundaries[0].nodes.map((node) => pointOf(mesh, node).join()).sort()).toEqual([
      "0,4",
      "0,6",
      "10,4",
      "10,6",
    ]);
  });

  it("may be driven by a pressure alone if the law is rate-sensitive, and may stop at once", () => {
    const model = modelOf({
      material: "{flow: {law: power, K: 100, m: 0.2}}",
      dies: undefined,
      boundaries: "{end: {where: {y: 10}, pressure: 50}}",
      stop: "{time: 0}",
    });
    expect(model).toMatchObject({ boundaries: [{ pressure: 50, velocity: [null, null] }], stop: { time: 0 } });
  });

  it.each(["temperature.min", "temperature.max", "damage.max"])("reads %s as a history", (of) => {
    const list = `[{of: ${of}, take: max, over: {time: [0, 1]}, value: 1, tolerance: 1, source: a}]`;
    expect(parseCase(sample({ expect: list })).expect).toMatchObject([{ of, take: "max" }]);
  });

  it("reads expectations in the unit of what they measure", () => {
    const list =
      "[{of: top.load, value: 2 kN, tolerance: 2 %, source: a}, {of: x.max, value: 1 cm, tolerance: 50 um, source: b}]";
    expect(parseCase(sample({ expect: list })).expect).toEqual([
      { of: "top.load", take: "last", value: 2000, tolerance: { relative: 0.02 }, source: "a" },
      { of: "x.max", take: "last", value: 10, tolerance: { absolute: 0.05 }, source: "b" },
    ]);
  });
});

describe("an open die has its solid on the left, whichever way it is drawn", () => {
  it.each<[string, number[][]]>([
    [
      "touching",
      [
        [-5, 10],
        [40, 10],
      ],
    ],
    [
      "in by a rounding error",
      [
        [0, 9.9999],
        [40, 9.9999],
      ],
    ],
    [
      "a narrow punch",
      [
        [0, 10],
        [1, 10],
        [1, 30],
      ],
    ],
    [
      "a sharp wedge",
      [
        [4, 30],
        [5, 10],
        [6, 30],
      ],
    ],
    [
      "a container",
      [
        [10, 30],
        [10, 0],
        [0, 0],
      ],
    ],
    [
      "with a back that reaches past the workpiece",
      [
        [0, 10],
        [12, 10],
        [12, -20],
        [14, -20],
        [14, 50],
      ],
    ],
    [
      "off to one side",
      [
        [20, 15],
        [30, 15],
      ],
    ],
  ])("%s", (_, points) => {
    for (const drawn of [points, points.toReversed()]) {
      const { shape } = modelOf(die(`profile: ${JSON.stringify(drawn)}`)).dies[0];
      expect((shape as Profile).points).toEqual(points);
    }
  });
});

it.each<[RegExp, Changes]>([
  [/^case:7:1: depth: has no effect/, { depth: "3" }],
  [/solver.g: has no effect/, { solver: "{g: 0.02}" }],
  [/two separate pieces/, { mirror: "{y: -1}" }],
  [/stops at \[10, 4\]/, { boundaries: "{b: {where: {x: 10, y: [0, 5]}, pressure: 1}}" }],
  [/changes its diameter/, { dies: "{a: {profile: [[10, 0], [10, 10]], velocity: [-1, 0]}}" }],
  [/without friction/, { geometry: "plane-strain", ...die("circle: {center: [5, 15], radius: 5}, surfaceSpeed: 1") }],
])("warns %s", (message, changes) => {
  expect(parseCase(sample(changes)).warnings).toEqual([expect.stringMatching(message)]);
});
