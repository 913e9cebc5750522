import { setImmediate as nextTurn } from "node:timers/promises";
import { KERNELS } from "../linear/solver.js";
import type { Model } from "../process/model.js";
import type { Outcome, Step } from "../process/step.js";
import { causeOf } from "../results/error.js";
import type { FrameOptions } from "../results/frames.js";
import { type Route, StageTally } from "../results/stages.js";
import { RESULT_FORMAT, type Summary, Tally } from "../results/summary.js";
import { ResultWriter } from "../results/writer.js";
import { VERSION } from "./installation.js";

export interface RecordOptions extends FrameOptions {
  readonly out: string;
  /** Those known before the run starts. */
  readonly warnings: readonly string[];
  readonly signal?: AbortSignal;
  readonly onStep?: (step: Step) => void;
}

type Ending = Pick<Summary, "status" | "reason" | "stoppedBy" | "fill"> &
  Partial<Pick<Outcome, "laps" | "warnings" | "stages">>;

/** Writes a driver's steps to a folder. However the run ends, the finished steps are kept and the summary says why. */
export async function record(
  model: Pick<Model, "title" | "flowLines" | "tracked"> & Route,
  steps: Iterator<Step, Outcome>,
  options: RecordOptions,
): Promise<Summary> {
  const tally = new Tally();
  const stageTally = new StageTally(model);
  const summarise = ({ status, reason, stoppedBy, fill, laps = [], warnings = [], stages = [] }: Ending): Summary => ({
    format: RESULT_FORMAT,
    generator: "tanzo",
    version: VERSION,
    kernels: KERNELS,
    title: model.title,
    status,
    reason,
    stoppedBy,
    ...tally.totals,
    fill,
    laps,
    ...stageTally.summarise(stages),
    warnings: [...options.warnings, ...warnings],
  });
  const opening = summarise({ status: "running", reason: "the run has not ended, or was killed" });
  const writer = new ResultWriter(options.out, model, options, opening);

  let ending: Ending | undefined;
  const guarded = async (write: () => void | Promise<void>): Promise<void> => {
    try {
      await write();
    } catch (error) {
      const reason = `cannot write results to ${options.out}: ${causeOf(error)}`;
      ending = { ...ending, status: "failed", reason, stoppedBy: undefined };
    }
  };

  while (!ending) {
    try {
      const next = steps.next();
      if (next.done) {
        ending = next.value;
        break;
      }
      tally.add(next.value);
      stageTally.add(next.value);
      await guarded(() => writer.add(next.value));
      options.onStep?.(next.value);
    } catch (error) {
      ending = { status: "failed", reason: `unexpected error: ${causeOf(error)}` };
    }
    // The solver never waits, so signals and finished compressions are heard only here.
    await nextTurn();
    if (options.signal?.aborted) ending ??= { status: "interrupted", reason: "the run was interrupted" };
  }

  await guarded(() => writer.finishFrames());
  await guarded(() => writer.writeSummary(summarise(ending as Ending)));
  return summarise(ending);
}
