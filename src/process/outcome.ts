import { FlowLawError } from "../material/user-law.js";
import { Drive } from "./drive.js";
import { fillOf } from "./fill.js";
import { lapsOf } from "./laps.js";
import { rangeWarning } from "./law-range.js";
import { copies } from "./mirrors.js";
import { strokeSpeed, type Model, type Stop } from "./model.js";
import { releaseOf } from "./release.js";
import { deepestCut } from "./remesh/need.js";
import { resolutionOf } from "./remesh/resolution.js";
import { isIdle } from "./rest.js";
import type { Programme } from "./snapshot.js";
import { initialShape, momentOf, volumeOf, type State } from "./state.js";
import type { Fill, Outcome, StageOutcome, StoppedBy } from "./step.js";
import type { Halt } from "./take-step.js";
import { place, rounded } from "./wording.js";

export type Ending = Halt | StoppedBy | Stop["kind"] | "stalled" | "folded" | FlowLawError;

const SUCCESSES: Record<StoppedBy, string> = {
  time: "the time is up",
  stroke: "the stroke is complete",
  distance: "the dies are at their final distance",
  load: "the greatest load is reached",
  released: "the part is free of the dies",
  steady: "the flow is steady",
  blows: "the last blow is spent",
  filled: "the die is full and the metal has nowhere to go; any more stroke would only raise the load",
};

const FAILURES: Record<Exclude<Ending, StoppedBy | FlowLawError>, string> = {
  distorted: "a cell would turn inside out, however short the step",
  unconverged:
    "the flow does not converge. Check that the metal has room to flow, and that no pressure exceeds what it can carry",
  penetrating: "the metal cannot be kept out of the dies, however short the step",
  stalled: "the dies do not bite: friction cannot draw the fed piece in. Raise the friction or lower the draught",
  unmeshable: "the outline is too tangled to mesh",
  folded: "the surface folds onto itself; going on needs remeshing, which is turned off",
  horizon: "the die has run its whole way and the load is still below the stop",
};

/** Volume changes beyond which a run gets a warning, and beyond which its answer is wrong. */
const VOLUME = { warning: 0.005, failure: 0.05 };

function isSuccess(ending: Exclude<Ending, FlowLawError>): ending is StoppedBy {
  return ending in SUCCESSES;
}

/** What an account has gathered so far. */
export type Ledger = Pick<Outcome, "stages" | "warnings" | "fill">;

/** Gathers, stage by stage, what the user is told at the end of a run. */
export class Account {
  readonly programme: Programme;
  private readonly volume: number;
  private readonly stages: StageOutcome[];
  private readonly warnings: string[];
  private fill: Fill | undefined;

  constructor(first: Model, { stages, warnings, fill }: Ledger = { stages: [], warnings: [] }) {
    [this.stages, this.warnings, this.fill] = [[...stages], [...warnings], fill];
    const names = [...first.dies, ...first.boundaries].map(({ name }) => name);
    const loadNames = [...new Set([...names, ...first.later.flatMap((stage) => stage.loadNames)])];
    this.programme = { stages: 1 + first.later.length, loadNames };
    this.volume = volumeOf(initialShape(first));
  }

  ledger(): Ledger {
    return { stages: [...this.stages], warnings: [...this.warnings], fill: this.fill };
  }

  warn(warnings: readonly (string | false | undefined)[], prefix = ""): void {
    for (const warning of warnings) if (warning) this.warnings.push(prefix + warning);
  }

  /** Records a stage that has ended. Returns why the run fails, if it does. */
  close(model: Model, state: State, ending: Ending): string | undefined {
    const fill = isIdle(model) ? undefined : fillOf(model, state.mesh, state.dieTravel);
    this.fill = fill ?? this.fill;
    const change = this.volumeChange(state);
    if (ending instanceof FlowLawError) return `${this.when(model, state)} the flow law failed: ${ending.message}`;
    if (!isSuccess(ending)) return `${this.when(model, state)} ${FAILURES[ending]}.`;
    if (Math.abs(change) > VOLUME.failure) {
      return `${this.when(model, state)} the volume has changed by ${rounded(100 * change)} %, so the result cannot be trusted.`;
    }
    const drive = new Drive(model, state);
    const blows = drive.blows();
    this.stages.push({
      name: model.stage,
      stoppedBy: ending,
      time: state.clock,
      stroke: state.time * strokeSpeed(model),
      energy: copies(model) * state.work,
      ...(blows !== undefined && { blows: ending === "blows" ? blows : blows + 1 }),
      ...(fill && { fill }),
      ...(model.release && { release: releaseOf(model, state) }),
    });
    this.warn(stageWarnings(model, state, ending), this.programme.stages > 1 ? `Stage "${model.stage}": ` : "");
    return undefined;
  }

  outcome(model: Model, state: State, failure: string | undefined): Outcome {
    const { stages, warnings, fill } = this;
    const { laps, creases } = lapsOf(state.seams, state.mesh, resolutionOf(model, state).finest);
    const change = this.volumeChange(state);
    this.warn([
      ...solutionWarnings(model, state),
      Math.abs(change) > VOLUME.warning &&
        `The volume changed by ${rounded(100 * change)} %; ${model.solver.formulation === "compressible" ? "lower solver.g" : "take more steps"}.`,
      creases.length > 0 &&
        `The surface closed on itself over less than a cell at ${creases.map(({ endsAt }) => place(endsAt)).join(", ")}; a finer mesh would show whether that is a lap.`,
    ]);
    if (failure) return { status: "failed", reason: failure, warnings, stages, laps, fill };
    const { stoppedBy } = stages[stages.length - 1];
    return {
      status: "completed",
      stoppedBy,
      reason: `${this.when(model, state)} ${SUCCESSES[stoppedBy]}.`,
      warnings,
      stages,
      laps,
      fill,
    };
  }

  /** That which is an error. */
  private volumeChange(state: State): number {
    return (volumeOf(state) + state.trimmed - (state.dilated ?? 0)) / this.volume - 1;
  }

  private when(model: Model, state: State): string {
    const { time, stroke } = momentOf(model, state);
    const stage = this.programme.stages > 1 ? `, in stage "${model.stage}",` : "";
    return `At time ${rounded(time)} s (stroke ${rounded(stroke)} mm)${stage}`;
  }
}

function stageWarnings(model: Model, state: State, ending: StoppedBy): (string | false)[] {
  const { machine, stop } = model;
  const cut = deepestCut(model, state);
  const capacity = (machine && "capacity" in machine && machine.capacity) || Infinity;
  const short = stop.time - state.time;
  const spent = ending === "blows" || ending === "stroke" || (ending === "load" && !stop.load);
  return [
    !state.touched && state.time > 0 && model.dies.length > 0 && "No die touched the workpiece.",
    cut > 3 * resolutionOf(model, state).cut &&
      `A die cuts ${rounded(cut)} mm into the mesh between two nodes; use a finer mesh or remeshing.`,
    state.peakLoad > capacity &&
      `The load of ${rounded(state.peakLoad / 1000)} kN exceeds the machine's capacity of ${rounded(capacity / 1000)} kN.`,
    machine !== undefined &&
      spent &&
      stop.kind !== "horizon" &&
      short > 1e-4 * stop.time &&
      `The machine stops ${rounded(short)} mm short of the end of the stroke.`,
  ];
}

/** What is doubtful in a solution, however it was reached. */
export function solutionWarnings(
  model: Model,
  state: Pick<State, "extremes" | "damage">,
): (string | false | undefined)[] {
  const { integration } = model.solver;
  const { critical = Infinity } = model.material.damage;
  const damage = state.damage.reduce((most, value) => Math.max(most, value), 0);
  return [
    rangeWarning(model.material.flow.range, state.extremes),
    damage > critical && `The damage reaches ${rounded(damage)}, above the critical ${critical}: expect a crack.`,
    integration === "reduced" &&
      "Plain reduced integration does not resist hourglass modes; use it for demonstration only.",
    integration === "full" &&
      model.geometry !== "plane-stress" &&
      "Full integration locks and overstates loads; use it for demonstration only.",
  ];
}
