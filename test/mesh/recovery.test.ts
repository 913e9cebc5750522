import { expect, test } from "vitest";
import { gridMesh } from "../../src/mesh/grid.js";
import { recover } from "../../src/mesh/recovery.js";
import { distortedGrid } from "../support.js";
import { atCentres, atPoints, gradedMesh, largestDifference, UNIT } from "./sample-meshes.js";

const errorOf = (mesh, field) => largestDifference(recover(mesh, atCentres(mesh, field)), atPoints(mesh.points, field));

test("a linear field is exact at every node, corners included", () => {
  expect(errorOf(gradedMesh(12, 1), (x, y) => 1 + 2 * x - 3 * y)).toBeLessThan(1e-7);
});

test("a strip one cell thick keeps the slope along it", () => {
  expect(errorOf(gridMesh({ min: [0, 0], max: [8, 1] }, 8, 1), (x) => x)).toBeLessThan(1e-6);
});

test("the greatest error is of second order", () => {
  const [coarse, fine] = [12, 48].map((n) => errorOf(distortedGrid(UNIT, n, 1), (x, y) => Math.sin(3 * x + 2 * y)));
  expect(Math.log2(coarse / fine) / 2).toBeGreaterThan(1.8);
});

test("bounds stop the overshoot at a jump", () => {
  const mesh = distortedGrid(UNIT, 10, 2);
  const jump = atCentres(mesh, (x) => (x < 0.1 ? 1 : 0));
  expect(Math.max(...recover(mesh, jump))).toBeGreaterThan(1.1);
  const bounded = recover(mesh, jump, 1, { bounded: true });
  expect([Math.min(...bounded), Math.max(...bounded)]).toEqual([0, 1]);
});
