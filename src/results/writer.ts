import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { csvHeader, csvRow } from "../formats/csv.js";
import type { Model } from "../process/model.js";
import type { Step } from "../process/step.js";
import { HISTORY_FILE, SUMMARY_FILE, type Series, TRACKS_FILE, claimFolder, replaceFile } from "./folder.js";
import { type FrameOptions, FrameWriter } from "./frames.js";
import { columnHeading, historyRow } from "./history.js";
import type { Summary } from "./summary.js";
import { tracksHeader, tracksRows } from "./tracks.js";

/** Fills a result folder as the steps come, so that it can be read at any moment. */
export class ResultWriter {
  readonly #folder: string;
  readonly #frames: FrameWriter;
  #hasHeader = false;

  /** Throws an `OutputError` if the folder cannot be used. */
  constructor(folder: string, model: Pick<Model, "flowLines" | "tracked">, options: FrameOptions, opening: Summary) {
    claimFolder(folder, json(opening));
    this.#folder = folder;
    const series: Series[] = ["workpiece", "dies"];
    if (model.flowLines) series.push("flow-lines");
    if (model.tracked.length > 0) series.push("tracks");
    this.#frames = new FrameWriter(folder, series, options);
  }

  async add(step: Step): Promise<void> {
    const row = historyRow(step);
    const header = this.#hasHeader ? "" : csvHeader(row.map(columnHeading));
    appendFileSync(join(this.#folder, HISTORY_FILE), header + csvRow(row.map(({ value }) => value)));
    if (step.tracked.length > 0)
      appendFileSync(join(this.#folder, TRACKS_FILE), (this.#hasHeader ? "" : tracksHeader(step)) + tracksRows(step));
    this.#hasHeader = true;
    await this.#frames.add(step);
  }

  finishFrames(): Promise<void> {
    return this.#frames.finish();
  }

  writeSummary(summary: Summary): void {
    replaceFile(join(this.#folder, SUMMARY_FILE), json(summary));
  }
}

function json(summary: Summary): string {
  return `${JSON.stringify(summary, null, 2)}\n`;
}
