import { expect, it } from "vitest";
import { parseCase } from "../../src/case/load.js";
import type { Point } from "../../src/geometry/point.js";
import type { Profile } from "../../src/geometry/shape.js";
import { sample, type Changes } from "./sample.js";

const ram = (profile: string): string => `{profile: ${profile}, velocity: [0, -1]}`;
const FLAT = ram("[[0, 5], [40, 5]]");

/** The sample's billet is 10 mm square, with a corner at the origin. */
function positioned(dies: string, changes: Changes = {}) {
  const keys = { mirror: undefined, position: "true", dies: `{${dies}}`, output: "{track: {corner: [0, 0]}}" };
  const { model, warnings } = parseCase(sample({ ...keys, ...changes }));
  const profiles = model.dies.map(({ shape }) => (shape as Profile).points);
  return { profiles, corner: model.tracked[0].at, warnings };
}

const near = (...points: Point[]): unknown[] =>
  points.map((point) => point.map((value): unknown => expect.closeTo(value, 9)));

it.each(["[[0, 5], [40, 5]]", "[[40, 5], [0, 5]]"])("faces the dies %s, drawn through the piece", (profile) => {
  const { profiles, corner } = positioned(`top: ${ram(profile)}, bottom: {profile: ${profile}}`);
  expect(corner).toEqual([0, 5]);
  expect(profiles).toEqual([near([0, 15], [40, 15]), near([40, 5], [0, 5])]);
});

it("meets a corner of the die with an edge of the piece, and the other way round", () => {
  const { profiles, corner } = positioned(
    `top: ${ram("[[0, 3], [3.3, 0], [9, 4]]")}, cone: {profile: [[0, -20], [20, -10]]}`,
  );
  expect([corner, profiles[0][1]]).toEqual(near([0, -15], [3.3, -5]));
});

it.each([
  [9.99999, -30],
  [9.9, 50],
])("drops the billet into a bore of radius %d as far as %d", (radius, level) => {
  const pot = `[[0, -30], [${radius}, -30], [${radius}, 50], [30, 50], [30, -40], [0, -40], [0, -30]]`;
  expect(positioned(`top: ${FLAT}, pot: {profile: ${pot}}`).corner).toEqual([0, level]);
});

it("faces an extrusion die by its cone, however wide its relief", () => {
  const { profiles, corner } = positioned(`top: ${FLAT}, die: {profile: [[30, -9], [7, -6], [10, -2], [10, 30]]}`);
  expect([corner, profiles[1][0]]).toEqual(near([0, -2], [10, 30]));
});

it("leaves a piece on its mirror, and brings dies that move alike as one", () => {
  const dies = `a: ${ram("[[0, 2], [4, 2]]")}, b: ${ram("[[5, -1], [9, -1]]")}, c: ${ram("[[30, 0], [20, 0]]")}`;
  const { profiles, corner } = positioned(`${dies}, floor: {profile: [[0, -5], [40, -5]]}`, { mirror: "{y: 0}" });
  expect([corner, ...profiles.slice(0, 3).map(([start]) => start)]).toEqual(near([0, 0], [0, 13], [5, 10], [20, 11]));
});

it("brings a fed strip up to its roll", () => {
  const { corner } = positioned(
    "roll: {circle: {center: [100, 49], radius: 40}, surfaceSpeed: 1, friction: sticking}",
    {
      geometry: "plane-strain",
      mirror: "{y: 0}",
      workpiece: "{rectangle: {x: [0, 10], y: [0, 10]}, feed: [1, 0]}",
    },
  );
  expect(corner[0]).toBeCloseTo(90 - Math.sqrt(40 ** 2 - 39 ** 2), 2);
});

it("warns of a moving die that misses the piece", () => {
  expect(positioned(`top: ${ram("[[20, 5], [40, 5]]")}`).warnings).toEqual([expect.stringContaining("passes beside")]);
});
