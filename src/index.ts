// The public API. Everything exported here is a promise to users, so the model stays behind an opaque handle.
import * as reader from "./case/load.js";
import type { Step as DriverStep } from "./process/step.js";
import { FRAME_FORMATS } from "./results/frame-format.js";
import type { Summary } from "./results/summary.js";
import type { SteadyOutcome as Outcome } from "./rolling/steady/result.js";
import { drive } from "./study/driver.js";
import { runCase } from "./study/run.js";
import { setThreads } from "./study/threads.js";
import type { Verdict } from "./study/verdict.js";
import { verifyCase } from "./study/verify.js";

export { CaseError } from "./case/error.js";
export { OutputError } from "./results/error.js";
export type { Fill, Lap, Line, Pocket, Release, StageOutcome, TrackedPoint } from "./process/step.js";
export type { DieStressSummary } from "./results/die-stress.js";
export type { DieWear } from "./results/extremes.js";
export type { StageSummary } from "./results/summary.js";
export type { FlowFunction } from "./material/user-law.js";
export type { Outcome, Summary, Verdict };
export { setThreads };

// One for each core, though none starts before a large mesh needs it.
setThreads();

declare const checked: unique symbol;

/** A checked case, made by `loadCase` or `parseCase`. It can be solved any number of times. */
export interface Case {
  readonly [checked]: true;
  readonly title: string;
  /** Input that is valid but probably not what was meant. */
  readonly warnings: readonly string[];
}

/** The state at one instant, in mm, s, N, MPa and °C. */
export type Step = Pick<
  DriverStep,
  | "step"
  | "time"
  | "stroke"
  | "stage"
  | "speed"
  | "progress"
  | "volume"
  | "trimmed"
  | "iterations"
  | "energy"
  | "mesh"
  | "pointData"
  | "cellData"
  | "loads"
  | "remeshes"
  | "dieSurfaces"
  | "dieBodies"
  | "flowLines"
  | "tracked"
>;

export interface RunOptions {
  /** The result folder. It is made if need be; an earlier result of the same case in it is replaced. */
  readonly out: string;
  /** Goes on from where an earlier run of this case stopped. */
  readonly resume?: boolean;
  /** Replaces the results of another case too. */
  readonly force?: boolean;
  /** Of the frames; `vtu` by default. */
  readonly format?: "vtu" | "vtp";
  /** Ends the run after the current step, as `interrupted`. */
  readonly signal?: AbortSignal;
  readonly onStep?: (step: Step) => void;
}

const contents = new WeakMap<Case, reader.Case>();

function handleFor(content: reader.Case): Case {
  const handle = Object.freeze({ title: content.model.title, warnings: [...content.warnings] }) as unknown as Case;
  contents.set(handle, content);
  return handle;
}

function contentOf(handle: Case): reader.Case {
  const content = contents.get(handle);
  if (!content) throw new TypeError("expected a case from loadCase() or parseCase()");
  return content;
}

/** Reads a YAML or JSON case file. Throws a `CaseError` for bad input. */
export function loadCase(path: string): Case {
  return handleFor(reader.loadCase(path));
}

/** Checks a case given as YAML or JSON text, or as an object. `file` names it in messages. Throws a `CaseError`. */
export function parseCase(source: string | object, options: { readonly file?: string } = {}): Case {
  return handleFor(reader.parseCase(source, options));
}

/**
 * Solves a case one step at a time, from the initial shape on, and writes nothing. A failed run throws nothing: the
 * generator returns how it ended.
 */
export function steps(formingCase: Case): Generator<Step, Outcome> {
  return drive(contentOf(formingCase).model);
}

/** Solves a case into a result folder. Rejects with an `OutputError` if the folder cannot be used. */
export async function run(
  formingCase: Case,
  { out, format = "vtu", resume, force, signal, onStep }: RunOptions,
): Promise<Summary> {
  if (!FRAME_FORMATS.includes(format))
    throw new TypeError(`format must be ${FRAME_FORMATS.join(" or ")}, not ${format}`);
  return runCase(contentOf(formingCase), { out, format, resume, force, signal, onStep });
}

/** Solves a case, writing nothing, and compares it with its `expect` list. */
export function verify(formingCase: Case): Verdict {
  return verifyCase(contentOf(formingCase));
}
