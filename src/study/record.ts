import { setImmediate as nextTurn } from "node:timers/promises";
import { KERNELS } from "../linear/solver.js";
import { type DieStudy, keepLoadings } from "../process/die-stress/study.js";
import type { Model } from "../process/model.js";
import type { Bookmark, Marking } from "../process/simulate.js";
import type { Outcome, Step } from "../process/step.js";
import { removeCheckpoint, writeCheckpoint } from "../results/checkpoint.js";
import { type DieStressSummary, writeDieStress } from "../results/die-stress.js";
import { causeOf } from "../results/error.js";
import { claimFolder, removeReport } from "../results/folder.js";
import type { FrameOptions } from "../results/frames.js";
import { type Route, StageTally } from "../results/stages.js";
import { RESULT_FORMAT, type Summary, Tally } from "../results/summary.js";
import { ResultWriter, summaryText } from "../results/writer.js";
import type { SteadyOutcome } from "../rolling/steady/result.js";
import { solveDies } from "./die-stress.js";
import { earlierRun, storedOrigin, type EarlierOptions } from "./earlier-run.js";
import { VERSION } from "./installation.js";

export interface RecordOptions extends FrameOptions, EarlierOptions {
  /** Seconds between checkpoints. By default the first is after a second, and then as many as cost 2 % of the run. */
  readonly checkpoint?: number;
  /** Those known before the run starts. */
  readonly warnings: readonly string[];
  readonly dieStudies?: readonly DieStudy[];
  readonly signal?: AbortSignal;
  readonly onStep?: (step: Step) => void;
  /** Called once every frame is on disk. It may write files of its own, and returns what it adds to the summary. */
  readonly conclude?: (ending: Ending) => Partial<Summary>;
}

/** Between checkpoints, by default. To lose this much of a killed run is no hardship. */
const LEAST_GAP_MS = 5000;

export type Ending = Pick<Summary, "status" | "reason" | "stoppedBy" | "fill"> &
  Partial<Pick<SteadyOutcome, "laps" | "warnings" | "stages" | "steady">>;

/** Writes a driver's steps to a folder. However the run ends, the finished steps are kept and the summary says why. */
export async function record(
  model: Pick<Model, "title" | "geometry" | "mirror" | "flowLines" | "tracked" | "steady"> & Route,
  drive: (marking: Marking) => Iterator<Step, Outcome>,
  options: RecordOptions,
): Promise<Summary> {
  const { out, origin, format, dieStudies = [] } = options;
  const { checkpoint, completed } = earlierRun(model.title, options);
  if (completed) return completed;
  const tally = new Tally(checkpoint?.count);
  const stageTally = new StageTally(model, checkpoint?.stages);
  let dieLoadings = checkpoint?.dieLoadings ?? [];
  let dieStress: DieStressSummary[] | undefined;
  let dieWarnings: readonly string[] = [];
  let concluded: Partial<Summary> | undefined;
  const summarise = ({ status, reason, stoppedBy, fill, laps = [], warnings = [], stages = [] }: Ending): Summary => ({
    format: RESULT_FORMAT,
    generator: "tanzo",
    version: VERSION,
    kernels: KERNELS,
    title: model.title,
    geometry: model.geometry,
    mirror: model.mirror,
    ...(model.steady && { analysis: "steady" }),
    case: storedOrigin(options),
    status,
    reason,
    stoppedBy,
    ...tally.totals,
    fill,
    laps,
    ...stageTally.summarise(stages),
    ...concluded,
    ...(dieStress && { dieStress }),
    warnings: [...options.warnings, ...warnings, ...dieWarnings],
  });
  const opening = summarise({ status: "running", reason: "the run has not ended, or was killed" });
  const writer = new ResultWriter(out, model, options);
  if (checkpoint) writer.rewind(checkpoint.written);
  else claimFolder(out, summaryText(opening));

  let ending: Ending | undefined;
  let resumable = true;
  const guarded = async (write: () => void | Promise<void>): Promise<void> => {
    try {
      await write();
    } catch (error) {
      const reason = `cannot write results to ${out}: ${causeOf(error)}`;
      ending = { ...ending, status: "failed", reason, stoppedBy: undefined };
      resumable = true;
    }
  };
  if (checkpoint) {
    removeReport(out);
    await guarded(() => writer.writeSummary(opening));
  }

  let bookmark: Bookmark | undefined;
  const steps = drive({ from: checkpoint?.bookmark, mark: (made) => (bookmark = made) });
  let due = performance.now() + 1000 * (options.checkpoint ?? 1);
  const save = async (): Promise<void> => {
    if (!bookmark) return;
    const written = await writer.written();
    const began = performance.now();
    const { fingerprint } = origin;
    writeCheckpoint(out, {
      fingerprint,
      frameFormat: format,
      bookmark,
      count: tally.count,
      stages: stageTally.records,
      written,
      ...(dieStudies.length > 0 && { dieLoadings }),
    });
    const now = performance.now();
    due =
      now + (options.checkpoint === undefined ? Math.max(LEAST_GAP_MS, 50 * (now - began)) : 1000 * options.checkpoint);
  };

  while (!ending) {
    try {
      bookmark = undefined;
      const next = steps.next();
      if (next.done) {
        ending = next.value;
        resumable = false;
        break;
      }
      tally.add(next.value);
      stageTally.add(next.value);
      dieLoadings = keepLoadings(dieStudies, dieLoadings, next.value);
      await guarded(() => writer.add(next.value));
      options.onStep?.(next.value);
    } catch (error) {
      ending = { status: "failed", reason: `unexpected error: ${causeOf(error)}` };
    }
    // The solver never waits, so signals are heard only here.
    await nextTurn();
    // The one step of a steady analysis is all of its work, so nothing is left to interrupt.
    const aborted = options.signal?.aborted && !model.steady;
    if (!ending && (aborted || performance.now() >= due)) await guarded(save);
    if (aborted) ending ??= { status: "interrupted", reason: "the run was interrupted" };
  }

  await guarded(() => writer.finishFrames());
  if (dieStudies.length > 0 && ending.status !== "interrupted") {
    const { dies, warnings } = solveDies(dieStudies, dieLoadings, ending.status === "completed");
    [dieStress, dieWarnings] = [dies.map(({ summary }) => summary), warnings];
    await guarded(async () => void (dieStress = await writeDieStress(out, dies, format)));
  }
  await guarded(() => void (concluded = options.conclude?.(ending as Ending)));
  await guarded(() => writer.writeSummary(summarise(ending as Ending)));
  if (!resumable) await guarded(() => removeCheckpoint(out));
  return summarise(ending);
}
