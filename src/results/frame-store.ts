import type { Grid } from "../formats/grid.js";
import { type Series, replaceFile } from "./folder.js";
import { FRAME_ENCODERS, type FrameEncoder, type FrameFormat } from "./frame-format.js";

export interface FrameFile {
  readonly series: Series;
  readonly path: string;
  readonly grid: Grid;
}

/** Encodes frames and writes them, in the order of the calls. Once a call has failed, all later ones fail with it. */
export interface FrameStore {
  write(files: readonly FrameFile[]): Promise<void>;
  /** For when no call is waiting. */
  close(): void;
}

/** A store that does its work in the calling thread. */
export function frameStore(format: FrameFormat): FrameStore {
  const encoders: Partial<Record<Series, FrameEncoder>> = {};
  const write = async (files: readonly FrameFile[], previous: Promise<void>): Promise<void> => {
    // Encoding starts at once, while the arrays are as the caller gave them.
    const encoded = Promise.all(files.map(({ series, grid }) => (encoders[series] ??= FRAME_ENCODERS[format]())(grid)));
    await Promise.allSettled([previous, encoded]);
    await previous;
    (await encoded).forEach((frame, i) => replaceFile(files[i].path, frame));
  };
  let latest = Promise.resolve();
  return { write: (files) => (latest = write(files, latest)), close: () => undefined };
}
