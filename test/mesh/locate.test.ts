import { expect, test } from "vitest";
import { locate, positionsOf, sampleNodal } from "../../src/mesh/locate.js";
import { random } from "../support.js";
import { atPoints, gradedMesh, largestDifference, mapped } from "./sample-meshes.js";

const next = random(3);

test.each([1e-3, 1, 1e3])("points in a graded, distorted mesh of size %d are found where they are", (scale) => {
  const mesh = mapped(gradedMesh(20, 1), (x, y) => [scale * (5 + x), scale * (5 + y)]);
  const points = Float64Array.from([...Array.from({ length: 4000 }, () => scale * (5 + next() ** 3)), ...mesh.points]);
  const at = locate(mesh, points);
  expect(largestDifference(positionsOf(mesh, at), points)).toBeLessThan(1e-12 * scale);
  const plane = (x, y) => (2 * x - 3 * y) / scale;
  const samples = sampleNodal(mesh, at, atPoints(mesh.points, plane), 1);
  expect(largestDifference(samples, atPoints(points, plane))).toBeLessThan(1e-11);
});

test("a point outside takes the nearest point of the mesh", () => {
  const mesh = gradedMesh(20, 2);
  const points = Float64Array.from({ length: 2000 }, () => 5 * next() - 2);
  const nearest = points.map((value) => Math.min(Math.max(value, 0), 1));
  expect(largestDifference(positionsOf(mesh, locate(mesh, points)), nearest)).toBeLessThan(1e-12);
});

test("a cell with a re-entrant corner holds its own points and no others", () => {
  const dart = { points: Float64Array.of(0, 0, 1, 0, 0.4, 0.4, 0, 1), cells: Int32Array.of(0, 1, 2, 3) };
  const inside = Float64Array.of(0.39, 0.39, 0.9, 0.05, 0.05, 0.9, 0.1, 0.1);
  expect(largestDifference(positionsOf(dart, locate(dart, inside)), inside)).toBeLessThan(1e-12);
  const [x, y] = positionsOf(dart, locate(dart, Float64Array.of(0.8, 0.2)));
  expect(y).toBeCloseTo((2 / 3) * (1 - x), 12);
});
