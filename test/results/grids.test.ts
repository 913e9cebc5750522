import { expect, it } from "vitest";
import { GRIDS } from "../../src/results/grids.js";
import { madeUpStep } from "./fixtures.js";

it("joins the dies into one grid, each a line with its own values", () => {
  const line = (points, pressures) => ({
    points: Float64Array.from(points),
    pointData: { contactPressure: { components: 1, values: Float64Array.from(pressures) } },
  });
  const dieSurfaces = [line([0, 0, 1, 0, 1, 1], [1, 2, 3]), line([5, 5, 6, 5], [4, 5])];
  const { points, offsets, pointData, cellData } = GRIDS.dies(madeUpStep(0, 1, { dieSurfaces }));
  expect([...offsets]).toEqual([3, 5]);
  expect([...points]).toEqual([0, 0, 1, 0, 1, 1, 5, 5, 6, 5]);
  expect([...pointData.contactPressure.values]).toEqual([1, 2, 3, 4, 5]);
  expect([...cellData.die.values]).toEqual([0, 1]);
});

it("makes a vertex of each tracked point", () => {
  const tracked = [1, 2].map((i) => ({ name: `p${i}`, at: [i, -i], values: { strain: i / 10 } }));
  const { kind, points, offsets, pointData } = GRIDS.tracks(madeUpStep(0, 1, { tracked }));
  expect([kind, [...offsets], [...points]]).toEqual(["vertices", [1, 2], [1, -1, 2, -2]]);
  expect([...pointData.strain.values]).toEqual([0.1, 0.2]);
});
