import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { constants, gunzipSync, gzipSync } from "node:zlib";
import { pack, unpack } from "../formats/archive.js";
import type { Loadings } from "../process/die-stress/study.js";
import type { Bookmark } from "../process/simulate.js";
import { OutputError, causeOf } from "./error.js";
import { CHECKPOINT_FILE, replaceFile } from "./folder.js";
import type { FrameFormat } from "./frame-format.js";
import type { StageRecord } from "./stages.js";
import type { Count } from "./summary.js";
import type { Written } from "./writer.js";

/**
 * Any change to what a `Checkpoint` holds needs a new number, a migration in `readCheckpoint` and a test fixture, unless it
 * adds a field that is absent from every run which could be made before.
 */
const CHECKPOINT_FORMAT = 1;

/** All that a run needs to go on from a step as if it had never stopped. */
export interface Checkpoint {
  readonly fingerprint: string;
  readonly frameFormat: FrameFormat;
  readonly bookmark: Bookmark;
  readonly count: Count;
  readonly stages: readonly StageRecord[];
  readonly written: Written;
  /** Only if a die has `stress`. */
  readonly dieLoadings?: Loadings;
}

/** The gzip wrapping is there for its checksum as much as for its size. A full search saves little on computed values. */
export function writeCheckpoint(folder: string, checkpoint: Checkpoint): void {
  replaceFile(
    join(folder, CHECKPOINT_FILE),
    gzipSync(pack({ format: CHECKPOINT_FORMAT, ...checkpoint }), { strategy: constants.Z_RLE, chunkSize: 1 << 20 }),
    true,
  );
}

/** Undefined if the folder has none. Throws an `OutputError` if it cannot be read. */
export function readCheckpoint(folder: string): Checkpoint | undefined {
  const path = join(folder, CHECKPOINT_FILE);
  if (!existsSync(path)) return undefined;
  let stored: Checkpoint & { format: number };
  try {
    stored = unpack(gunzipSync(readFileSync(path))) as typeof stored;
  } catch (error) {
    throw new OutputError(`cannot resume: ${path} is damaged (${causeOf(error)}); run the case afresh`, {
      cause: error,
    });
  }
  if (stored.format === CHECKPOINT_FORMAT) return stored;
  throw new OutputError(
    `cannot resume: ${path} is in format ${stored.format}, but this version of Tanzo reads format ${CHECKPOINT_FORMAT}; update Tanzo`,
  );
}

export function removeCheckpoint(folder: string): void {
  rmSync(join(folder, CHECKPOINT_FILE), { force: true });
}
