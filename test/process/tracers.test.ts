import { expect, test } from "vitest";
import { gridMesh } from "../../src/mesh/grid.js";
import { Rim } from "../../src/mesh/rim.js";
import { flowLinesOf, MOST_MARKS, relocate, scribe, trackedOf } from "../../src/process/tracers.js";
import { arcMesh, atCentres, atPoints, mapped, UNIT } from "../mesh/sample-meshes.js";
import { distortedGrid } from "../support.js";

const modelOn = (mesh, more = {}) => ({ mesh, geometry: "plane-strain", mirror: {}, tracked: [], ...more });
const pointsOf = ({ points }) =>
  Array.from({ length: points.length / 2 }, (_, i) => [points[2 * i], points[2 * i + 1]]);

test("the grid is clipped to the outline and its holes", () => {
  const whole = gridMesh({ min: [0, 0], max: [3, 3] }, 3, 3);
  const mesh = { points: whole.points, cells: whole.cells.filter((_, i) => i >> 2 !== 4) };
  const lines = flowLinesOf(scribe(modelOn(mesh, { flowLines: [2.5, 1.5] })), mesh);
  const ends = lines.map(({ points, pointData }) => [
    pointData.family.values[0],
    ...points.slice(0, 2),
    ...points.slice(-2),
  ]);
  // prettier-ignore
  const expected = [[0, 0, 1.5, 1, 1.5], [0, 2, 1.5, 3, 1.5], [1, 2.5, 0, 2.5, 3]];
  expect(ends).toEqual(expected.map((line) => line.map((value) => expect.closeTo(value, 12))));
});

test("lines follow a swirl through many remeshes, with an error of second order", () => {
  // A turn about the centre that fades to nothing before the sides, so every mesh fills the same square.
  const swirl = (angle) => (x, y) => {
    const turn = angle * Math.max(1 - 4 * ((x - 0.5) ** 2 + (y - 0.5) ** 2), 0) ** 3;
    const [c, s] = [Math.cos(turn), Math.sin(turn)];
    return [0.5 + c * (x - 0.5) - s * (y - 0.5), 0.5 + s * (x - 0.5) + c * (y - 0.5)];
  };
  const [coarse, fine] = [16, 48].map((n) => {
    let mesh = distortedGrid(UNIT, n, 1);
    let tracers = scribe(modelOn(mesh, { flowLines: [2, 0.5] }));
    for (let remesh = 0; remesh < 15; remesh++) {
      const next = distortedGrid(UNIT, n, remesh + 2);
      tracers = relocate(tracers, mapped(mesh, swirl(0.2)), next);
      mesh = next;
    }
    const points = pointsOf(flowLinesOf(tracers, mesh)[0]);
    points
      .slice(1)
      .forEach(([x, y], i) => expect(Math.hypot(x - points[i][0], y - points[i][1])).toBeLessThan(1.5 / n));
    return Math.max(...points.map((point) => Math.abs(swirl(-3)(...point)[1] - 0.5)));
  });
  expect(Math.log(coarse / fine) / Math.log(3)).toBeGreaterThan(1.6);
  expect(fine).toBeLessThan(0.005);
});

test("a coarser mesh drops points, and the total is bounded", () => {
  const [fine, coarse] = [100, 10].map((n) => gridMesh(UNIT, n, n));
  const tracers = scribe(modelOn(fine, { flowLines: [0.005, 0.005] }));
  expect(tracers.marks.cell.length).toBeLessThanOrEqual(MOST_MARKS + 2 * tracers.families.length);
  expect(relocate(tracers, fine, coarse).marks.cell.length).toBeLessThan(25 * tracers.families.length);
});

test("ends of lines and tracked points stay on a curved surface", () => {
  let mesh = arcMesh(4, 7);
  const model = modelOn(mesh, { flowLines: [0.3, 0.3], tracked: [{ name: "skin", at: [2, 1] }] });
  let tracers = scribe(model);
  for (const along of [9, 8, 13, 30]) tracers = relocate(tracers, mesh, (mesh = arcMesh(4, along)));
  const ends = flowLinesOf(tracers, mesh).flatMap((line) => [pointsOf(line)[0], pointsOf(line).at(-1)]);
  const rim = new Rim(mesh);
  for (const point of [...ends, trackedOf(tracers, model, mesh, {}, {})[0].at])
    expect(rim.nearest(...point).distance).toBeLessThan(1e-9);
});

test("a tracked point moves with the metal and reads every scalar field there", () => {
  const model = modelOn(distortedGrid(UNIT, 8, 1), { tracked: [{ name: "core", at: [0.3, 0.6] }] });
  const mesh = mapped(model.mesh, (x, y) => [2 * x, y / 2]);
  const pointData = {
    temperature: { components: 1, values: atPoints(mesh.points, (x) => 100 * x) },
    velocity: { components: 2, values: mesh.points },
  };
  const cellData = { strain: { components: 1, values: atCentres(mesh, (x, y) => x + y) } };
  const near = (value) => expect.closeTo(value, 8);
  expect(trackedOf(scribe(model), model, mesh, pointData, cellData)).toEqual([
    { name: "core", at: [near(0.6), near(0.3)], values: { temperature: near(60), strain: near(0.9) } },
  ]);
});
