import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { elementPattern, multiply } from "../../src/linear/pattern.js";
import { createSolver } from "../../src/linear/solver.js";
import { anyCells, assemble, denseProduct, grid, largestDifference, randomNumbers, shuffled } from "./fixtures.js";

const anyGrid = fc
  .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 }), fc.nat())
  .map(([nx, ny, seed]) => shuffled(grid(nx, ny), seed));

describe.each(["skyline", "multifrontal"] as const)("%s", (choice) => {
  test("the solver inverts the dense product at any size, again after the values change, and leaves them intact", () => {
    fc.assert(
      fc.property(fc.oneof(anyCells, anyGrid), fc.integer({ min: 1, max: 3 }), (mesh, unknownsPerNode) => {
        const pattern = elementPattern(mesh.cells, mesh.nodeCount, unknownsPerNode);
        const solver = createSolver(pattern, choice);
        for (const seed of [1, 2]) {
          const dense = assemble(mesh, pattern, solver.values, seed);
          const before = solver.values.slice();
          expect(solver.factor()).toBe(true);
          const exact = Float64Array.from(dense, randomNumbers(seed));
          const vector = denseProduct(dense, exact);
          solver.solve(vector);
          expect(largestDifference(vector, exact)).toBeLessThan(1e-11);
          expect(largestDifference(solver.values, before)).toBe(0);
        }
      }),
      { seed: 4, numRuns: 200 },
    );
  });

  test.each([1e-30, 1, 1e30])("the residual is at round-off for a condition near 1e13, at the scale %d", (scale) => {
    const mesh = shuffled(grid(14, 10), 6);
    const pattern = elementPattern(mesh.cells, mesh.nodeCount, 2);
    const solver = createSolver(pattern, choice);
    // Σ g·gᵀ has the rank of the 140 cells, so 190 of the 330 eigenvalues are the shift alone.
    assemble(mesh, pattern, solver.values, 7);
    for (let i = 0; i < pattern.size; i++) solver.values[pattern.columnStart[i]] += 1e-11 - 1;
    solver.values.set(solver.values.map((value) => value * scale));
    const load = Float64Array.from({ length: pattern.size }, randomNumbers(8));
    const x = load.slice();
    expect(solver.factor()).toBe(true);
    solver.solve(x);
    const product = new Float64Array(pattern.size);
    multiply(pattern, solver.values, x, product);
    const magnitude = Math.max(...solver.values) * Math.max(...x.map(Math.abs));
    expect(largestDifference(product, load) / magnitude).toBeLessThan(1e-14);
  });

  test.each([0, -1, NaN, Infinity])("a diagonal of %d anywhere fails, and the solver then recovers", (bad) => {
    const mesh = grid(7, 4);
    const pattern = elementPattern(mesh.cells, mesh.nodeCount, 1);
    const solver = createSolver(pattern, choice);
    const dense = assemble(mesh, pattern, solver.values, 9);
    for (const slot of pattern.columnStart.subarray(0, pattern.size)) {
      const good = solver.values[slot];
      solver.values[slot] = bad;
      expect(solver.factor()).toBe(false);
      solver.values[slot] = good;
    }
    expect(solver.factor()).toBe(true);
    solver.solve(new Float64Array(pattern.size).fill(NaN));
    const exact = Float64Array.from(dense, randomNumbers(10));
    const vector = denseProduct(dense, exact);
    solver.solve(vector);
    expect(largestDifference(vector, exact)).toBeLessThan(1e-12);
  });

  test("an indefinite matrix with a positive diagonal fails", () => {
    const mesh = grid(3, 3);
    const pattern = elementPattern(mesh.cells, mesh.nodeCount, 2);
    const solver = createSolver(pattern, choice);
    assemble(mesh, pattern, solver.values, 11);
    solver.values[pattern.columnStart[9] + 1] = 1000;
    expect(solver.factor()).toBe(false);
  });
});

test("an engine that rejects the kernels is told what it lacks", async () => {
  vi.resetModules();
  const fresh = await import("../../src/linear/solver.js");
  vi.spyOn(WebAssembly, "validate").mockReturnValueOnce(false);
  expect(() => fresh.createSolver(elementPattern(grid(1, 1).cells, 4, 2), "auto")).toThrow("needs WebAssembly SIMD");
});
