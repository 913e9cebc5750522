import { expect, it } from "vitest";
import { parseCase } from "../../src/case/load.js";
import { die, HEATED, problems, sample, workpiece, type Changes } from "./sample.js";

const flat = "profile: [[0, 10], [40, 10]]";
const block = "profile: [[0, 10], [40, 10], [40, 30], [0, 30], [0, 10]]";
const hot = (keys: string): Changes => ({ ...HEATED, ...die(keys) });
const driven = (machine: string, stop?: string): Changes => ({
  dies: `{top: {${flat}}}`,
  machine: `{${machine}}`,
  stop,
});
const modelOf = (changes: Changes) => parseCase(sample(changes)).model;
const crank = "type: crank, stroke: 12, strokesPerMinute: 60";
const press = "type: hydraulic, speed: 5, loadLimit: 1 MN";
const table = (rows: string): Changes => driven(`type: table, speeds: ${rows}`, "{stroke: 1}");

it("reads heat, and a die's own field and wear", () => {
  const keys =
    "temperature: 523.15 K, heatTransfer: 11 kW/m2K, material: H13, wear: {coefficient: 1e-4, hardness: 500 HV}";
  const { heat, dies } = modelOf(hot(`${block}, ${keys}`));
  expect(heat).toEqual({ ambient: 20, convection: 10, fraction: 0.9 });
  expect(dies[0].heat!.temperature).toBeCloseTo(250);
  expect(dies[0].heat!.transfer).toBeCloseTo(11000);
  expect(dies[0].heat!.material!.density).toBeGreaterThan(7000);
  expect(dies[0].wear!.hardness).toBeCloseTo(4903.325);
});

it("warns of an insulated die, and of a die's temperature without heat", () => {
  expect(parseCase(sample(hot(flat))).warnings).toEqual([expect.stringContaining("insulated")]);
  const cold = parseCase(sample(die(`${flat}, temperature: 200, heatTransfer: 100`)));
  expect(cold.warnings).toEqual([expect.stringContaining("dies.top.temperature: has no effect")]);
  expect(cold.model.dies[0].heat).toBeUndefined();
});

it("lets a piece cool with nothing moving", () => {
  expect(modelOf({ ...HEATED, dies: undefined, stop: "{time: 30}" }).stop).toEqual({ time: 30, kind: "time" });
});

it("gives driven dies a unit velocity, and leaves the time to the machine", () => {
  const model = modelOf({
    ...driven(`${press}, die: [b], direction: [0, -5]`, "{time: 3}"),
    dies: `{a: {profile: [[30, 0], [30, 9]]}, b: {${flat}}}`,
  });
  expect(model.dies.map(({ velocity }) => velocity)).toEqual([
    [0, 0],
    [0, -1],
  ]);
  expect(model.machine).toEqual({ type: "hydraulic", speed: 5, loadLimit: 1e6, timeLimit: 3 });
  expect(model.stop).toEqual({ time: 9.9, kind: "horizon" });
});

it("finds a hammer's speed from its mass, and needs no stop for it", () => {
  const { machine, stop } = modelOf(driven("type: screw, energy: 9 kJ, efficiency: 0.8, mass: 0.5 t"));
  expect(machine).toMatchObject({ type: "hammer", speed: expect.closeTo(6000) as number, blows: 1, pause: 0 });
  expect(stop.kind).toBe("horizon");
});

it("reads a table's first column as a time or a stroke", () => {
  expect(modelOf(table("[[0, 0], [1 min, 2 cm/s]]")).machine).toMatchObject({
    points: [
      [0, 0],
      [60, 20],
    ],
  });
  expect(modelOf(table("[[0, 1], [1 cm, 0]], by: stroke")).machine).toMatchObject({
    points: [
      [0, 1],
      [10, 0],
    ],
  });
});

it("lets a crank use all of its stroke", () => {
  const { machine, stop } = modelOf(driven(crank, "{distance: 4}"));
  expect([machine, stop]).toMatchObject([{ rod: Infinity }, { time: 6, kind: "distance" }]);
});

it("takes a tolerance in kelvin as a difference", () => {
  const expecting = "[{of: temperature.max, value: 300 K, tolerance: 5 K, source: theory}]";
  const [{ value, tolerance }] = parseCase(sample({ expect: expecting })).expect;
  expect([value, tolerance]).toEqual([expect.closeTo(26.85), { absolute: expect.closeTo(5) as number }]);
});

it.each<[cause: string, Changes]>([
  ["dies.top.heatTransfer: this key is required", hot(`${flat}, temperature: 200`)],
  ["dies.top.temperature: this key is required", hot(`${flat}, heatTransfer: 0`)],
  ["dies.top.temperature: must be above -273.15", hot(`${flat}, temperature: -300, heatTransfer: 0`)],
  ["dies.top.material: only a closed profile", hot(`${flat}, temperature: 20, heatTransfer: 0, material: H13`)],
  ["heat.ambient: must be at most 4000", { ...HEATED, heat: "{ambient: 9000, convection: 0}" }],
  ["heat.convection: this key is required", { ...HEATED, heat: "{ambient: 20}" }],
  ["stop.stroke: nothing moves", { ...HEATED, dies: undefined }],
  ['machine.type: "crnak" is not a known machine; did you mean "crank"?', driven("type: crnak", "{stroke: 1}")],
  ['machine.die: "tpo" is no die; did you mean "top"?', driven(`${press}, die: tpo`, "{stroke: 1}")],
  ["machine: there is no die", { ...driven(press, "{stroke: 1}"), dies: undefined }],
  ["machine.direction: a die that reaches the axis", driven(`${press}, direction: [1, 0]`, "{stroke: 1}")],
  ["dies.top.velocity: the machine sets all motion", { machine: `{${press}}` }],
  ["workpiece.feed: the machine sets all motion", { ...driven(press, "{stroke: 1}"), ...workpiece("feed: [0, 1]") }],
  ["stop: this key is required", driven(press)],
  ["stop: a crank press needs a stroke or a distance", driven(crank, "{time: 1}")],
  ["stop.stroke: needs 14 mm of the ram's travel (twice", driven(crank, "{stroke: 7}")],
  ["stop.distance: needs 16 mm", driven(crank, "{distance: 2}")],
  ["machine.rod: must be longer than the crank's radius of 6 mm", driven(`${crank}, rod: 6`, "{stroke: 1}")],
  ["machine: needs one of speed, mass", driven("type: hammer, energy: 1 kJ, efficiency: 1")],
  ["speeds[0]: the table must start at a time of 0", table("[[1, 1], [2, 1]]")],
  ["speeds[2]: each time must be above", table("[[0, 1], [2, 1], [2, 3]]")],
  ["speeds[1]: only the first and the last", table("[[0, 1], [1, 0], [2, 3]]")],
  ["speeds[1]: wrong unit", table("[[0, 1], [1 mm, 1]]")],
  ["speeds: every speed is 0", table("[[0, 0], [1, 0]]")],
])("refuses with %s", (cause, changes) => {
  expect(problems(sample(changes))).toEqual([expect.stringContaining(cause)]);
});
