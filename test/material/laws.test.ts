import { describe, expect, it } from "vitest";
import { flowStress } from "../../src/material/flow-law.js";
import { STRAIN_FLOOR } from "../../src/material/law-definition.js";
import { LAWS } from "../../src/material/laws.js";
import { HOT_SAMPLES } from "./samples.js";

/** Each law with its stress at a strain of 0.25 and a rate of 16/s, worked out from its formula. */
const SAMPLES: [name: string, constants: Record<string, number>, stress: number][] = [
  ["constant", { stress: 100 }, 100],
  ["ludwik", { yield: 700, K: 300, n: 1 }, 775],
  ["ludwik", { yield: 200, K: 400, n: 0.5 }, 400],
  ["ludwik", { yield: 200, K: 400, n: 2 }, 225],
  ["ludwik", { yield: 0, K: 400, n: 0.5 }, 200],
  ["swift", { K: 500, e0: 0.11, n: 0.5 }, 300],
  ["swift", { K: 500, e0: 0, n: 0.5 }, 250],
  ["voce", { yield: 100, saturation: 300, n: 4 }, 300 - 200 / Math.E],
  ["power", { K: 100, e0: 0, n: 0.5, m: 0.25 }, 100],
  ["power", { K: 100, e0: 0, n: 0, m: 0.5 }, 400],
  ["power", { K: 100, e0: 0.39, n: 0.5, m: 0 }, 80],
];

it("has a sample of every registered law", () => {
  expect(new Set([...SAMPLES, ...HOT_SAMPLES].map(([name]) => name))).toEqual(new Set(Object.keys(LAWS)));
});

describe.each(SAMPLES)("%s %o", (name, constants, stress) => {
  const law = LAWS[name].create(constants);
  const at = (strain: number, rate: number): number => flowStress(law, strain, rate, 20).stress;

  it("follows its formula", () => {
    expect(at(0.25, 16) / stress).toBeCloseTo(1, 4);
  });

  it("is strong and has finite slopes at zero strain", () => {
    const start = flowStress(law, 0, 1e-9, 20);
    expect(start.stress).toBeGreaterThan(0);
    expect(Object.values(start).every(Number.isFinite)).toBe(true);
  });

  it("has the slopes of finite differences, on both sides of the strain floor and across it", () => {
    for (const strain of [0.3 * STRAIN_FLOOR, STRAIN_FLOOR, 0.01, 0.5, 3]) {
      for (const rate of [0.01, 50]) {
        const { strainSlope, rateSlope } = flowStress(law, strain, rate, 20);
        const [de, dr] = [1e-4 * strain, 1e-4 * rate];
        const byStrain = (at(strain + de, rate) - at(strain - de, rate)) / (2 * de);
        const byRate = (at(strain, rate + dr) - at(strain, rate - dr)) / (2 * dr);
        expect(Math.abs(byStrain - strainSlope)).toBeLessThan(1e-4 * (strainSlope + 1));
        expect(Math.abs(byRate - rateSlope)).toBeLessThan(1e-6 * (rateSlope + 1));
      }
    }
  });
});

it("starts Ludwik's law at its yield stress, however small the exponent", () => {
  expect(flowStress(LAWS.ludwik.create({ yield: 200, K: 400, n: 0.05 }), 0, 1, 20).stress).toBe(200);
});
