import { constants, deflateSync } from "node:zlib";
import type { Grid } from "../formats/grid.js";
import { encodeVtp } from "../formats/vtp.js";
import { type VtuArray, encodeVtu } from "../formats/vtu.js";
import { deflateTuples } from "../formats/zlib-tuples.js";

export const FRAME_FORMATS = ["vtu", "vtp"] as const;

/** The kind of file for each frame, by its extension. */
export type FrameFormat = (typeof FRAME_FORMATS)[number];

export type FrameEncoder = (grid: Grid) => Promise<Uint8Array>;

/** Each makes an encoder for the frames of one series. */
export const FRAME_ENCODERS: Readonly<Record<FrameFormat, () => FrameEncoder>> = {
  vtu: vtuEncoder,
  vtp: () => encodeVtp,
};

/** An array that is as it was in the frame before, as the cells are until a remesh, is not compressed again. */
function vtuEncoder(): FrameEncoder {
  const latest = new Map<string, { bytes: Uint8Array; packed: Uint8Array }>();
  const deflate = (bytes: Uint8Array, array: VtuArray): Promise<Uint8Array> => {
    const key = `${array.section} ${array.name}`;
    let known = latest.get(key);
    if (!known || Buffer.compare(known.bytes, bytes) !== 0) latest.set(key, (known = { bytes, packed: pack(array) }));
    return Promise.resolve(known.packed);
  };
  return async (grid) => Buffer.concat(await encodeVtu(grid, deflate));
}

/** Whole numbers repay zlib's search, and they seldom change. */
function pack({ values, components }: VtuArray): Uint8Array {
  if (!(values instanceof Float64Array)) return deflateSync(values, { level: constants.Z_BEST_SPEED });
  return deflateTuples(new Int32Array(values.buffer, values.byteOffset, 2 * values.length), 2 * components);
}
