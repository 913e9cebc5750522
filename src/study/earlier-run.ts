import { relative, resolve, sep } from "node:path";
import { readCheckpoint, type Checkpoint } from "../results/checkpoint.js";
import { OutputError } from "../results/error.js";
import { readSummary } from "../results/folder.js";
import type { FrameFormat } from "../results/frame-format.js";
import type { Summary } from "../results/summary.js";

/** Which case a run is of. A case that was given as an object has no file. */
export interface Origin {
  readonly file?: string;
  readonly fingerprint: string;
}

export interface EarlierOptions {
  readonly out: string;
  readonly format: FrameFormat;
  readonly origin: Origin;
  readonly resume?: boolean;
  readonly force?: boolean;
}

/** As the summary holds it: the file relative to the result folder, so that the two can be moved together. */
export function storedOrigin({ out, origin: { file, fingerprint } }: EarlierOptions): Summary["case"] {
  return { file: file && relative(out, file).replaceAll(sep, "/"), fingerprint };
}

/**
 * What a run in a folder goes on from: a checkpoint, a summary if it is already complete, or nothing. Throws an
 * `OutputError` rather than let it replace another case's results or mix two versions of one case.
 */
export function earlierRun(title: string, options: EarlierOptions): { checkpoint?: Checkpoint; completed?: Summary } {
  const { out, origin, format, resume, force } = options;
  const earlier = readSummary(out);
  if (!earlier) return {};
  const { file, fingerprint } = earlier.case;
  const unchanged = fingerprint === origin.fingerprint;
  const sameCase =
    file && origin.file
      ? resolve(out, file) === resolve(origin.file)
      : !file && !origin.file && earlier.title === title;
  if (!unchanged && force) return {};
  if (!unchanged && !sameCase) {
    const other = file ? relative(".", resolve(out, file)) : JSON.stringify(earlier.title);
    throw new OutputError(
      `${out} holds the results of another case, ${other}; choose another folder, or replace them with --force`,
    );
  }
  if (!resume) return {};
  if (!unchanged)
    throw new OutputError(
      `cannot resume in ${out}: the case or one of its files has changed since that run; run it afresh`,
    );
  if (earlier.status === "completed") return { completed: earlier };

  const checkpoint = readCheckpoint(out);
  if (checkpoint && checkpoint.frameFormat !== format) {
    throw new OutputError(`cannot resume in ${out}: that run wrote its frames with --format ${checkpoint.frameFormat}`);
  }
  return checkpoint?.fingerprint === origin.fingerprint ? { checkpoint } : {};
}
