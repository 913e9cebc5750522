import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { OutputError, causeOf } from "./error.js";

export const SUMMARY_FILE = "summary.json";
export const HISTORY_FILE = "history.csv";
export const TRACKS_FILE = "tracks.csv";
export const FRAME_FOLDER = "frames";
const SERIES = ["workpiece", "dies", "die-bodies", "flow-lines", "tracks"] as const;

export type Series = (typeof SERIES)[number];

const DRAFT = ".part";
const FRAME_NAME = new RegExp(`^(${SERIES.join("|")})-\\d{4,}\\.vt[up](\\${DRAFT})?$`);

/** Where a frame goes, relative to the result folder. */
export function framePath(series: Series, index: number, extension: string): string {
  return `${FRAME_FOLDER}/${series}-${String(index).padStart(4, "0")}.${extension}`;
}

/** Whether a run wrote here. Every run writes its summary before anything else, so a killed one counts too. */
export function isResultFolder(folder: string): boolean {
  try {
    const summary = JSON.parse(readFileSync(join(folder, SUMMARY_FILE), "utf8")) as { generator?: unknown };
    return summary.generator === "tanzo";
  } catch {
    return false;
  }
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
    replaceFile(join(folder, SUMMARY_FILE), summary);
    for (const file of earlier) if (file !== SUMMARY_FILE) rmSync(join(folder, file));
    mkdirSync(join(folder, FRAME_FOLDER), { recursive: true });
  } catch (error) {
    const isFile = (error as NodeJS.ErrnoException).code === "EEXIST";
    const cause = isFile ? "a file is in the way" : causeOf(error);
    throw new OutputError(`cannot write results to ${folder}: ${cause}`, { cause: error });
  }
}

function filesNamedAsResults(folder: string): string[] {
  const named = [SUMMARY_FILE, HISTORY_FILE, TRACKS_FILE, ...SERIES.map((series) => `${series}.pvd`)];
  const frames = existsSync(join(folder, FRAME_FOLDER)) ? readdirSync(join(folder, FRAME_FOLDER)) : [];
  return [
    ...named.filter((name) => existsSync(join(folder, name))),
    ...frames.filter((name) => FRAME_NAME.test(name)).map((name) => `${FRAME_FOLDER}/${name}`),
  ];
}

/** Writes a file whole or not at all, so that a reader never meets half of one. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  try {
    writeFileSync(path + DRAFT, content);
    renameSync(path + DRAFT, path);
  } catch (error) {
    if (existsSync(path + DRAFT)) rmSync(path + DRAFT);
    throw error;
  }
}
