import { join } from "node:path";
import { expect, it } from "vitest";
import { loadCase, steps } from "../../src/index.js";
import { greatestDamage } from "../../src/results/extremes.js";
import { SHIPPED_CASES } from "../../src/study/installation.js";

it("finds the damage of the chevron extrusion on its axis, and far less under its skin", { timeout: 120_000 }, () => {
  const last = [...steps(loadCase(join(SHIPPED_CASES, "chevron-extrusion.yaml")))].at(-1);
  expect(last.stroke).toBeCloseTo(16, 6);
  const { max, at } = greatestDamage(last);
  // The rod's radius is 8.5 mm, and a cell is under 1 mm wide.
  expect(at[0]).toBeLessThan(1);
  const { points, cells } = last.mesh;
  const outer = last.cellData.damage.values.filter((_, cell) => points[2 * cells[4 * cell]] > 6);
  expect(outer.length).toBeGreaterThan(50);
  expect(Math.max(...outer)).toBeLessThan(max / 2);
});
