import { describe, expect, it } from "vitest";
import { flowStress, type FlowLaw } from "../../src/material/flow-law.js";
import { createFlow } from "../../src/material/flow.js";
import { ENTRIES } from "../../src/material/library/entries.js";
import { findEntry } from "../../src/material/library/find.js";
import { tableLaw } from "../../src/material/table.js";
import { userLaw } from "../../src/material/user-law.js";
import { HOT_SAMPLES } from "./samples.js";

const at = (law: FlowLaw, strain: number, rate = 1, temperature = 20) =>
  flowStress(law, strain, rate, temperature).stress;

function fromLibrary(name: string): FlowLaw {
  const { law, constants, range } = findEntry(name)!.flow!;
  return createFlow(law, constants, range).law;
}

const curve = (rate: number, temperature: number, scale: number, last = 0.9) => ({
  rate,
  temperature,
  points: [
    [0.05, 0.6 * scale],
    [0.2, scale],
    [0.45, 1.1 * scale],
    [0.8, last * scale],
  ] as [number, number][],
});
const GRID = tableLaw([curve(100, 1100, 200, 1.2), curve(1, 900, 200), curve(100, 900, 180), curve(1, 1100, 50)]);

it.each(HOT_SAMPLES)("%s follows its formula", (name, constants, stress) => {
  expect(at(createFlow(name, constants).law, 0.3, 10, 1100)).toBeCloseTo(stress, 1);
});

it.each([
  ["C15", 103.6],
  ["C20", 101.1],
  ["C45", 114.0],
  ["S355J2", 109.8],
])("%s has its check value", (name, stress) => {
  expect(at(fromLibrary(name), 0.3, 10, 1100)).toBeCloseTo(stress, 1);
});

describe("Shida's law", () => {
  const { law } = createFlow("shida", { carbon: 0.45 });

  it("has the rate exponent of each branch", () => {
    const exponent = (temperature: number) => Math.log10(at(law, 0.3, 10, temperature) / at(law, 0.3, 1, temperature));
    expect(exponent(1100)).toBeCloseTo(0.14503, 4);
    expect(exponent(726.85)).toBeCloseTo(0.11596, 4);
  });

  it("dips below the transformation", () => {
    // g = 40.5·(1 − 1.02644)² + 0.94444 = 0.97275, and td = 1.06104.
    const stress = 0.28 * 9.80665 * 0.97275 * Math.exp(5 / 1.06104 - 0.02);
    expect(at(law, 0.2, 10, 726.85)).toBeCloseTo(stress, 1);
  });

  it("has no jump at the transformation", () => {
    const temperature = (950 * 0.86) / 0.77 - 273.15;
    expect(at(law, 0.3, 1, temperature - 1e-6)).toBeCloseTo(at(law, 0.3, 1, temperature + 1e-6), 3);
  });
});

describe("a table", () => {
  it("passes through its points, and is log-log in rate and logarithmic in temperature", () => {
    expect(at(GRID, 0.45, 100, 900)).toBeCloseTo(198, 9);
    expect(at(GRID, 0.2, 10, 1100)).toBeCloseTo(100, 9);
    expect(at(GRID, 0.2, 1, 1000)).toBeCloseTo(100, 9);
    expect(GRID.range).toEqual({ strain: [0.05, 0.8], rate: [1, 100], temperature: [900, 1100] });
  });

  it("continues a rise with the rate, and holds a fall, the temperature and the strain", () => {
    expect(at(GRID, 0.2, 0.01, 1300)).toBeCloseTo(12.5, 9);
    expect(at(GRID, 0.2, 1e-8, 20)).toBeCloseTo(200, 9);
    expect(Math.abs(at(GRID, 9, 1, 900) / 180 - 1)).toBeLessThan(0.0201);
  });

  it("does not overshoot a step, and keeps two points straight", () => {
    const step = tableLaw([
      {
        points: [
          [0, 100],
          [0.5, 101],
          [0.52, 300],
          [2, 301],
        ],
      },
    ]);
    for (let i = 0; i < 400; i++) expect(at(step, (i + 1) / 200)).toBeGreaterThan(at(step, i / 200));
    expect(
      at(
        tableLaw([
          {
            points: [
              [0, 100],
              [1, 200],
            ],
          },
        ]),
        0.3,
      ),
    ).toBeCloseTo(130, 9);
  });
});

describe.each<[string, FlowLaw]>([
  ...HOT_SAMPLES.map(([name, constants]): [string, FlowLaw] => [name, createFlow(name, constants).law]),
  ...ENTRIES.filter(({ flow }) => flow).map(({ name }): [string, FlowLaw] => [name, fromLibrary(name)]),
  ["a table", GRID],
  ["a table of one point", tableLaw([{ points: [[0, 100]] }])],
  ["a function", userLaw((strain, rate) => 100 * (0.1 + strain) ** 0.3 * rate ** 0.1)],
])("%s", (_name, law) => {
  it("is positive and finite far outside any range", () => {
    for (const strain of [0, 1e-9, 2.5, 100])
      for (const rate of [1e-8, 1e6])
        for (const temperature of [-273, 0, 20, 1540, 4000]) {
          const result = flowStress(law, strain, rate, temperature);
          expect(result.stress > 0 && Object.values(result).every(Number.isFinite)).toBe(true);
        }
  });

  it("has the slopes of finite differences, at the edges where it is held too", () => {
    for (const strain of [0.0018, 0.002, 0.02, 0.035, 0.04, 0.05, 0.2, 0.3, 0.7, 0.8, 0.82, 1.5, 1.7, 3])
      for (const rate of [1e-8, 0.3, 20, 500])
        for (const temperature of [20, 760, 1050]) {
          const { stress, strainSlope, rateSlope } = flowStress(law, strain, rate, temperature);
          const change = (de: number, dr: number) =>
            (at(law, strain * (1 + de), rate * (1 + dr), temperature) -
              at(law, strain * (1 - de), rate * (1 - dr), temperature)) /
            2e-7;
          expect(Math.abs(change(1e-7, 0) - strainSlope * strain)).toBeLessThan(1e-5 * stress);
          expect(Math.abs(change(0, 1e-7) - rateSlope * rate)).toBeLessThan(1e-6 * stress);
        }
  });
});
