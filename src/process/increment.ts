import type { Contact } from "../contact/contact.js";
import { worstPenetration } from "../contact/search.js";
import type { FlowProblem, FlowState } from "../flow/problem.js";
import type { FlowFields } from "../flow/solution.js";
import { FlowSolver } from "../flow/solver.js";
import { plusMultiple } from "../linear/dot.js";
import type { Mesh } from "../mesh/mesh.js";
import { isValid } from "../mesh/quality.js";
import { Conditions, drivingSpeed } from "./conditions.js";
import { dieTractions, type DieTractions } from "./die-records.js";
import { resultants, type Resultant } from "./loads.js";
import type { Model } from "./model.js";
import { shapeAfter, sum, volumeOf, type State } from "./state.js";

/** What a solve starts from. */
export interface Guess {
  readonly flow: FlowState;
  readonly contacts: readonly Contact[];
  /** How the velocity changed over the last two steps on this mesh, and the time since the middle of the later one. */
  readonly trend?: { readonly acceleration: Float64Array; readonly since: number };
}

/** The plain data of a flow problem that is needed after its solve. */
export type Setting = Pick<FlowProblem, "mesh" | "section" | "scales" | "temperature" | "contacts" | "elastic">;

export function settingOf({ mesh, section, scales, temperature, contacts, elastic }: FlowProblem): Setting {
  return { mesh, section, scales, temperature, contacts, elastic: elastic && { ...elastic, deviator: undefined } };
}

/** Its ordering goes by the mesh as it was made, so that a resumed run rounds as the first one did. */
export function solverFor(model: Model, { mesh, meshed }: State, iterations = 0): FlowSolver {
  const solver = new FlowSolver({ points: meshed.points, cells: mesh.cells }, model.geometry, model.solver);
  solver.iterations = iterations;
  return solver;
}

/** The converged flow half-way through a step or, with no duration, at an instant. */
export interface Increment extends Guess {
  /** Nominal, as are the velocities, rates and powers. Times `tempo` those are real, and `seconds` is the real duration. */
  readonly duration: number;
  readonly seconds: number;
  readonly tempo: number;
  readonly problem: Setting;
  readonly fields: FlowFields;
  readonly forces: readonly Resultant[];
  readonly tractions: readonly DieTractions[];
}

/** Why a step could not be taken. */
export type Setback = "distorted" | "unconverged" | "penetrating" | "filled";

/** The first pass of a step only serves to correct the mid-step shape, so it may stop early. */
const FIRST_PASS_TOLERANCE = 0.1;
const MOST_PASSES = 5;
/** The volume that an inexact mid-step shape may cost over the whole run, as a multiple of the tolerance. */
const VOLUME_BUDGET = 0.1;
/** How deep a step should, and at worst may, leave a node inside a die, as a part of its edges' length. */
const PENETRATION = { aim: 0.01, limit: 0.1 };

/** A mean pressure of this many flow stresses is no forging: the dies are squeezing metal that has nowhere to go. */
const TRAPPED_PRESSURE = 40;

function isTrapped(model: Model, { fields: { meanStress, effectiveStress }, problem: { scales } }: Increment): boolean {
  // A locked mesh looks the same, and is wanted for show.
  if (model.solver.integration === "full") return false;
  const flowStress = effectiveStress.reduce((most, value) => Math.max(most, value), scales.stress);
  return (
    meanStress.every((value) => value < -flowStress) &&
    -sum(meanStress) / meanStress.length > TRAPPED_PRESSURE * flowStress
  );
}

/** It sets the mid-step shape only. As a start for Newton's method it would make the rigid zones yield, and cost more. */
function predicted({ flow: { velocity }, trend }: Guess, duration: number): Float64Array {
  return trend ? plusMultiple(velocity, trend.since + duration / 2, trend.acceleration) : velocity.slice();
}

/** A step that has been taken, with what it and the one before tell about the next. */
export function withTrend(before: Increment, step: Increment): Increment {
  if (before.duration === 0 || before.problem.mesh.cells !== step.problem.mesh.cells) return step;
  const apart = (before.duration + step.duration) / 2;
  const acceleration = changeOver(apart, before.flow.velocity, step.flow.velocity);
  return { ...step, trend: { acceleration, since: step.duration / 2 } };
}

function changeOver(time: number, from: Float64Array, to: Float64Array): Float64Array {
  const rates = new Float64Array(to.length);
  for (let i = 0; i < rates.length; i++) rates[i] = (to[i] - from[i]) / time;
  return rates;
}

function copyOf({ velocity, direction, multiplier }: FlowState): FlowState {
  return { velocity: velocity.slice(), direction: direction.slice(), multiplier: multiplier.slice() };
}

/** The flow at an instant. Without a guess it starts cold. There are few of these, so they get a tighter tolerance. */
export function solveInstant(
  model: Model,
  state: State,
  solver: FlowSolver,
  tempo: number,
  guess?: Guess,
): Increment | Setback {
  const flow = guess ? copyOf(guess.flow) : solver.restingState();
  const conditions = new Conditions(model, state, guess?.flow.velocity, tempo);
  const problem = conditions.problem(flow.velocity, 0, guess?.contacts ?? []);
  if (!solver.pose(problem, flow)) return "distorted";
  if (!(guess || solver.startCold()) || !solver.solve(model.solver.tolerance / 10)) return "unconverged";
  const increment = incrementOf(model, state, solver, conditions, problem, flow);
  if (isTrapped(model, increment)) return "unconverged";
  // Under pressures alone the scales were a guess; the velocity found gives the right ones.
  return guess || drivingSpeed(model) > 0 ? increment : solveInstant(model, state, solver, tempo, increment);
}

/**
 * The implicit midpoint rule: the velocity that is in equilibrium on the shape which it gives after half the step.
 * That shape is taken from the guess, then from the solution, until it no longer matters.
 */
export function solveStep(
  model: Model,
  state: State,
  solver: FlowSolver,
  guess: Guess,
  duration: number,
  tempo: number,
): Increment | Setback {
  const { tolerance } = model.solver;
  const conditions = new Conditions(model, state, guess.flow.velocity, tempo);
  const volume = volumeOf(state);
  const flow = copyOf(guess.flow);
  let { contacts } = guess;
  for (let pass = 1; ; pass++) {
    const assumed = pass === 1 ? predicted(guess, duration) : flow.velocity.slice();
    const problem = conditions.problem(assumed, duration, contacts);
    ({ contacts } = problem);
    if (!solver.pose(problem, flow)) return "distorted";

    let depth = 0;
    let end: Pick<State, "mesh" | "section"> = state;
    const consistent = (): boolean => {
      end = shapeAfter(state, flow.velocity, duration);
      const drift = duration * Math.sqrt(greatestSquaredRate(state.mesh, flow.velocity, assumed));
      const lost = Math.abs(volumeOf(end) - volume - duration * solver.volumeRate()) / volume;
      depth = worstPenetration(state.mesh, end.mesh, conditions.obstacles, duration);
      return (
        depth < PENETRATION.aim &&
        drift < 0.1 &&
        (drift < tolerance / 10 || lost < (VOLUME_BUDGET * tolerance * duration) / model.stop.time)
      );
    };
    if (pass === 1) {
      if (!solver.solve(Math.max(FIRST_PASS_TOLERANCE, tolerance))) return "unconverged";
      if (!consistent()) continue;
    }
    if (pass > 1 || solver.error > tolerance) {
      if (!solver.solve(tolerance)) return "unconverged";
      if (!consistent() && pass < MOST_PASSES) continue;
    }
    if (depth > PENETRATION.limit) return "penetrating";
    if (!isValid(end.mesh)) return "distorted";
    const increment = incrementOf(model, state, solver, conditions, problem, flow);
    return isTrapped(model, increment) ? "filled" : increment;
  }
}

function incrementOf(
  model: Model,
  state: State,
  solver: FlowSolver,
  conditions: Conditions,
  problem: FlowProblem,
  flow: FlowState,
): Increment {
  const forces = resultants(model, state, problem, solver.residual, conditions.heldBy);
  return {
    duration: 2 * problem.lead,
    seconds: (2 * problem.lead) / problem.tempo,
    tempo: problem.tempo,
    problem: settingOf(problem),
    flow,
    contacts: problem.contacts,
    fields: solver.fields(),
    forces,
    tractions: dieTractions(model, state, problem),
  };
}

/** The square of the greatest rate at which the difference of two velocities stretches or turns a cell's side. */
function greatestSquaredRate({ points, cells }: Mesh, v: Float64Array, w: Float64Array): number {
  let greatest = 0;
  for (let side = 0; side < cells.length; side++) {
    const a = 2 * cells[side];
    const b = 2 * cells[(side & ~3) | ((side + 1) & 3)];
    const shift = (v[b] - w[b] - (v[a] - w[a])) ** 2 + (v[b + 1] - w[b + 1] - (v[a + 1] - w[a + 1])) ** 2;
    greatest = Math.max(greatest, shift / ((points[b] - points[a]) ** 2 + (points[b + 1] - points[a + 1]) ** 2));
  }
  return greatest;
}
