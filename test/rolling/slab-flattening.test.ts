import { expect, it } from "vitest";
import { withFlattening } from "../../src/rolling/flattening.js";
import { solveSlab } from "../../src/rolling/slab/index.js";
import { NAMES, STEEL, cold, error, pass } from "./slab-passes.js";

/** Hitchcock's constant, mm²/N. */
const C = (16 * (1 - 0.3 ** 2)) / (Math.PI * 210_000);

it.each(NAMES)("%s: the radius is Hitchcock's for the force, and the force is that of the radius", (name) => {
  const flowStress = () => 600;
  const { force, radius } = solveSlab(name, cold({ flowStress, flattening: STEEL }));
  expect(radius).toBeGreaterThan(120);
  expect(error(radius, 100 * (1 + (C * force) / 0.5))).toBeLessThan(1e-7);
  expect(error(force, solveSlab(name, cold({ flowStress, radius })).force)).toBeLessThan(1e-9);
});

/** The fixed points of 1 + a·ratio² are (1 ± √(1 − 4a))/2a, and there is none beyond a = ¼. */
const settle = (a) => withFlattening((ratio) => ({ ratio, force: (a * ratio ** 2) / C }), 1, STEEL, 1e-10).ratio;

it.each([0.01, 0.2, 0.249, 0.24999])("finds the lesser fixed point, up to the very limit (%d)", (a) => {
  expect(settle(a)).toBeCloseTo((1 - Math.sqrt(1 - 4 * a)) / (2 * a), 6);
});

it("says so if there is no fixed point", () => {
  expect(() => settle(0.2501)).toThrow("does not converge");
  const foil = pass(400, 0.2, 0.1, 0.1, { flowStress: () => 800, flattening: STEEL });
  expect(() => solveSlab("orowan", foil)).toThrow(/flattening of the rolls does not converge.*smaller or stiffer/);
});

it("flattened rolls hold a pass in which rigid ones skid", () => {
  const slippery = pass(100, 2, 1.5, 0.033, { flowStress: () => 900 });
  expect(() => solveSlab("orowan", slippery)).toThrow("skid");
  expect(solveSlab("orowan", { ...slippery, flattening: STEEL }).forwardSlip).toBeGreaterThan(0);
});
