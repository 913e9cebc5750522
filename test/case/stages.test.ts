import { expect, it } from "vitest";
import { parseCase } from "../../src/case/load.js";
import type { Die } from "../../src/contact/die.js";
import { gridMesh } from "../../src/mesh/grid.js";
import type { Stage } from "../../src/process/model.js";
import { HEATED, problems, sample, type Changes } from "./sample.js";

const flat = "profile: [[0, 0], [40, 0]], temperature: 200, heatTransfer: 1000";
const dies = `dies: {top: {${flat}}, bottom: {${flat}}}`;
const crank = "machine: {type: crank, stroke: 5, strokesPerMinute: 60}";
const WAIT = "name: wait, stop: {time: 1}";
const UPSET = `name: upset, ${dies}, ${crank}, stop: {distance: 4}`;

/** The first stage is on line 6. */
function line(stages: string[], changes: Changes = {}): string {
  const list = stages.map((stage) => `\n  - {${stage}}`).join("");
  return sample({ mirror: undefined, dies: undefined, stop: undefined, ...HEATED, stages: list, ...changes });
}

/** Sets a stage up for a piece from y = 3 to `top`. */
function started(stage: Stage, top: number, previous: readonly Die[] = []) {
  const result = stage.setUp(gridMesh({ min: [0, 3], max: [12, top] }, 4, 4), previous);
  if (typeof result === "string") throw new Error(result);
  return result;
}

it("places a later stage on the shape that it receives", () => {
  const { model } = parseCase(line([WAIT, `${UPSET}, heat: {ambient: 900}`]));
  expect([model.stage, model.later[0].loadNames]).toEqual(["wait", ["top", "bottom"]]);
  const { model: upset, shift } = started(model.later[0], 10);
  expect(shift).toEqual([0, -3]);
  expect(upset.mesh.points[1]).toBe(0);
  expect(upset.stop).toEqual({ time: 3, kind: "distance" });
  expect(upset.heat).toEqual({ ambient: 900, convection: 10, fraction: 0.9 });
});

it("warns that a first stage is not positioned, if its ram then misses", () => {
  const { warnings } = parseCase(line([`name: a, ${dies}, ${crank}, stop: {stroke: 1}`]));
  expect(warnings).toEqual([expect.stringMatching(/stages\[0\].machine: .* position: true/)]);
});

it("says with file and line why a stage cannot start", () => {
  const [stage] = parseCase(line([WAIT, UPSET]), { file: "a.yaml" }).model.later;
  expect(() => started(stage, 6)).toThrow(/^a.yaml:7:\d+: stages\[1\].stop.distance: 4 mm is never reached/);
  expect(() => started(stage, 13)).toThrow("needs 6 mm of the ram's travel");
});

it("keeps dies where they ended, and opens them for a piece that is turned over", () => {
  const stages = ["name: dwell, dies: keep, stop: {time: 1}", "name: turn, dies: keep, turnOver: true"];
  const [upset, dwell, turn] = parseCase(line([WAIT, UPSET, ...stages])).model.later;
  const ended = started(upset, 10).model.dies;
  const kept = started(dwell, 8, ended).model.dies;
  expect(kept).toEqual(ended.map((die) => ({ ...die, velocity: [0, 0] })));
  expect(kept[0].heat).toBe(ended[0].heat);

  const { model, shift } = started(turn, 12, kept);
  expect([shift, model.stop.time]).toEqual([[0, -3], 0]);
  expect(model.dies[0]).toMatchObject({
    shape: {
      points: [
        [0, 9],
        [40, 9],
      ],
    },
    velocity: [0, 0],
  });
});

it("moves a window with its die, and drops it from stages without that die", () => {
  const refine = "[{x: [0, 5], y: [-1, 0], size: 1, follow: top}]";
  const workpiece = `{rectangle: {x: [0, 10], y: [0, 10]}, mesh: {divisions: [5, 5], refine: ${refine}}}`;
  const { model } = parseCase(line([WAIT, UPSET], { workpiece }));
  expect(model.meshing.windows).toEqual([]);
  expect(started(model.later[0], 10).model.meshing.windows).toEqual([
    { box: { min: [0, 6], max: [5, 7] }, size: 1, follows: 0 },
  ]);
});

it("reads a trim as a box, and expects loads of any stage", () => {
  const expecting = `[${["top.load", "stage", "speed"].map((of) => `{of: ${of}, at: {time: 9}, value: 1, tolerance: 1, source: a}`).join()}]`;
  const loaded = parseCase(line([WAIT, UPSET, "name: trim, trim: {x: 8, y: [1, 2]}"], { expect: expecting }));
  expect(loaded.model.later[1].trim).toEqual({ min: [-Infinity, 1], max: [8, 2] });
  expect(loaded.expect).toHaveLength(3);
});

const aside = `dies: {top: {${flat}}, far: {profile: [[50, 0], [60, 0]]}}`;

it.each<[cause: string, stages: string[], Changes?]>([
  ["stop: this case has stages", [WAIT], { stop: "{time: 1}" }],
  ["stages[0].trim: the first stage", [`${WAIT}, trim: {x: 5}`]],
  ["stages[0].dies: there are no dies to keep", [`${WAIT}, dies: keep`]],
  ['stages[1].dies: there are no dies to keep: the stage before, "wait"', [WAIT, "name: b, dies: keep"]],
  ["stages[1].dies: expected keep, or names", [WAIT, "name: b, dies: keap"]],
  ['stages[1].name: an earlier stage is called "wait"', [WAIT, WAIT]],
  ["stages[1].stop: this key is required", [WAIT, "name: b"]],
  ["stages[1].turnOver: a piece with a mirror in y", [WAIT, "name: b, turnOver: true"], { mirror: "{y: 0}" }],
  ["stages[1].trim.x: 0 keeps nothing", [WAIT, "name: b, trim: {x: 0}"]],
  ["stages[1].trim: needs x, y or both", [WAIT, "name: b, trim: {}"]],
  [
    "stages[0].heat: this changes the surroundings",
    [`${UPSET}, position: true, heat: {}`.replace("4}", "6}")],
    { heat: undefined },
  ],
  ["stages[1].dies.top.frction: unknown key", [WAIT, `name: b, dies: {top: {${flat}, frction: none}}`]],
  ["stages[1].dies.top.profile[1]:", [WAIT, "name: b, dies: {top: {profile: [[0, 0], [1, 0, 9], [1, 1]]}}"]],
  [
    'stages[1].stop.load.on: "tpo" is no die',
    [WAIT, `name: b, ${dies}, ${crank}, stop: {stroke: 1, load: {on: tpo, value: 1}}`],
  ],
  ["stages[1].stop.stroke: needs 6 mm", [WAIT, `name: b, ${dies}, ${crank}, stop: {stroke: 6}`]],
  [
    'stages[1].stop.distance: is never reached: "top" closes on no',
    [WAIT, `name: b, ${aside}, ${crank}, stop: {distance: 1}`],
  ],
])("refuses at load time with %s", (cause, stages, changes) => {
  expect(problems(line(stages, changes))).toEqual([expect.stringContaining(cause)]);
});
