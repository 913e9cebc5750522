import { promisify } from "node:util";
import { constants, deflate } from "node:zlib";
import type { Grid } from "../formats/grid.js";
import { encodeVtu } from "../formats/vtu.js";
import { storeAsZlib } from "../formats/zlib-stored.js";

export const FRAME_FORMATS = ["vtu", "vtp"] as const;

/** The kind of file for each frame, by its extension. */
export type FrameFormat = (typeof FRAME_FORMATS)[number];

/** Setting up a compressor costs more than it can save on an array this short, and most of a frame's arrays are. */
const FEW_BYTES = 4096;

const deflateInPool = promisify(deflate);

/**
 * Compresses on Node's thread pool, while the solver has the main thread. The output buffer holds the whole result,
 * because zlib would otherwise wait for the main thread each time it filled one.
 */
function deflateFast(bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes.length <= FEW_BYTES) return Promise.resolve(storeAsZlib(bytes));
  return deflateInPool(bytes, { level: constants.Z_BEST_SPEED, chunkSize: Math.ceil(1.01 * bytes.length) + 1024 });
}

export const FRAME_ENCODERS: Readonly<Record<FrameFormat, (grid: Grid) => Promise<Uint8Array>>> = {
  vtu: async (grid) => Buffer.concat(await encodeVtu(grid, deflateFast)),
  vtp: async (grid) => (await import("../formats/vtp.js")).encodeVtp(grid),
};
