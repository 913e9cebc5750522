import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { encodePvd } from "../formats/pvd.js";
import type { Step } from "../process/step.js";
import { type Series, framePath, framesFrom, replaceFile } from "./folder.js";
import type { FrameFormat } from "./frame-format.js";
import { type FrameFile, type FrameStore, frameStore } from "./frame-store.js";
import { GRIDS, bodiesGrid } from "./grids.js";
import type { KeptFrames } from "./kept-frames.js";

export interface FrameOptions {
  readonly format: FrameFormat;
  /** The most frames to write; the first and the last step of every stage are written whatever it is. */
  readonly frames: number;
  /** Is given each frame once it is on disk. */
  readonly kept?: KeptFrames;
  /** By default the frames are written in the calling thread. */
  readonly store?: FrameStore;
}

export interface FramesWritten {
  readonly series: readonly Series[];
  readonly times: readonly number[];
  readonly lastSlot: number;
  readonly stage: number;
}

/** How many frames may wait to be stored before the solver has to wait for them. */
const MOST_PENDING = 12;

/** Replacing the series files costs more than writing a frame, so a fast run lists its frames only this often. */
const LISTING_INTERVAL_MS = 1000;

/** A viewer keeps one frame for each time, so a frame that repeats a time is listed later by this part of it. */
const NUDGE = 1e-9;

/** Writes the time series, at steps spread evenly over the run. */
export class FrameWriter {
  readonly #folder: string;
  readonly #options: FrameOptions;
  /** Those that new frames are written for, and those of them that have every frame so far on disk. */
  #series: readonly Series[];
  #stored: readonly Series[];
  /** Of the frames on disk. */
  readonly #times: number[] = [];
  /** Oldest first; each is stored only after the one before it. */
  readonly #pending: Promise<void>[] = [];
  readonly #store: FrameStore;
  /** The frames on disk and those that wait. */
  #count = 0;
  #lastSlot = -1;
  #stage = 0;
  #listedAt = -Infinity;
  #skipped: Step | undefined;

  constructor(folder: string, series: readonly Series[], options: FrameOptions) {
    this.#folder = folder;
    this.#options = options;
    this.#store = options.store ?? frameStore(options.format);
    this.#series = series;
    this.#stored = series;
  }

  async add(step: Step): Promise<void> {
    // The last slot is kept for the step that turns out to be the last. The margin absorbs round-off in `progress`.
    const intervals = Math.max(this.#options.frames - 1, 1);
    const slot = Math.min(Math.floor(step.progress * intervals + 1e-6), intervals - 1);
    if (step.stage !== this.#stage) {
      this.#stage = step.stage;
      if (this.#skipped) this.#enqueue(this.#skipped);
    } else if (slot <= this.#lastSlot) {
      this.#skipped = step;
      return;
    }
    this.#lastSlot = slot;
    this.#skipped = undefined;
    this.#enqueue(step);
    while (this.#pending.length > MOST_PENDING) await this.#pending.shift();
  }

  /** Waits until the frames so far are on disk. */
  async written(): Promise<FramesWritten> {
    await this.#pending.at(-1);
    return { series: this.#stored, times: [...this.#times], lastSlot: this.#lastSlot, stage: this.#stage };
  }

  /** Goes back to an earlier point, and removes what was written after it. */
  rewind({ series, times, lastSlot, stage }: FramesWritten): void {
    const needed = series.flatMap((name) => times.map((_, i) => framePath(name, i, this.#options.format)));
    const missing = needed.find((path) => !existsSync(join(this.#folder, path)));
    if (missing) throw new Error(`${missing} is missing; run the case afresh`);
    [this.#series, this.#stored, this.#lastSlot, this.#stage] = [series, series, lastSlot, stage];
    this.#times.splice(0, Infinity, ...times);
    this.#count = times.length;
    this.#list();
    if (!series.includes("die-bodies")) rmSync(join(this.#folder, "die-bodies.pvd"), { force: true });
    for (const path of framesFrom(this.#folder, times.length)) rmSync(join(this.#folder, path));
  }

  /** Writes the last step, if it is not written yet, and waits until every frame is on disk. */
  async finish(): Promise<void> {
    if (this.#skipped) this.#enqueue(this.#skipped);
    try {
      await this.#pending.at(-1);
    } finally {
      this.#store.close();
      this.#list();
    }
  }

  #enqueue(step: Step): void {
    const index = this.#count++;
    const file = (series: Series, frame: number, grid: FrameFile["grid"]): FrameFile => ({
      series,
      path: join(this.#folder, framePath(series, frame, this.#options.format)),
      grid,
    });
    const blanks: FrameFile[] = [];
    if (step.dieBodies.length > 0 && !this.#series.includes("die-bodies")) {
      this.#series = [...this.#series, "die-bodies"];
      // Without empty frames before them, a viewer would show a later stage's dies from the start.
      for (let frame = 0; frame < index; frame++) blanks.push(file("die-bodies", frame, bodiesGrid([])));
    }
    const files = this.#series.map((name) => file(name, index, GRIDS[name](step)));
    const stored = this.#enter(step, files, [...this.#pending.slice(-1), this.#store.write([...blanks, ...files])]);
    // A failure passes down the queue, and is thrown where the queue is next awaited.
    stored.catch(() => undefined);
    this.#pending.push(stored);
  }

  /** Counts a frame as written once these are done. */
  async #enter(step: Step, files: readonly FrameFile[], work: readonly Promise<void>[]): Promise<void> {
    for (const result of await Promise.allSettled(work)) if (result.status === "rejected") throw result.reason;
    this.#stored = files.map(({ series }) => series);
    for (const { series, grid } of files) this.#options.kept?.add(series, this.#times.length, step.step, grid);
    const before = this.#times.at(-1) ?? -Infinity;
    this.#times.push(step.time > before ? step.time : before + NUDGE * Math.max(before, 1));
    if (performance.now() - this.#listedAt >= LISTING_INTERVAL_MS) this.#list();
  }

  #list(): void {
    const { format } = this.#options;
    this.#listedAt = performance.now();
    for (const series of this.#stored) {
      const entries = this.#times.map((time, i) => ({ time, file: framePath(series, i, format) }));
      replaceFile(join(this.#folder, `${series}.pvd`), encodePvd(entries));
    }
  }
}
