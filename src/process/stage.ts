import type { FlowFields } from "../flow/solution.js";
import type { FlowSolver } from "../flow/solver.js";
import { FlowLawError } from "../material/user-law.js";
import { advance } from "./advance.js";
import { Drive } from "./drive.js";
import { hasStalled } from "./feed.js";
import { solverFor, type Increment, type Setback } from "./increment.js";
import type { Model } from "./model.js";
import type { Ending } from "./outcome.js";
import { cooled, sprungBack } from "./release.js";
import { hasFolded, remeshNeed } from "./remesh/need.js";
import { flowAtInstant, isIdle, needsTime, rest, standing } from "./rest.js";
import { snapshot, type Programme } from "./snapshot.js";
import type { State } from "./state.js";
import type { Step } from "./step.js";
import { hasReachedLoad, isFull } from "./stops.js";
import { MOST_CORRECTIONS, takeStep, tryRemesh, type Taken } from "./take-step.js";

/** Between two steps: the present state, the flow that led to it, and its iterations, which no step has reported yet. */
export interface Place {
  readonly state: State;
  readonly increment: Increment;
  readonly iterations: number;
  readonly ending?: Exclude<Ending, FlowLawError>;
}

/** Steps through one stage to its stop, from its first state or from a place within it. */
export function* runStage(
  model: Model,
  from: State | Place,
  programme: Programme,
  mark: (place: Place) => void,
): Generator<Step, { state: State; ending: Ending; fields?: FlowFields }> {
  const state = "increment" in from ? from.state : from;
  const start =
    "increment" in from
      ? { ...from, solver: solverFor(model, state, from.iterations) }
      : unlessLawFails(() => begin(model, state));
  if (!isTaken(start)) return { state, ending: start };

  let here: Taken = start;
  let ending = "increment" in from ? from.ending : endingAt(model, here, here);
  while (!ending) {
    const before = here;
    const { iterations } = here.solver;
    here.solver.iterations = 0;
    const next = unlessLawFails(() => takeStep(model, before));
    if (!isTaken(next)) {
      yield snapshot(model, programme, here, here.increment, iterations);
      return { state: here.state, ending: next };
    }
    here = { ...next, state: advance(model, next.state, next.increment) };
    ending = endingAt(model, before, here);
    mark({ state: here.state, increment: here.increment, iterations: here.solver.iterations, ending });
    yield snapshot(model, programme, before, next.increment, iterations);
  }

  const settled = ending === "filled" ? here : unlessLawFails(() => settle(model, here));
  const last = isTaken(settled) ? settled : here;
  yield snapshot(model, programme, last, last.increment, last.solver.iterations);
  return { state: last.state, fields: last.increment.fields, ending: isTaken(settled) ? ending : settled };
}

/** A user's own law may have no value where the metal has got to. */
function unlessLawFails<Result>(solve: () => Result): Result | FlowLawError {
  try {
    return solve();
  } catch (error) {
    if (error instanceof FlowLawError) return error;
    throw error;
  }
}

function isTaken(result: Taken | Ending): result is Taken {
  return typeof result === "object" && "state" in result;
}

/** The flow of the initial shape, at the machine's speed and on a mesh that suits the dies. */
function begin(model: Model, state: State): Taken | Setback {
  const solver = solverFor(model, state);
  if (model.release) return atRest(model, sprungBack(model, state, solver), solver);
  if (isIdle(model) && !needsTime(model)) return { state, solver, increment: rest(model, state, solver, 0, 0) };
  let increment: Increment | undefined;
  for (
    let tries = 0;
    !increment || (tries < MOST_CORRECTIONS && new Drive(model, state, increment).isOffTempo(increment));
    tries++
  ) {
    const result = flowAtInstant(model, state, solver, new Drive(model, state, increment).tempo(0), increment);
    if (typeof result === "string") return result;
    increment = result;
  }
  const first = { state, solver, increment };
  return remeshNeed(model, state, increment.flow.velocity) ? (resolved(model, first, true) ?? first) : first;
}

function atRest(model: Model, state: State | Setback, solver: FlowSolver): Taken | Setback {
  return typeof state === "string" ? state : { state, solver, increment: standing(model, state, solver, 1) };
}

/**
 * The flow of the final shape itself, at the speed of the last step. Should that have no solution, the last step's flow
 * stands, half a step old. An elastic-plastic stage has ended with a short step instead.
 */
function settle(model: Model, here: Taken): Taken | Setback {
  if (model.release) return atRest(model, cooled(model, here.state, here.solver), here.solver);
  if (here.increment.duration === 0 || here.increment.tempo === 0 || needsTime(model)) return here;
  const need = remeshNeed(model, here.state, here.increment.flow.velocity);
  return ((need === "folded" || need === "cut") && resolved(model, here, true)) || resolved(model, here, false) || here;
}

function resolved(model: Model, here: Taken, anew: boolean): Taken | undefined {
  const footing = anew ? tryRemesh(model, here) : { ...here, guess: here.increment };
  const increment = footing && flowAtInstant(model, footing.state, footing.solver, here.increment.tempo, footing.guess);
  return footing && typeof increment === "object" ? { ...footing, increment } : undefined;
}

function endingAt(model: Model, before: Taken, { state, increment }: Taken): Place["ending"] {
  const flowing = increment.duration > 0 && increment.tempo > 0 && !isIdle(model);
  if (hasReachedLoad(model, state, before.increment, increment)) return "load";
  if (!model.meshing.automatic && hasFolded(state)) return "folded";
  if (flowing && isFull(model, state, increment)) return "filled";
  if (state.time >= model.stop.time) return model.release ? "released" : model.stop.kind;
  if (
    flowing &&
    [before.increment, increment].every(({ flow, contacts }) => hasStalled(model, flow.velocity, contacts))
  )
    return "stalled";
  return new Drive(model, state, increment).ending();
}
