import { describe, expect, test } from "vitest";
import { weightedMean } from "../../src/mesh/bounds.js";
import { gridMesh } from "../../src/mesh/grid.js";
import { cellSizes } from "../../src/mesh/mesh.js";
import { cellCentres, nodeVolumes } from "../../src/mesh/moments.js";
import { Transfer } from "../../src/mesh/transfer.js";
import { distortedGrid, random, relativeError } from "../support.js";
import {
  arcMesh,
  atCentres,
  atPoints,
  cellMeans,
  gradedMesh,
  largestDifference,
  mapped,
  UNIT,
} from "./sample-meshes.js";

const PAIRS = {
  "oppositely graded meshes": [gradedMesh(20, 1), mapped(gradedMesh(24, 2), (x, y) => [1 - x, 1 - y])],
  "outlines that differ by more than a cell": [arcMesh(3, 3), arcMesh(40, 30)],
  "strips one and two cells thick": [arcMesh(1, 12), arcMesh(2, 9)],
};

describe.each([false, true])("revolved: %s", (revolved) => {
  test.each(Object.entries(PAIRS))("noise keeps its mean and its range between %s", (_, pair) => {
    for (const [from, to] of [pair, pair.toReversed()]) {
      const transfer = new Transfer(from, to, revolved);
      const next = random(5);
      for (const [weigh, carry] of [
        [cellSizes, (values) => transfer.cells(values)],
        [nodeVolumes, (values) => transfer.nodes(values, 1, { conserve: true })],
      ]) {
        const old = weigh(from, revolved).map(() => Math.round(next()));
        const carried = carry(old);
        expect(weightedMean(carried, weigh(to, revolved))).toBeCloseTo(weightedMean(old, weigh(from, revolved)), 13);
        expect(Math.min(...carried)).toBeGreaterThanOrEqual(0);
        expect(Math.max(...carried)).toBeLessThanOrEqual(1);
      }
    }
  });

  test("the nodes' volumes integrate a linear field exactly", () => {
    const mesh = gradedMesh(6, 1);
    const mean = weightedMean(
      atPoints(mesh.points, (x, y) => x + y),
      nodeVolumes(mesh, revolved),
    );
    expect(mean).toBeCloseTo(revolved ? 7 / 6 : 1, 13);
  });

  test("cell values converge at third order", () => {
    const field = (x, y) => Math.cos(4 * x - 2) * Math.cos(4 * y - 2);
    const [coarse, fine] = [12, 48].map((n) => {
      const [from, to] = [distortedGrid(UNIT, n, 1), distortedGrid(UNIT, (5 * n) / 6, 2)];
      const exact = cellMeans(to, field, revolved);
      const carried = new Transfer(from, to, revolved).cells(cellMeans(from, field, revolved));
      return weightedMean(
        carried.map((value, cell) => Math.abs(value - exact[cell])),
        cellSizes(to),
      );
    });
    expect(Math.log2(coarse / fine) / 2).toBeGreaterThan(2.7);
  });

  test("twenty transfers hardly lower a peak in a corner with a shear band through it", () => {
    const strain = (x, y) => 0.1 + Math.exp(-10 * (x * x + y * y)) + 0.6 * Math.exp(-100 * (x - y) ** 2);
    const meshes = Array.from({ length: 20 }, (_, i) => distortedGrid(UNIT, 29 + ((3 * i + 3) % 7), i + 1));
    const start = cellMeans(meshes[0], strain, revolved);
    const end = meshes.reduce(
      (values, mesh, i) => new Transfer(mesh, meshes[(i + 1) % 20], revolved).cells(values),
      start,
    );
    expect(relativeError(Math.max(...end), Math.max(...start))).toBeLessThan(0.015);
    expect(largestDifference(end, start)).toBeLessThan(0.03);
  });
});

test("the same mesh gets the same values", () => {
  const mesh = gradedMesh(15, 3);
  const values = Float64Array.from({ length: 3 * 225 }, random(1));
  const transfer = new Transfer(mesh, mesh, true);
  expect(largestDifference(transfer.cells(values, 3), values)).toBeLessThan(1e-9);
  expect(transfer.rough(values, 3)).toEqual(values);
});

test("a dead zone stays free of strain, and a plateau level, beside a higher one", () => {
  const [from, to] = [distortedGrid(UNIT, 30, 1), distortedGrid(UNIT, 27, 2)];
  const stairs = (x) => Math.floor(3 * x);
  const carried = new Transfer(from, to, false).cells(atCentres(from, stairs));
  const centres = cellCentres(to);
  carried.forEach((value, cell) => {
    const x = centres[2 * cell];
    if (stairs(Math.max(x - 0.12, 0)) === stairs(Math.min(x + 0.12, 0.99))) expect(value).toBe(stairs(x));
  });
});

test("the result does not depend on the unit of length", () => {
  const values = atCentres(gradedMesh(15, 1), (x, y) => Math.sin(9 * x * y));
  const [small, large] = [1e-3, 1e3].map((scale) => {
    const [from, to] = [gradedMesh(15, 1), gradedMesh(13, 2)].map((mesh) =>
      mapped(mesh, (x, y) => [scale * x, scale * y]),
    );
    return new Transfer(from, to, true).cells(values);
  });
  expect(largestDifference(small, large)).toBeLessThan(1e-9);
});

test("nodal vectors are interpolated", () => {
  const [from, to] = [gradedMesh(9, 1), gridMesh(UNIT, 7, 5)];
  expect(largestDifference(new Transfer(from, to, false).nodes(from.points, 2), to.points)).toBeLessThan(1e-12);
});
