import { readFileSync } from "node:fs";
import type { Case } from "../case/load.js";
import { currentPool } from "../linear/threads.js";
import { cellCount } from "../mesh/mesh.js";
import { writeReport } from "../report/run/write.js";
import { causeOf } from "../results/error.js";
import { REPORT_FILE } from "../results/folder.js";
import { KeptFrames } from "../results/kept-frames.js";
import type { Summary } from "../results/summary.js";
import { drive } from "./driver.js";
import { FrameThread } from "./frame-thread.js";
import { VIEWER_SCRIPT } from "./installation.js";
import { type RecordOptions, record } from "./record.js";
import { concludeRolling } from "./rolling.js";

/** A smaller mesh has too little writing for a thread to take over. */
const CELLS_FOR_FRAME_THREAD = 300;

function repaysThread({ mesh, steady }: Case["model"]): boolean {
  return currentPool() !== undefined && !steady && cellCount(mesh) >= CELLS_FOR_FRAME_THREAD;
}

/** Solves a case into a result folder, and reports on it however it ends. */
export async function runCase(
  { model, dieStudies, output, warnings, path, fingerprint }: Case,
  options: Omit<RecordOptions, "frames" | "kept" | "store" | "warnings" | "origin" | "conclude" | "dieStudies">,
): Promise<Summary> {
  const origin = { file: path, fingerprint };
  const kept = new KeptFrames();
  const summary = await record(model, (marking) => drive(model, marking), {
    ...options,
    frames: output.frames,
    kept,
    store: repaysThread(model) ? new FrameThread(options.format) : undefined,
    warnings,
    origin,
    dieStudies,
    conclude: (ending) => concludeRolling(model, ending, options.out, kept),
  });
  try {
    writeReport(options.out, model, readFileSync(VIEWER_SCRIPT, "utf8"), kept);
    return summary;
  } catch (error) {
    return { ...summary, warnings: [...summary.warnings, `${REPORT_FILE} was not written: ${causeOf(error)}`] };
  }
}
