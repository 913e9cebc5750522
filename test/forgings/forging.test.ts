import { expect, it } from "vitest";
import { volumeUnder } from "../../scripts/forgings/drawing.js";
import { forging } from "../../scripts/forgings/forging.js";
import { scoreOf } from "../../scripts/forgings/trial.js";
import { parseCase } from "../../src/case/load.js";

const seeds = Array.from({ length: 200 }, (_, i) => i + 1);

it("makes a different case for each seed, the same every time, and the first 50 load without a warning", () => {
  const cases = seeds.map(forging);
  expect(new Set(cases.map((each) => JSON.stringify(each))).size).toBe(seeds.length);
  expect(seeds.map(forging)).toEqual(cases);
  expect(cases.slice(0, 50).flatMap((each) => parseCase(each).warnings)).toEqual([]);
});

it("measures a cone and a wedge", () => {
  // prettier-ignore
  const face = [[0, 6], [6, 0]];
  expect(volumeUnder(face, 6, { axisymmetric: true })).toBeCloseTo((Math.PI * 36 * 6) / 3);
  expect(volumeUnder(face, 2, { axisymmetric: false })).toBeCloseTo(10);
});

it.each([
  [true, 2, 0.0009, -0.0029],
  [false, 3, 0.0009, 0],
  [false, 0, -0.0011, 0],
  [false, 0, 0, -0.0031],
])("passes (%s) 200 trials with %i failures, a median of %f and a worst of %f", (passed, failures, usual, odd) => {
  const trials = seeds.map((seed) => ({ finished: seed > failures, volumeChange: seed === 200 ? odd : usual }));
  expect(scoreOf(trials).passed).toBe(passed);
});
