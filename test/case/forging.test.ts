import { describe, expect, it } from "vitest";
import { parseCase } from "../../src/case/load.js";
import { sample, workpiece } from "./sample.js";

const modelOf = (changes) => parseCase(sample(changes), { file: "a.yaml" }).model;

const container = "box: {profile: [[0, 0], [10, 0], [10, 20], [15, 20], [15, -5], [0, -5], [0, 0]]}";
const inContainer = (shape, stop) => ({
  mirror: "{}",
  dies: `{punch: {${shape}, velocity: [0, -2]}, ${container}}`,
  stop,
});
const punch = (radius, y = 10) => `profile: [[-1, ${y}], [${radius}, ${y}], [${radius}, 40], [-1, 40], [-1, ${y}]]`;

describe("a stop at a distance", () => {
  it.each([
    ["with a clearance", punch(9.9), 3.5],
    ["with none", punch(10), 3.5],
    ["overlapping the wall", punch(12), 3.5],
    ["as an open face through the wall", "profile: [[0, 10], [12, 10]]", 3.5],
    ["entering from above, a hair too wide", punch(10.0001, 25), 11],
    ["as a ball", "circle: {center: [0, 16], radius: 6}", 3.5],
  ])("measures the base under a punch %s", (_, shape, time) => {
    const { stop } = modelOf(inContainer(shape, "{distance: 3}"));
    expect(stop).toEqual({ kind: "distance", time: expect.closeTo(time, 9) });
  });

  it("is not set off by drafted walls that pass close to each other", () => {
    const dies = `{punch: {profile: [[0, 10], [10.45, 10], [11.45, 30]], velocity: [0, -2]},
      box: {profile: [[0, 0], [10.4, 0], [11.4, 20]]}}`;
    expect(modelOf({ mirror: "{}", dies, stop: "{distance: 3}" }).stop.time).toBeCloseTo(3.5);
  });

  it("measures from a flash land to the mirror", () => {
    const dies = "{top: {profile: [[0, 10], [12, 10], [13, 6], [16, 6], [17, 9]], velocity: [0, -2]}}";
    expect(modelOf({ dies, stop: "{distance: 1}" }).stop.time).toBeCloseTo(2.5);
    expect(modelOf({ dies, stop: "{distance: {between: [mirror, top], value: 1}}" }).stop.time).toBeCloseTo(2.5);
  });

  it("adds the speeds of two dies, named in either order", () => {
    const dies = `{a: {profile: [[0, 10], [20, 10]], velocity: [0, -2]}, b: {profile: [[0, 0], [20, 0]], velocity: [0, 1]}}`;
    for (const names of ["a, b", "b, a"])
      expect(modelOf({ mirror: "{}", dies, stop: `{distance: {between: [${names}], value: 4}}` }).stop.time).toBe(2);
  });
});

it("keeps the earliest of several stops, and the load beside it", () => {
  expect(modelOf({ stop: "{stroke: 5, time: 3, distance: 2, load: 2 kN}" }).stop).toEqual({
    kind: "stroke",
    time: 2.5,
    load: { on: 0, value: 2000 },
  });
});

it("bounds a run to a load by the closing of its dies", () => {
  const { stop } = modelOf(inContainer(punch(8), "{load: {on: box, value: 5}}"));
  expect(stop).toEqual({ kind: "horizon", time: expect.closeTo(4.95), load: { on: 1, value: 5 } });
});

it("reads how to remesh", () => {
  expect(modelOf({}).meshing).toEqual({ target: { elements: 25 }, windows: [], given: true, automatic: true });
  expect(modelOf({ remesh: "false" }).meshing.automatic).toBe(false);
  const refined = workpiece("mesh: {divisions: [2, 3], refine: [{x: [1, 2], y: [3, 4], size: 0.1, follow: top}]}");
  expect(modelOf({ ...refined, remesh: "{every: 4}" }).meshing).toMatchObject({
    windows: [{ box: { min: [1, 3], max: [2, 4] }, size: 0.1, follows: 0 }],
    automatic: true,
    every: 4,
  });
});

it("scribes a thin strip across as well as along, unless told otherwise", () => {
  expect(modelOf({ workpiece: "{rectangle: {x: [0, 1], y: [-50, 10]}}", mirror: "{}" }).flowLines).toEqual([0.2, 5]);
  expect(modelOf({ output: "{flowLines: 1 cm}" }).flowLines).toEqual([10, 10]);
  expect(modelOf({ output: "{flowLines: [1, 2]}" }).flowLines).toEqual([1, 2]);
  expect(modelOf({ output: "{flowLines: false}" }).flowLines).toBeUndefined();
});

it("tracks points in the order given", () => {
  expect(modelOf({ output: "{track: {edge: [10, 10], 2: [1, 2]}}" }).tracked).toEqual([
    { name: "edge", at: [10, 10] },
    { name: "2", at: [1, 2] },
  ]);
});

it.each([
  ["6:8: stop.distance: 11 mm is never reached: the gap starts at 10 mm", { stop: "{distance: 11}" }],
  ['stop.distance: is never reached: "top" closes on no die', { mirror: "{}", stop: "{distance: 1}" }],
  ['between[1]: "tpo" is no die; did you mean "top"?', { stop: "{distance: {between: [top, tpo], value: 1}}" }],
  ['"top" and "top" do not close', { stop: "{distance: {between: [top, top], value: 1}}" }],
  ['stop.load.on: "ram" is no die or boundary', { stop: "{load: {on: ram, value: 1}}" }],
  ["stop.load: wrong unit", { stop: "{load: 5 mm}" }],
  ["stop.load.value: this key is required", { stop: "{load: {on: top}}" }],
  ["remesh: expected true, false or {every: N}", { remesh: "often" }],
  ["remesh.every: must be a whole number", { remesh: "{every: 0}" }],
  ['follow: "ram" is no die', workpiece("mesh: {refine: [{x: [1, 2], y: [3, 4], size: 1, follow: ram}]}")],
  ["output.flowLines: a spacing of 0.001 mm makes more", { output: "{flowLines: 0.001}" }],
  ["7:18: output.track.p: [12, 5] lies 2 mm outside", { output: "{track: {p: [12, 5]}}" }],
])("refuses with %s", (message, changes) => {
  expect(() => modelOf(changes)).toThrow(message);
});
