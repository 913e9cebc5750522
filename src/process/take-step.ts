import { MeshError } from "../mesh/generate/index.js";
import { Drive } from "./drive.js";
import { flowAtInstant, isIdle, needsTime, rest } from "./rest.js";
import { solveStep, withTrend, type Increment, type Setback } from "./increment.js";
import type { Model } from "./model.js";
import { remeshNeed } from "./remesh/need.js";
import { remesh, type Footing } from "./remesh/remesh.js";
import { allowedDuration, nextDuration } from "./step-size.js";
import { freePart, partWithinLoad } from "./stops.js";

/** A step, with the state that it starts from: the one given, or the same on a new mesh. */
export interface Taken extends Pick<Footing, "state" | "solver"> {
  readonly increment: Increment;
}

/** Why there is no next step. */
export type Halt = Setback | "unmeshable" | "load";

/** A step that fails even at this part of the whole run's time ends the run. */
const SHORTEST_STEP = 1e-7;
/** A stop at a load, or at a full die, is found to within this part of it. */
const STOP_PRECISION = 1e-4;
/** A die is as good as full when less than this part of the outline is free. */
const NEARLY_FULL = 0.03;

/** How often a step is solved again to agree with the machine about its speed and its length. */
export const MOST_CORRECTIONS = 8;
const STEPS_IN_A_PAUSE = 4;

/** The next step if nothing flows in it: in a stage that only exchanges heat, or between a hammer's blows. */
function wait(model: Model, { state, solver, increment }: Taken): Increment | undefined {
  if (isIdle(model) && !needsTime(model)) {
    const duration = nextDuration(model, state, increment);
    return rest(model, state, solver, duration, duration);
  }
  const pause = model.machine?.type === "hammer" ? model.machine.pause : 0;
  const seconds = Math.min(pause / (model.heat ? STEPS_IN_A_PAUSE : 1), new Drive(model, state).pauseLeft());
  return seconds > 1e-9 * pause ? rest(model, state, solver, 0, seconds) : undefined;
}

/** The same state on a new mesh, or undefined if its outline cannot be meshed. */
export function tryRemesh(model: Model, { state, solver, increment }: Taken): Footing | undefined {
  try {
    const footing = remesh(model, state, increment);
    footing.solver.iterations = solver.iterations;
    return footing;
  } catch (error) {
    if (error instanceof MeshError) return undefined;
    throw error;
  }
}

/**
 * Solves the next step, on a new mesh if the old one no longer serves. A step that fails is cut; if it fails again, the
 * mesh is rebuilt. One that turns out too long for the flow that it finds, or passes the greatest load, is shortened.
 */
export function takeStep(model: Model, here: Taken): Taken | Halt {
  const last = here.increment;
  const waited = wait(model, here);
  if (waited) return { ...here, increment: waited };
  if (last.tempo === 0) {
    // A blow after a pause starts cold.
    const increment = flowAtInstant(model, here.state, here.solver, new Drive(model, here.state).tempo(0));
    return typeof increment === "string" ? increment : takeStep(model, { ...here, increment });
  }
  let footing: Footing = { ...here, guess: last };
  const need = remeshNeed(model, here.state, last.flow.velocity);
  let mayRemesh = model.meshing.automatic && !need;
  if (need) {
    const fresh = tryRemesh(model, here);
    if (!fresh && need === "folded") return "unmeshable";
    footing = fresh ?? footing;
  }

  let duration = nextDuration(model, footing.state, { ...last, contacts: footing.guess.contacts });
  let drive = new Drive(model, here.state, last);
  for (let failures = 0, corrections = 0; ;) {
    const { state, solver, guess } = footing;
    const result = solveStep(model, state, solver, guess, duration, drive.tempo(duration));
    const precise = duration < STOP_PRECISION * model.stop.time;
    if (typeof result !== "string") {
      const allowed = allowedDuration(model, state, result);
      drive = new Drive(model, state, result);
      const amiss = (drive.isOffTempo(result) || duration > 1.0005 * drive.reach()) && corrections++ < MOST_CORRECTIONS;
      const part = amiss ? 1 : partWithinLoad(model, state, last, result);
      if (duration <= 2 * allowed && part === 1 && !amiss) return { state, solver, increment: withTrend(last, result) };
      if (part < 1 && precise) return "load";
      duration = Math.min(allowed, part * duration, drive.reach());
      footing = { ...footing, guess: result };
    } else if (precise && (result === "filled" || freePart(model, here.state, last) < NEARLY_FULL)) {
      return "filled";
    } else if (mayRemesh && result !== "filled" && ++failures > 1) {
      mayRemesh = false;
      footing = tryRemesh(model, { ...here, solver }) ?? footing;
    } else duration /= 3;
    if (duration < SHORTEST_STEP * model.stop.time) return typeof result === "string" ? result : "distorted";
  }
}
