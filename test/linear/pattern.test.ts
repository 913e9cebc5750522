import fc from "fast-check";
import { expect, test } from "vitest";
import { elementPattern, multiply } from "../../src/linear/pattern.js";
import { anyCells, assemble, denseProduct, largestDifference, randomNumbers } from "./fixtures.js";

test("the slots assemble exactly the lower triangle of the dense matrix, with ascending rows", () => {
  fc.assert(
    fc.property(anyCells, fc.integer({ min: 1, max: 3 }), (mesh, unknownsPerNode) => {
      const pattern = elementPattern(mesh.cells, mesh.nodeCount, unknownsPerNode);
      const values = new Float64Array(pattern.rows.length);
      const dense = assemble(mesh, pattern, values, 1);
      const nodeOf = (unknown: number): number => Math.floor(unknown / unknownsPerNode);
      const columns = dense.map((column, j) =>
        [...column.keys()].filter((i) => i >= j && (column[i] !== 0 || nodeOf(i) === nodeOf(j))),
      );
      expect(columns.map((_, j) => pattern.columnStart[j + 1] - pattern.columnStart[j])).toEqual(
        columns.map((rows) => rows.length),
      );
      expect([...pattern.rows]).toEqual(columns.flat());
      expect([...values]).toEqual(columns.flatMap((rows, j) => rows.map((i) => dense[i][j])));
    }),
    { seed: 1 },
  );
});

test("multiply agrees with the dense product and overwrites its output", () => {
  fc.assert(
    fc.property(anyCells, fc.integer({ min: 1, max: 3 }), (mesh, unknownsPerNode) => {
      const pattern = elementPattern(mesh.cells, mesh.nodeCount, unknownsPerNode);
      const values = new Float64Array(pattern.rows.length);
      const dense = assemble(mesh, pattern, values, 2);
      const x = Float64Array.from(dense, randomNumbers(3));
      const product = new Float64Array(pattern.size).fill(7);
      multiply(pattern, values, x, product);
      expect(largestDifference(product, denseProduct(dense, x))).toBeLessThan(1e-11);
    }),
    { seed: 2 },
  );
});

test("a cell with a missing or repeated node is refused by name", () => {
  expect(() => elementPattern(Int32Array.of(0, 1, 2, 4), 4, 2)).toThrow("Cell 0 uses node 4, but the mesh has 4 nodes");
  expect(() => elementPattern(Int32Array.of(0, 1, 2, 3, 0, 1, 2, 2), 4, 2)).toThrow("Cell 1 uses node 2 twice");
});
