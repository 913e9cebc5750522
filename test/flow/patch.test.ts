import { describe, expect, test } from "vitest";
import { refusal } from "../../src/flow/settings.js";
import { gridMesh } from "../../src/mesh/grid.js";
import { surfaceOf } from "../../src/mesh/surface.js";
import { distortedGrid } from "../support.js";
import { COMBINATIONS, posed } from "./problems.js";

const BOX = { min: [1, 0], max: [3, 2] };

function onSurface(mesh, field) {
  const prescribed = new Float64Array(mesh.points.length).fill(NaN);
  for (const node of surfaceOf(mesh).nodes)
    prescribed.set(field(mesh.points[2 * node], mesh.points[2 * node + 1]), 2 * node);
  return prescribed;
}

describe("the patch test: a uniform flow is reproduced on a distorted mesh", () => {
  const valid = COMBINATIONS.filter((settings) => !refusal(settings.geometry, settings));
  test.each(valid)("$geometry, $formulation, $integration", ({ geometry, ...settings }) => {
    const [field, rate] = {
      axisymmetric: [(x, y) => [0.5 * x, 0.3 - y], 1],
      "plane-strain": [(x, y) => [x + 0.7 * y, 0.3 + 0.2 * x - y], Math.sqrt((4 + 0.81) / 3)],
      "plane-stress": [(x, y) => [x + 0.7 * y, 0.2 * x], Math.sqrt((4 + 0.81) / 3)],
    }[geometry];
    const mesh = distortedGrid(BOX, 4, 7);
    const { solver, state } = posed(mesh, geometry, settings, { prescribed: onSurface(mesh, field) });
    expect(solver.startCold() && solver.solve(1e-9)).toBe(true);
    state.velocity.forEach((v, i) => expect(v).toBeCloseTo(field(mesh.points[i & ~1], mesh.points[i | 1])[i & 1], 7));
    const fields = solver.fields();
    for (const value of fields.strainRate) expect(value).toBeCloseTo(rate, 6);
    for (const value of fields.effectiveStress) expect(value).toBeCloseTo(100, 4);
  });
});

describe("Lagrange multipliers in a closed box", () => {
  // Every surface velocity is prescribed on a regular grid, so a checkerboard of pressures does no work.
  const n = 12;
  const mesh = gridMesh({ min: [0, 0], max: [1, 1] }, n, n);
  const prescribed = onSurface(mesh, (x, y) => [y * y + x, x * x - y]);
  const solve = (formulation) => {
    const { solver, state } = posed(mesh, "plane-strain", { formulation }, { prescribed });
    expect(solver.startCold() && solver.solve(1e-7)).toBe(true);
    const v = state.velocity;
    const dilatation = Array.from({ length: n * n }, (_, cell) => {
      const [a, b, c, d] = mesh.cells.subarray(4 * cell, 4 * cell + 4).map((node) => 2 * node);
      return Math.abs(v[b] + v[c] - v[a] - v[d] + v[c + 1] + v[d + 1] - v[a + 1] - v[b + 1]) * (n / 2);
    });
    return { state, meanStress: solver.fields().meanStress, worst: Math.max(...dilatation) };
  };

  test("keep each cell's volume to round-off, where a penalty does not", () => {
    expect(solve("lagrange").worst).toBeLessThan(1e-10);
    expect(solve("penalty").worst).toBeGreaterThan(1e-7);
  });

  test("are the mean stress, with no checkerboard", () => {
    const { state, meanStress } = solve("lagrange");
    const byPenalty = solve("penalty").meanStress;
    meanStress.forEach((value, cell) => {
      expect(state.multiplier[cell]).toBeCloseTo(value, 2);
      expect(value).toBeCloseTo(byPenalty[cell], 0);
    });
    const checkerboard = meanStress.reduce((sum, p, cell) => sum + p * (-1) ** ((cell % n) + Math.floor(cell / n)), 0);
    expect(Math.abs(checkerboard) / (n * n)).toBeLessThan(1e-3);
  });
});
