import { FlowSolver } from "../flow/solver.js";
import { FlowLawError } from "../material/user-law.js";
import { advance } from "./advance.js";
import { Drive } from "./drive.js";
import { hasStalled } from "./feed.js";
import { solveInstant, type Increment, type Setback } from "./increment.js";
import type { Model } from "./model.js";
import type { Ending } from "./outcome.js";
import { hasFolded, remeshNeed } from "./remesh/need.js";
import { isIdle, rest } from "./rest.js";
import { snapshot, type Programme } from "./snapshot.js";
import type { State } from "./state.js";
import type { Step } from "./step.js";
import { freePart, hasReachedLoad } from "./stops.js";
import { MOST_CORRECTIONS, takeStep, tryRemesh, type Taken } from "./take-step.js";

/** Steps through one stage, from its first state to its stop. */
export function* runStage(
  model: Model,
  first: State,
  programme: Programme,
): Generator<Step, { state: State; ending: Ending }> {
  const start = unlessLawFails(() => begin(model, first));
  if (!isTaken(start)) return { state: first, ending: start };

  // `here` holds the present state, with the flow of the step that led to it.
  let here = start;
  let reported = 0;
  let ending = endingAt(model, here, here);
  while (!ending) {
    const spent = here.solver.iterations;
    const next = unlessLawFails(() => takeStep(model, here));
    yield snapshot(model, programme, here, isTaken(next) ? next.increment : here.increment, spent - reported);
    if (!isTaken(next)) return { state: here.state, ending: next };
    reported = spent;
    const before = here;
    here = { ...next, state: advance(model, next.state, next.increment) };
    ending = endingAt(model, before, here);
  }

  const settled = ending === "filled" || here === start ? here : unlessLawFails(() => settle(model, here));
  const last = isTaken(settled) ? settled : here;
  yield snapshot(model, programme, last, last.increment, last.solver.iterations - reported);
  return { state: last.state, ending: isTaken(settled) ? ending : settled };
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
  const solver = new FlowSolver(state.mesh, model.geometry, model.solver);
  if (isIdle(model)) return { state, solver, increment: rest(model, state, solver, 0, 0) };
  let increment: Increment | undefined;
  for (
    let tries = 0;
    !increment || (tries < MOST_CORRECTIONS && new Drive(model, state, increment).isOffTempo(increment));
    tries++
  ) {
    const result = solveInstant(model, state, solver, new Drive(model, state, increment).tempo(0), increment);
    if (typeof result === "string") return result;
    increment = result;
  }
  const first = { state, solver, increment };
  return remeshNeed(model, state, increment.flow.velocity) ? (resolved(model, first, true) ?? first) : first;
}

/**
 * The flow of the final shape itself, at the speed of the last step. Should that have no solution, the last step's flow
 * stands, half a step old.
 */
function settle(model: Model, here: Taken): Taken {
  if (here.increment.tempo === 0) return here;
  const need = remeshNeed(model, here.state, here.increment.flow.velocity);
  return ((need === "folded" || need === "cut") && resolved(model, here, true)) || resolved(model, here, false) || here;
}

function resolved(model: Model, here: Taken, anew: boolean): Taken | undefined {
  const footing = anew ? tryRemesh(model, here) : { ...here, guess: here.increment };
  const increment = footing && solveInstant(model, footing.state, footing.solver, here.increment.tempo, footing.guess);
  return footing && typeof increment === "object" ? { ...footing, increment } : undefined;
}

function endingAt(model: Model, before: Taken, { state, increment }: Taken): Ending | undefined {
  const flowing = increment.duration > 0 && increment.tempo > 0;
  if (hasReachedLoad(model, state, before.increment, increment)) return "load";
  if (!model.meshing.automatic && hasFolded(state)) return "folded";
  if (flowing && freePart(model, state, increment) === 0) return "filled";
  if (state.time >= model.stop.time) return model.stop.kind;
  if (
    flowing &&
    [before.increment, increment].every(({ flow, contacts }) => hasStalled(model, flow.velocity, contacts))
  )
    return "stalled";
  return new Drive(model, state, increment).ending();
}
