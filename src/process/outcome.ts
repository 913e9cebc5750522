import { fillOf } from "./fill.js";
import { lapsOf } from "./laps.js";
import { strokeSpeed, type Model, type Stop } from "./model.js";
import { deepestCut } from "./remesh/need.js";
import { resolutionOf } from "./remesh/resolution.js";
import { initialState, volumeOf, type State } from "./state.js";
import type { Outcome } from "./step.js";
import type { Halt } from "./take-step.js";

export type Ending = Halt | Stop["kind"] | "stalled" | "folded";
type Success = NonNullable<Outcome["stoppedBy"]>;

const SUCCESSES: Record<Success, string> = {
  time: "the time is up",
  stroke: "the stroke is complete",
  distance: "the dies are at their final distance",
  load: "the greatest load is reached",
  filled: "the die is full and the metal has nowhere to go; any more stroke would only raise the load",
};

const FAILURES: Record<Exclude<Ending, Success>, string> = {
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

function rounded(value: number): number {
  return Number(value.toPrecision(4));
}

function isSuccess(ending: Ending): ending is Success {
  return ending in SUCCESSES;
}

/** What the user is told about a run that ended in a given state. */
export function outcomeOf(model: Model, state: State, ending: Ending): Outcome {
  const when = `At time ${rounded(state.time)} s (stroke ${rounded(state.time * strokeSpeed(model))} mm)`;
  const change = volumeOf(state) / volumeOf(initialState(model)) - 1;
  const resolution = resolutionOf(model, state);
  const { laps, creases } = lapsOf(state.seams, state.mesh, resolution.finest);
  const findings = { laps, fill: fillOf(model, state.mesh, state.dieTravel) };
  const failed = (cause: string): Outcome => ({
    status: "failed",
    reason: `${when} ${cause}.`,
    warnings: [],
    ...findings,
  });
  if (!isSuccess(ending)) return failed(FAILURES[ending]);
  if (Math.abs(change) > VOLUME.failure)
    return failed(`the volume has changed by ${rounded(100 * change)} %, so the result cannot be trusted`);

  const { integration, formulation } = model.solver;
  const cut = deepestCut(model, state);
  const warnings = [
    creases.length > 0 &&
      `The surface closed on itself over less than a cell at ${creases.map(({ endsAt }) => `[${endsAt.map(rounded).join(", ")}]`).join(", ")}; a finer mesh would show whether that is a lap.`,
    Math.abs(change) > VOLUME.warning &&
      `The volume changed by ${rounded(100 * change)} %; ${formulation === "compressible" ? "lower solver.g" : "take more steps"}.`,
    !state.touched && state.step > 0 && model.dies.length > 0 && "No die touched the workpiece.",
    cut > 3 * resolution.cut &&
      `A die cuts ${rounded(cut)} mm into the mesh between two nodes; use a finer mesh or remeshing.`,
    integration === "reduced" &&
      "Plain reduced integration does not resist hourglass modes; use it for demonstration only.",
    integration === "full" &&
      model.geometry !== "plane-stress" &&
      "Full integration locks and overstates loads; use it for demonstration only.",
  ].filter((warning) => warning !== false);
  return { status: "completed", stoppedBy: ending, reason: `${when} ${SUCCESSES[ending]}.`, warnings, ...findings };
}
