import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { interpolate } from "../../scripts/bench/benchmark.js";
import { run } from "../support.js";

const RING = parse(readFileSync(new URL("../../cases/hot-ring.yaml", import.meta.url), "utf8"));
const EXPANSIONS = [0, 14e-6, 28e-6];

/** `paper` is from Yokouchi's tables 3 and 4 at 50 %, for each expansion. Loads are compared in proportion, as ours are half. */
const QUANTITIES = [
  { name: "load", of: ({ loads }) => Math.log(loads[0].load), paper: [818, 795, 783].map(Math.log) },
  { name: "shrinkage of the bore", of: ({ tracked }) => 100 * (1 - tracked[0].at[0] / 15), paper: [47.2, 46.7, 45.9] },
  { name: "growth of the rim", of: ({ tracked }) => 100 * (tracked[1].at[0] / 30 - 1), paper: [25.5, 24.8, 24.1] },
];

let runs;
beforeAll(() => {
  runs = EXPANSIONS.map((expansion) => {
    const { steps, outcome } = run({ ...RING, material: { ...RING.material, expansion } });
    expect(outcome.status).toBe("completed");
    return steps;
  });
});

describe.each(QUANTITIES)("the $name of Yokouchi's ring", ({ of, paper }) => {
  const at = (reduction) =>
    runs.map((steps) => {
      const reductions = steps.map(({ stroke }) => 10 * stroke);
      return interpolate(reductions, steps.map(of), reduction);
    });

  test.each([30, 40, 50])("falls as the expansion rises, at a reduction of %i per cent", (reduction) => {
    const [none, real, twice] = at(reduction);
    expect(real).toBeLessThan(none);
    expect(twice).toBeLessThan(real);
  });

  // The case cools by little more than half as much as the paper's ring; see docs/hot-benchmarks.md.
  test.each([1, 2])("has fallen at the end by the paper's amount within a factor of 3, for expansion %i", (k) => {
    const ours = at(50);
    const ratio = (ours[0] - ours[k]) / (paper[0] - paper[k]);
    expect(ratio).toBeGreaterThan(1 / 3);
    expect(ratio).toBeLessThan(3);
  });
});
