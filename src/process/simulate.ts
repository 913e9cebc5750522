import { FlowSolver } from "../flow/solver.js";
import { advance } from "./advance.js";
import { hasStalled } from "./feed.js";
import { solveInstant, type Setback } from "./increment.js";
import type { Model } from "./model.js";
import { outcomeOf, type Ending } from "./outcome.js";
import { hasFolded, remeshNeed } from "./remesh/need.js";
import { snapshot } from "./snapshot.js";
import { initialState } from "./state.js";
import type { Outcome, Step } from "./step.js";
import { freePart, hasReachedLoad } from "./stops.js";
import { takeStep, tryRemesh, type Taken } from "./take-step.js";

/** Forms the workpiece step by step, from its initial shape to the stop. */
export function* simulate(model: Model): Generator<Step, Outcome> {
  const start = begin(model);
  if (typeof start === "string") return outcomeOf(model, initialState(model), start);

  // `here` holds the present state, with the flow of the step that led to it.
  let here = start;
  let reported = 0;
  let ending = endingAt(model, here, here);
  while (!ending) {
    const spent = here.solver.iterations;
    const next = takeStep(model, here);
    if (typeof next === "string") {
      yield snapshot(model, here.state, here.increment, here.increment, spent - reported);
      return outcomeOf(model, here.state, next);
    }
    yield snapshot(model, here.state, here.increment, next.increment, spent - reported);
    reported = spent;
    const before = here;
    here = { ...next, state: advance(model, next.state, next.increment) };
    ending = endingAt(model, before, here);
  }

  const last = ending === "filled" || here === start ? here : settle(model, here);
  yield snapshot(model, last.state, last.increment, last.increment, last.solver.iterations - reported);
  return outcomeOf(model, last.state, ending);
}

/** The flow of the initial shape, on a mesh that suits the dies. */
function begin(model: Model): Taken | Setback {
  const state = initialState(model);
  const solver = new FlowSolver(state.mesh, model.geometry, model.solver);
  const increment = solveInstant(model, state, solver);
  if (typeof increment === "string") return increment;
  const first = { state, solver, increment };
  return remeshNeed(model, state, increment.flow.velocity) ? (resolved(model, first, true) ?? first) : first;
}

/** The flow of the final shape itself. Should that have no solution, the last step's stands, half a step old. */
function settle(model: Model, here: Taken): Taken {
  const need = remeshNeed(model, here.state, here.increment.flow.velocity);
  return ((need === "folded" || need === "cut") && resolved(model, here, true)) || resolved(model, here, false) || here;
}

function resolved(model: Model, here: Taken, anew: boolean): Taken | undefined {
  const footing = anew ? tryRemesh(model, here) : { ...here, guess: here.increment };
  const increment = footing && solveInstant(model, footing.state, footing.solver, footing.guess);
  return footing && typeof increment === "object" ? { ...footing, increment } : undefined;
}

function endingAt(model: Model, before: Taken, { state, increment }: Taken): Ending | undefined {
  if (hasReachedLoad(model, before.increment, increment)) return "load";
  if (!model.meshing.automatic && hasFolded(state)) return "folded";
  if (increment.duration && freePart(model, state, increment) === 0) return "filled";
  if (state.time >= model.stop.time) return model.stop.kind;
  const stalled =
    increment.duration &&
    [before.increment, increment].every(({ flow, contacts }) => hasStalled(model, flow.velocity, contacts));
  return stalled ? "stalled" : undefined;
}
