import { FlowSolver } from "../flow/solver.js";
import { hasStalled } from "./feed.js";
import { advance, solveInstant, solveStep, type Increment, type Setback } from "./increment.js";
import type { Model } from "./model.js";
import { snapshot } from "./snapshot.js";
import { initialState, type State } from "./state.js";
import { allowedDuration, nextDuration } from "./step-size.js";
import type { Outcome, Step } from "./step.js";
import { explain, Watch } from "./watch.js";

/** A step that fails even at this part of the whole run's time ends the run. */
const SHORTEST_STEP = 1e-6;

/** Forms the workpiece step by step, from its initial shape to the stop. */
export function* simulate(model: Model): Generator<Step, Outcome> {
  let state = initialState(model);
  const solver = new FlowSolver(state.mesh, model.geometry, model.solver);
  const watch = new Watch(model, state);

  const first = solveInstant(model, state, solver);
  if (typeof first === "string") return watch.failed(explain(model, state, first));
  let last = first;
  let iterations = solver.takeIterations();
  while (state.time < model.stop.time) {
    const next = takeStep(model, state, solver, last);
    yield snapshot(model, state, last, typeof next === "string" ? last : next, iterations);
    if (typeof next === "string") return watch.failed(explain(model, state, next));
    if (hasStalled(model, last.flow.velocity, last.contacts) && hasStalled(model, next.flow.velocity, next.contacts)) {
      return watch.failed(explain(model, state, "stalled"));
    }
    state = advance(model, state, next);
    watch.see(state, next);
    last = next;
    iterations = solver.takeIterations();
  }

  const final = last.duration ? solveInstant(model, state, solver, last) : last;
  if (typeof final === "string") return watch.failed(explain(model, state, final));
  yield snapshot(model, state, final, final, iterations + solver.takeIterations());
  return watch.completed(state, final);
}

/** Solves the next step, and cuts it while it fails or turns out much too long for the flow that it finds. */
function takeStep(model: Model, state: State, solver: FlowSolver, last: Increment): Increment | Setback {
  let guess = last;
  for (let duration = nextDuration(model, state, last); ;) {
    const result = solveStep(model, state, solver, guess, duration);
    if (typeof result === "string") duration /= 3;
    else {
      const allowed = allowedDuration(model, state, result);
      if (duration <= 2 * allowed) return result;
      [duration, guess] = [allowed, result];
    }
    if (duration < SHORTEST_STEP * model.stop.time) return typeof result === "string" ? result : "distorted";
  }
}
