import { tmpdir } from "node:os";
import fc from "fast-check";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { loadCase } from "../../src/case/load.js";
import { STARTERS } from "../../src/case/starters.js";
import { die, problems, sample, workpiece, type Changes } from "./sample.js";

const flat = "profile: [[0, 10], [40, 10]]";
const pressed = { dies: undefined, boundaries: "{b: {where: {y: 10}, pressure: 5}}" };
const expecting = (keys: string): Changes => ({ expect: `[{${keys}, source: theory}]` });

it.each<[line: number, cause: string, Changes]>([
  [7, 'stepz: unknown key; did you mean "steps"?', { stepz: "3" }],
  [6, 'Stopp: unknown key; did you mean "stop"?', { stop: undefined, Stopp: "{time: 1}" }],
  [6, 'stop.strok: unknown key; did you mean "stroke"?', { stop: "{strok: 1}" }],
  [1, "stop: this key is required", { stop: undefined }],
  [6, "stop: needs one of stroke, time, load, distance", { stop: "{}" }],
  [6, 'stop.stroke: wrong unit: expected a length (such as mm), got "5 s"', { stop: "{stroke: 5 s}" }],
  [6, "must be a finite number, got Infinity", { stop: "{time: .inf}" }],
  [1, 'did you mean "plane-strain"?', { geometry: "plain-strain" }],
  [7, "format 2, but this version of Tanzo reads format 1", { format: "2", novelty: "1" }],
  [7, "steps: must be a whole number from 1 to 1000000, got 2.5", { steps: "2.5" }],
  [7, "lagrange is refused: full integration", { solver: "{formulation: lagrange, integration: full}" }],
  [3, "cannot be negative, got -1", { workpiece: "{rectangle: {x: [-1, 10], y: [0, 10]}}" }],
  [3, "from a lower value to a higher one, got [10, 0]", { workpiece: "{rectangle: {x: [10, 0], y: [0, 10]}}" }],
  [3, "more than the limit", workpiece("mesh: {size: 1e-6}")],
  [3, "more than the limit", workpiece("mesh: {divisions: [9999, 9999]}")],
  [3, "contradicts the mirror at y = 0", workpiece("feed: [0, 1]")],
  [2, "y = 4 cuts the workpiece", { mirror: "{y: 4}" }],
  [2, "no mirror at x = 10", { mirror: "{x: 10}" }],
  [4, 'not a known law; did you mean "ludwik"?', { material: "{flow: {law: ludwig}}" }],
  [4, "material.flow.n: this key is required", { material: "{flow: {law: swift, K: 1, e0: 0}}" }],
  [4, "flow stress must be positive", { material: "{flow: {law: ludwik, yield: 0, K: 0, n: 1}}" }],
  [5, "circle.radius: must be positive, got -3", die("circle: {center: [0, 20], radius: -3}")],
  [5, "profile[1][2]: must be at least 0, got -1", die("profile: [[0, 10], [9, 10, -1], [9, 20]]")],
  [5, "profile[1]: expected [x, y] or [x, y, radius], got [9]", die("profile: [[0, 10], [9]]")],
  [5, "profile[1]: a fillet of radius 12 does not fit", die("profile: [[0, 10], [9, 10, 12], [9, 30]]")],
  [5, "starts 1 mm inside the workpiece", die("profile: [[0, 9], [40, 9]]")],
  [5, "starts 2 mm inside the workpiece", die("circle: {center: [5, 13], radius: 5}")],
  [5, "inside the workpiece", die("profile: [[4, 4], [6, 4], [5, 6], [4, 4]]")],
  [5, "wholly inside the die", die("profile: [[0, 0], [10, 0], [10, 10], [0, 10], [0, 0]]")],
  [5, "both sides of this open profile", die("profile: [[5, 10], [5, 20]]")],
  [5, "only a circle can turn", die(`${flat}, surfaceSpeed: 1`)],
  [5, "reaches the axis cannot turn", die("circle: {center: [0, 15], radius: 5}, surfaceSpeed: 1")],
  [5, "cannot move radially", { dies: `{top: {${flat}, velocity: [1, -1]}}` }],
  [5, "friction.shear: must be at most 1, got 1.2", die(`${flat}, friction: {shear: 1.2}`)],
  [5, "friction.coulomb: must be at least 0, got -0.1", die(`${flat}, friction: {coulomb: -0.1}`)],
  [5, 'did you mean "coulomb"?', die(`${flat}, friction: {colomb: 0.1}`)],
  [5, "sticking or none, got 0.3", die(`${flat}, friction: 0.3`)],
  [5, "dies: expected names, each with its own keys", { dies: "[top]" }],
  [5, "nothing moves", { dies: `{top: {${flat}}}` }],
  [6, "a pressure alone sets no speed", pressed],
  [5, "there is no stroke", { ...pressed, material: "{flow: {law: power, K: 9, m: 0.1}}" }],
  [7, "a die has this name too", { boundaries: "{top: {where: {x: 10}, pressure: 1}}" }],
  [
    7,
    "no node of the workpiece's surface lies at x = 4, y = 4",
    { boundaries: "{b: {where: {x: 4, y: 4}, pressure: 1}}" },
  ],
  [7, "where.x: wrong unit", { boundaries: "{b: {where: {x: 4 s}, pressure: 1}}" }],
  [7, "where.x[1]: wrong unit", { boundaries: "{b: {where: {x: [0, 4 s]}, pressure: 1}}" }],
  [7, "needs a whole element edge", { boundaries: "{b: {where: {x: 10, y: 4}, pressure: 1}}" }],
  [7, "vy = 1 contradicts the mirror at y = 0", { boundaries: "{b: {where: {x: 10}, velocity: [null, 1]}}" }],
  [7, "vx = 1 contradicts the axis", { boundaries: "{b: {where: {y: 10}, velocity: [1, null]}}" }],
  [
    7,
    'contradicts the 0 of boundary "a" at the node [10, 10]',
    { boundaries: "{a: {where: {y: 10}, velocity: [0, null]}, b: {where: {x: 10}, velocity: [1, null]}}" },
  ],
  [7, 'did you mean "top.load"?', expecting("of: top.laod, value: 1, tolerance: 1")],
  [7, "expect[0].value: wrong unit: expected a force", expecting("of: top.load, value: 1 mm, tolerance: 1")],
  [7, "give an absolute tolerance", expecting("of: volumeChange, value: 0, tolerance: 1 %")],
  [7, "6 is outside the run", expecting("of: top.load, at: {stroke: 6}, value: 1, tolerance: 1")],
  [7, "applies to history columns", expecting("of: x.max, take: max, value: 1, tolerance: 1")],
  [7, "expect[0].source: this key is required", { expect: "[{of: x.max, value: 1, tolerance: 1}]" }],
  [6, "duplicate key time", { stop: "{time: 1, time: 2}" }],
  [2, "not valid YAML", { mirror: "y: 0" }],
])("names line %i: %s", (line, cause, changes) => {
  const found = problems(sample(changes));
  expect(found).toEqual([expect.stringContaining(cause)]);
  expect(found[0]).toMatch(new RegExp(`^a\\.yaml:${line}:\\d+: `));
});

it("lists every problem in the order of the text, with its column", () => {
  const text = sample({ stop: "\n  stroke: -5", solver: "\n  linear: auto\n  integraton: full", mirror: "{y: a}" });
  expect(problems(text)).toEqual([
    'a.yaml:2:10: mirror.y: expected a length, got "a"',
    "a.yaml:7:3: stop.stroke: must be at least 0, got -5",
    'a.yaml:10:3: solver.integraton: unknown key; did you mean "integration"?',
  ]);
});

it("refuses what is not a case at all", () => {
  expect(problems("# nothing\n")).toEqual(["a.yaml:1:1: the case is empty"]);
  expect(problems("- 1")).toEqual(["a.yaml:1:1: expected a set of keys, got [1]"]);
  expect(problems("a: &a [*a]")).toEqual([expect.stringContaining("an alias contains itself")]);
  expect(() => loadCase("absent.yaml")).toThrow("absent.yaml: no such file");
  expect(() => loadCase(tmpdir())).toThrow("a folder");
});

it("answers any one wrong value with a model or a plain refusal", () => {
  type Tree = Record<string, unknown>;
  const slots = (tree: unknown): [Tree, string][] =>
    typeof tree === "object" && tree
      ? Object.entries(tree).flatMap(([key, item]) => [[tree as Tree, key], ...slots(item)])
      : [];
  const values = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.double(), fc.integer({ min: -20, max: 20 }));
  fc.assert(
    fc.property(fc.constantFrom(...Object.values(STARTERS)), fc.nat(), values, (text, pick, value) => {
      const data = parse(text) as Tree;
      const all = slots(data);
      const [parent, key] = all[pick % all.length];
      parent[key] = value;
      expect(problems(data).join()).not.toMatch(/undefined|\[object|Invalid input/);
    }),
    { seed: 1, numRuns: 400 },
  );
});
