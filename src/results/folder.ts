import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { OutputError, causeOf } from "./error.js";
import type { Summary } from "./summary.js";

export const SUMMARY_FILE = "summary.json";
export const HISTORY_FILE = "history.csv";
export const TRACKS_FILE = "tracks.csv";
export const HILL_FILE = "friction-hill.csv";
export const CHECKPOINT_FILE = "checkpoint.tanzo";
export const REPORT_FILE = "report.html";
/** In the head of every report of a run. */
export const REPORT_MARK = '<meta name="tanzo-report" content="run">';
export const FRAME_FOLDER = "frames";
export const DIE_STRESS_FOLDER = "die-stress";
const SERIES = ["workpiece", "dies", "die-bodies", "flow-lines", "tracks"] as const;

export type Series = (typeof SERIES)[number];

const DRAFT = ".part";
const FRAME_NAME = new RegExp(`^(${SERIES.join("|")})-(\\d{4,})\\.vt[up](\\${DRAFT})?$`);
const DIE_STRESS_NAME = new RegExp(`^[\\w-]+-(loaded|assembled)\\.vt[up](\\${DRAFT})?$`);

/** Where a frame goes, relative to the result folder. */
export function framePath(series: Series, index: number, extension: string): string {
  return `${FRAME_FOLDER}/${series}-${String(index).padStart(4, "0")}.${extension}`;
}

/** The summary of the run that wrote here, if one did. Every run writes it before anything else, so a killed one counts. */
export function readSummary(folder: string): Summary | undefined {
  try {
    const summary = JSON.parse(readFileSync(join(folder, SUMMARY_FILE), "utf8")) as Partial<Summary>;
    return summary.generator === "tanzo" ? ({ case: {}, ...summary } as Summary) : undefined;
  } catch {
    return undefined;
  }
}

export function isResultFolder(folder: string): boolean {
  return readSummary(folder) !== undefined;
}

/** Makes the folder, marks it with a first summary and clears out an earlier run. Other files are left alone. */
export function claimFolder(folder: string, summary: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    const earlier = filesNamedAsResults(folder);
    if (earlier.length > 0 && !isResultFolder(folder)) {
      throw new Error(
        `it holds a ${earlier[0]} that is not part of a Tanzo result; move that or choose another folder`,
      );
    }
    // The series go before their frames, and the checkpoint first of all, so that a kill here leaves nothing misleading.
    rmSync(join(folder, CHECKPOINT_FILE), { force: true });
    removeReport(folder);
    replaceFile(join(folder, SUMMARY_FILE), summary);
    for (const file of earlier) if (file !== SUMMARY_FILE) rmSync(join(folder, file), { force: true });
    mkdirSync(join(folder, FRAME_FOLDER), { recursive: true });
  } catch (error) {
    const isFile = (error as NodeJS.ErrnoException).code === "EEXIST";
    const cause = isFile ? "a file is in the way" : causeOf(error);
    throw new OutputError(`cannot write results to ${folder}: ${cause}`, { cause: error });
  }
}

/** Removes an earlier run's report. Anything else of that name stays. */
export function removeReport(folder: string): void {
  const path = join(folder, REPORT_FILE);
  try {
    if (readFileSync(path).includes(REPORT_MARK)) rmSync(path);
  } catch {
    // If something is still there, the writing of the new report says so.
  }
}

function filesNamedAsResults(folder: string): string[] {
  const named = [
    SUMMARY_FILE,
    CHECKPOINT_FILE,
    HISTORY_FILE,
    TRACKS_FILE,
    HILL_FILE,
    ...SERIES.map((series) => `${series}.pvd`),
  ];
  const dies = namesIn(join(folder, DIE_STRESS_FOLDER)).filter((name) => DIE_STRESS_NAME.test(name));
  return [
    ...named.filter((name) => existsSync(join(folder, name))),
    ...framesFrom(folder, 0),
    ...dies.map((name) => `${DIE_STRESS_FOLDER}/${name}`),
  ];
}

function namesIn(folder: string): string[] {
  return statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
}

/** The frame files, whole or not, from a number on. */
export function framesFrom(folder: string, first: number): string[] {
  const names = existsSync(join(folder, FRAME_FOLDER)) ? readdirSync(join(folder, FRAME_FOLDER)) : [];
  return names.filter((name) => Number(FRAME_NAME.exec(name)?.[2]) >= first).map((name) => `${FRAME_FOLDER}/${name}`);
}

/** Writes a file whole or not at all, so that a reader never meets half of one. `flush` also outlasts a power cut. */
export function replaceFile(path: string, content: string | Uint8Array, flush = false): void {
  try {
    writeFileSync(path + DRAFT, content, { flush });
    renameSync(path + DRAFT, path);
  } catch (error) {
    if (existsSync(path + DRAFT)) rmSync(path + DRAFT);
    throw error;
  }
}
