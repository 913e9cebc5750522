import { appendFileSync, existsSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { csvHeader, csvRow } from "../formats/csv.js";
import type { Model } from "../process/model.js";
import type { Step } from "../process/step.js";
import { OutputError, causeOf } from "./error.js";
import { HISTORY_FILE, SUMMARY_FILE, type Series, TRACKS_FILE, replaceFile } from "./folder.js";
import { type FrameOptions, FrameWriter, type FramesWritten } from "./frames.js";
import { columnHeading, historyRow } from "./history.js";
import type { Summary } from "./summary.js";
import { tracksHeader, tracksRows } from "./tracks.js";

/** How far the files of a run had got. */
export interface Written {
  /** The length in bytes of each table, by its file's name. */
  readonly tables: Readonly<Record<string, number>>;
  readonly frames: FramesWritten;
}

/** Fills a result folder as the steps come, so that it can be read at any moment. */
export class ResultWriter {
  readonly #folder: string;
  readonly #frames: FrameWriter;
  readonly #tables: Record<string, number> = {};

  constructor(folder: string, model: Pick<Model, "flowLines" | "tracked">, options: FrameOptions) {
    this.#folder = folder;
    const series: Series[] = ["workpiece", "dies"];
    if (model.flowLines) series.push("flow-lines");
    if (model.tracked.length > 0) series.push("tracks");
    this.#frames = new FrameWriter(folder, series, options);
  }

  async add(step: Step): Promise<void> {
    const row = historyRow(step);
    this.#append(HISTORY_FILE, () => csvHeader(row.map(columnHeading)), csvRow(row.map(({ value }) => value)));
    if (step.tracked.length > 0) this.#append(TRACKS_FILE, () => tracksHeader(step), tracksRows(step));
    await this.#frames.add(step);
  }

  /** Waits until all that was added is on disk. */
  async written(): Promise<Written> {
    return { tables: { ...this.#tables }, frames: await this.#frames.written() };
  }

  /** Takes the files back to an earlier point, to go on from there. Throws an `OutputError` if some of it is missing. */
  rewind({ tables, frames }: Written): void {
    try {
      for (const [name, length] of Object.entries(tables)) {
        const path = join(this.#folder, name);
        if (!existsSync(path) || statSync(path).size < length)
          throw new Error(`${name} has lost rows; run the case afresh`);
      }
      this.#frames.rewind(frames);
      for (const [name, length] of Object.entries(tables)) truncateSync(join(this.#folder, name), length);
      Object.assign(this.#tables, tables);
    } catch (error) {
      throw new OutputError(`cannot resume in ${this.#folder}: ${causeOf(error)}`, { cause: error });
    }
  }

  finishFrames(): Promise<void> {
    return this.#frames.finish();
  }

  writeSummary(summary: Summary): void {
    replaceFile(join(this.#folder, SUMMARY_FILE), summaryText(summary));
  }

  /** Whole rows or nothing, on a full disk too. */
  #append(name: string, header: () => string, rows: string): void {
    const [path, length = 0] = [join(this.#folder, name), this.#tables[name] as number | undefined];
    const text = length ? rows : header() + rows;
    try {
      appendFileSync(path, text);
    } catch (error) {
      if (existsSync(path)) truncateSync(path, length);
      throw error;
    }
    this.#tables[name] = length + Buffer.byteLength(text);
  }
}

export function summaryText(summary: Summary): string {
  return `${JSON.stringify(summary, null, 2)}\n`;
}
