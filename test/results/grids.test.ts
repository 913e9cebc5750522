import { expect, it } from "vitest";
import { type Point, distance, lerp } from "../../src/geometry/point.js";
import { gridMesh } from "../../src/mesh/grid.js";
import { dieOutline, diesGrid } from "../../src/results/grids.js";

const strip = gridMesh({ min: [0, 0], max: [50, 2.5] }, 80, 4);
const corner: Point[] = [
  [0, 0],
  [1, 0],
  [1, 1],
];

it("draws a 400 mm roll within a thousandth of a 5 mm strip", () => {
  const center: Point = [3, 402];
  const outline = dieOutline({ kind: "circle", center, radius: 400 }, strip);
  const gaps = outline.slice(1).map((point, i) => 400 - distance(center, lerp(outline[i], point, 0.5)));
  expect(Math.min(...gaps)).toBeGreaterThan(0);
  expect(Math.max(...gaps)).toBeLessThan(0.005);
  expect(outline.at(-1)).toEqual(outline[0]);
});

it("draws each die as its own line, closed if the die is, and moved by its own travel", () => {
  const outlines = [false, true].map((closed) => dieOutline({ kind: "profile", points: corner, closed }, strip));
  const { points, offsets } = diesGrid(outlines, [
    [10, 0],
    [0, -5],
  ]);
  expect([...offsets]).toEqual([3, 7]);
  expect([...points]).toEqual([10, 0, 11, 0, 11, 1, 0, -5, 1, -5, 1, -4, 0, -5]);
});
