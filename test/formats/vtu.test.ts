import { inflateSync } from "node:zlib";
import { expect, it } from "vitest";
import type { Grid } from "../../src/formats/grid.js";
import { FRAME_ENCODERS } from "../../src/results/frame-format.js";
import { attributesOf } from "../results/fixtures.js";

const TYPES = { Float64: Float64Array, Int32: Int32Array, UInt8: Uint8Array };

function decode(bytes: Uint8Array): Record<string, number[]> {
  const file = Buffer.from(bytes);
  const appended = file.indexOf("<AppendedData");
  const data = file.subarray(file.indexOf("_", appended) + 1);
  const arrays = attributesOf(`${file.toString("utf8", 0, appended)}</VTKFile>`, "DataArray");
  return Object.fromEntries(
    arrays.map(({ Name, type, offset }) => {
      const block = data.subarray(Number(offset));
      const raw = Uint8Array.from(inflateSync(block.subarray(16, 16 + block.readUInt32LE(12))));
      expect(raw.length).toBe(block.readUInt32LE(4));
      return [Name, [...new TYPES[type as keyof typeof TYPES](raw.buffer)]];
    }),
  );
}

it("stores every array exactly, with plane vectors in three components and views by their own extent", async () => {
  const grid: Grid = {
    kind: "quadrilaterals",
    points: Float64Array.of(0, 0, 1, 0, 1, 1 / 3, 0, 1),
    connectivity: Int32Array.of(0, 1, 2, 3),
    offsets: Int32Array.of(4),
    pointData: { velocity: { components: 2, values: Float64Array.of(1, 2, 3, 4, 5, 6, 7, 8) } },
    cellData: { "a <new> field": { components: 1, values: Float64Array.of(9, Math.PI, 9).subarray(1, 2) } },
  };
  expect(decode(await FRAME_ENCODERS.vtu()(grid))).toEqual({
    velocity: [1, 2, 0, 3, 4, 0, 5, 6, 0, 7, 8, 0],
    "a <new> field": [Math.PI],
    Points: [0, 0, 0, 1, 0, 0, 1, 1 / 3, 0, 0, 1, 0],
    connectivity: [0, 1, 2, 3],
    offsets: [4],
    types: [9],
  });
});
