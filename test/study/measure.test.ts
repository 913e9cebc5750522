import { describe, expect, it } from "vitest";
import type { Expectation } from "../../src/case/expectation.js";
import type { Geometry } from "../../src/mesh/mesh.js";
import type { Outcome, Step } from "../../src/process/step.js";
import { junitReport } from "../../src/study/junit.js";
import { Measurements, type Quantity } from "../../src/study/measure.js";
import { judge } from "../../src/study/verify.js";
import { attributesOf, madeUpStep } from "../results/fixtures.js";

const completed: Outcome = { status: "completed", reason: "", warnings: [], laps: [] };

function measured(steps: readonly Step[], geometry: Geometry = "plane-strain"): Measurements {
  const measurements = new Measurements(geometry);
  for (const step of steps) measurements.add(step);
  return measurements;
}

/** Uneven steps, at strokes 0, 1, 2 and 10. The load is 100 times the stroke, and the time half of it. */
const uneven = measured([0, 1, 2, 10].map((step) => madeUpStep(step, 10)));

describe("a history column", () => {
  it.each<[Partial<Quantity>, number]>([
    [{ take: "first" }, 0],
    [{ take: "last" }, 1000],
    [{ take: "mean" }, 500],
    [{ at: { stroke: 6 } }, 600],
    [{ at: { time: 0.75 } }, 150],
    [{ at: { stroke: 10 + 1e-12 } }, 1000],
    [{ take: "mean", over: { stroke: [0.5, 4] } }, 225],
    [{ take: "min", over: { stroke: [3, 4] } }, 300],
    [{ take: "max", over: { time: [0, 2] } }, 400],
    [{ of: "volumeChange" }, -0.01],
  ])("read as %j is %d", (how, value) => {
    expect(uneven.measure({ of: "top.load", take: "last", ...how }, completed)).toBeCloseTo(value, 9);
  });

  it("of a run with one step has that step's value as its mean", () => {
    expect(measured([madeUpStep(3, 3)]).measure({ of: "top.load", take: "mean" }, completed)).toBe(300);
  });
});

describe("the last frame", () => {
  const field = (...values: number[]) => ({ components: 1, values: Float64Array.from(values) });
  const step = madeUpStep(0, 1, { cellData: { strain: field(1, 5), damage: field(0, 0) } });

  it.each([
    ["strain.min", 1],
    ["strain.max", 5],
    ["strain.mean", 3],
    ["velocity.mean", Math.hypot(2, 2)],
    ["x.max", 2],
    ["y.max", 1],
    ["y.min", 0],
  ])("has %s = %d", (of, value) => {
    expect(measured([madeUpStep(4, 4), step]).measure({ of, take: "last" }, completed)).toBeCloseTo(value, 12);
  });

  it("weighs a mean by the volume of each ring, or by the thickness", () => {
    const mean: Quantity = { of: "strain.mean", take: "last" };
    expect(measured([step], "axisymmetric").measure(mean, completed)).toBeCloseTo((1 + 3 * 5) / 4, 12);
    const sheet = { ...step, cellData: { ...step.cellData, thickness: field(3, 1) } };
    expect(measured([sheet], "plane-stress").measure(mean, completed)).toBeCloseTo((3 + 5) / 4, 12);
  });
});

describe("a verdict", () => {
  const exact: Expectation = { of: "top.load", take: "last", value: 1000, tolerance: { absolute: 0 }, source: "<b>" };

  it.each<[Partial<Expectation>, boolean]>([
    [{ value: 1009, tolerance: { relative: 0.01 } }, true],
    [{ value: 1011, tolerance: { relative: 0.01 } }, false],
    [{ value: 998, tolerance: { absolute: 1 } }, false],
    [{ of: "top.torque", value: -10.05, tolerance: { relative: 0.01 } }, true],
    [{ at: { stroke: 10.1 } }, false],
    [{ over: { stroke: [5, 11] } }, false],
    [{ of: "thickness.max" }, false],
  ])("on %j is %s", (changes, passed) => {
    expect(judge([exact, { ...exact, ...changes }], uneven, completed).passed).toBe(passed);
  });

  it("does not pass a value that is not a number", () => {
    const run = measured([madeUpStep(0, 1, { energy: NaN })]);
    expect(judge([{ ...exact, of: "energy", tolerance: { absolute: 1e9 } }], run, completed).passed).toBe(false);
  });

  it("does not pass a failed run, whatever its values", () => {
    const verdict = judge([exact], uneven, { ...completed, status: "failed", reason: "no bite" });
    expect(verdict).toMatchObject({ passed: false, problem: "the run failed: no bite" });
  });

  it("goes into JUnit XML with misses as failures, failed runs as errors and names as text", () => {
    const name = '<a href="x">&';
    const verdicts = [
      judge([exact, { ...exact, name, value: 1 }], uneven, completed),
      judge([exact], uneven, { ...completed, status: "failed" }),
    ];
    const xml = junitReport(verdicts.map((verdict) => ({ ...verdict, file: "a&b.yaml", seconds: 1 })));
    expect(attributesOf(xml, "testsuites")).toMatchObject([{ tests: "3", failures: "1", errors: "1" }]);
    expect(attributesOf(xml, "testcase").map((test) => test.name)).toEqual(["top.load", name, "run"]);
    expect(attributesOf(xml, "failure")).toEqual([{ message: "expected 1 ± 0, but got 1000" }]);
    expect(attributesOf(xml, "b")).toEqual([]);
  });
});

it("counts laps and reads the fill from how the run ended", () => {
  const outcome = { laps: [{}, {}], fill: { fraction: 0.9, pockets: [] } };
  expect(["laps", "fill"].map((of) => uneven.measure({ of, take: "last" }, outcome))).toEqual([2, 0.9]);
  expect(() => uneven.measure({ of: "fill", take: "last" }, completed)).toThrow("no cavity");
});
