import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { inflateSync } from "node:zlib";
import Papa from "papaparse";
import type { Grid } from "../formats/grid.js";
import { childrenOf, readVtkDocument } from "../formats/mesh/vtk-document.js";
import { decodeGrid } from "../formats/mesh/vtk-grid.js";
import { OutputError, causeOf } from "./error.js";
import {
  DIE_STRESS_FOLDER,
  FRAME_FOLDER,
  HILL_FILE,
  HISTORY_FILE,
  SUMMARY_FILE,
  type Series,
  readSummary,
} from "./folder.js";
import type { HillCurve } from "./hill.js";
import type { KeptFrames } from "./kept-frames.js";
import type { Summary } from "./summary.js";

export interface HistoryColumn {
  readonly name: string;
  /** Empty for a count or a ratio. */
  readonly unit: string;
  /** One for each step. */
  readonly values: readonly number[];
}

export interface FrameInfo {
  readonly time: number;
  readonly stroke: number;
  /** Counted from 0. */
  readonly stage: number;
  /** Its place in the history's columns. */
  readonly row: number;
}

/** A result folder, finished or not. */
export interface Result {
  readonly folder: string;
  readonly summary: Summary;
  readonly history: readonly HistoryColumn[];
  readonly frames: readonly FrameInfo[];
  /** Reads one frame; undefined if the run has no such series, or no such frame. Vectors have two components. */
  grid(series: Series, frame: number): Grid | undefined;
}

const KINDS: Readonly<Record<Series, Grid["kind"]>> = {
  workpiece: "quadrilaterals",
  dies: "polylines",
  "die-bodies": "quadrilaterals",
  "flow-lines": "polylines",
  tracks: "vertices",
};

/** Throws an `OutputError` that names the file if something is missing or damaged, and so does `grid`. */
export function readResult(folder: string, kept?: KeptFrames): Result {
  const summary = readSummary(folder);
  if (!summary) throw new OutputError(`${folder} is not a result folder: it has no ${SUMMARY_FILE} of Tanzo's`);
  const listed = new Map<Series, Entry[]>();
  const entries = (series: Series): Entry[] => {
    if (!listed.has(series)) listed.set(series, readSeries(folder, series));
    return listed.get(series)!;
  };
  // The series goes first: during a run, the history then reaches at least as far.
  const times = entries("workpiece").map(({ time }) => time);
  const history = readHistory(folder);
  return {
    folder,
    summary,
    history,
    frames: framesAt(times, history),
    grid(series: Series, frame: number): Grid | undefined {
      const inMemory = kept?.get(series, frame);
      if (inMemory) return inMemory;
      const entry: Entry | undefined = entries(series)[frame];
      const decode = (bytes: Buffer): Grid => decodeGrid(readVtkDocument(bytes), KINDS[series], inflate);
      return entry && reading(join(folder, FRAME_FOLDER, basename(entry.file)), decode);
    },
  };
}

/** One of the `files` of a die in the summary's `dieStress`. */
export function readDieGrid(folder: string, file: string): Grid {
  const path = join(folder, DIE_STRESS_FOLDER, basename(file));
  return reading(path, (bytes) => decodeGrid(readVtkDocument(bytes), "quadrilaterals", inflate));
}

/** The values of a column of the history; undefined if there is none of that name. */
export function columnOf(history: readonly HistoryColumn[], name: string): readonly number[] | undefined {
  return history.find((column) => column.name === name)?.values;
}

/** No columns if the run has not finished a step. */
export function readHistory(folder: string): HistoryColumn[] {
  const path = join(folder, HISTORY_FILE);
  if (!existsSync(path)) return [];
  return reading(path, (bytes) => {
    // A killed run may have left half a line.
    const whole = bytes.toString("utf8", 0, bytes.lastIndexOf("\n") + 1);
    const [headings = [], ...rows] = Papa.parse<string[]>(whole, { delimiter: ",", skipEmptyLines: true }).data;
    return headings.map((heading, i) => {
      const [, name, unit = ""] = /^(?:'(?=[-=+@\t\r＝＋－＠]))?(.*?)(?: \[([^[\]]*)\])?$/s.exec(heading)!;
      return { name, unit, values: rows.map((row) => Number(row[i])) };
    });
  });
}

/** None unless the run has ended, and had rolls. */
export function readHills(folder: string): HillCurve[] {
  const path = join(folder, HILL_FILE);
  if (!existsSync(path)) return [];
  return reading(path, (bytes) => {
    const rows = Papa.parse<string[]>(bytes.toString("utf8"), { delimiter: ",", skipEmptyLines: true }).data.slice(1);
    return [...new Set(rows.map(([name]) => name))].map((name) => ({
      name,
      hill: rows
        .filter(([curve]) => curve === name)
        .map(([, x, pressure, friction]) => ({ x: Number(x), pressure: Number(pressure), friction: Number(friction) })),
    }));
  });
}

interface Entry {
  readonly time: number;
  readonly file: string;
}

function readSeries(folder: string, series: Series): Entry[] {
  const path = join(folder, `${series}.pvd`);
  if (!existsSync(path)) return [];
  const { root } = reading(path, readVtkDocument);
  const sets = childrenOf(childrenOf(root, "Collection").at(0), "DataSet");
  return sets.map(({ attributes: { timestep, file = "" } }) => ({ time: Number(timestep), file }));
}

/** A stage's first frame is listed just after its true time, so each frame takes the nearest row after the last one's. */
function framesAt(listedTimes: readonly number[], history: readonly HistoryColumn[]): FrameInfo[] {
  const [times, strokes, stages] = ["time", "stroke", "stage"].map((name) => columnOf(history, name) ?? []);
  let row = -1;
  return listedTimes.map((time) => {
    row = Math.min(row + 1, times.length - 1);
    while (Math.abs(times[row + 1] - time) < Math.abs(times[row] - time)) row++;
    return { time: times[row] ?? time, stroke: strokes[row] ?? 0, stage: (stages[row] ?? 1) - 1, row };
  });
}

function inflate(bytes: Uint8Array, most: number): Uint8Array {
  return inflateSync(bytes, { maxOutputLength: Math.max(1, most) });
}

function reading<T>(path: string, decode: (bytes: Buffer) => T): T {
  try {
    return decode(readFileSync(path));
  } catch (error) {
    throw new OutputError(`cannot read ${path}: ${causeOf(error)}`, { cause: error });
  }
}
