import type { FlowProblem } from "../flow/problem.js";
import { isElastic } from "../flow/settings.js";
import type { FlowSolver } from "../flow/solver.js";
import { cellCount } from "../mesh/mesh.js";
import { Conditions, drivingSpeed } from "./conditions.js";
import { dieTractions } from "./die-records.js";
import { isElasticPlastic, stressFields } from "./elasticity.js";
import { settingOf, solveInstant, type Guess, type Increment, type Setback } from "./increment.js";
import type { Model } from "./model.js";
import type { State } from "./state.js";

/** Whether a stage only exchanges heat. */
export function isIdle(model: Model): boolean {
  return drivingSpeed(model) === 0 && model.boundaries.every(({ pressure }) => pressure === 0);
}

/** The metal lies against the dies that are at rest; those that drive it are raised. */
export function lying(model: Model, state: State): FlowProblem {
  const posed = new Conditions(model, state, undefined, 1).resting();
  const contacts = posed.contacts.filter(({ obstacle }) => model.dies[obstacle]?.velocity.every((v) => v === 0));
  return { ...posed, contacts };
}

/** A step in which nothing flows. */
export function rest(model: Model, state: State, solver: FlowSolver, duration: number, seconds: number): Increment {
  const flow = solver.restingState();
  const problem = lying(model, state);
  const { contacts } = problem;
  const zeros = new Float64Array(cellCount(state.mesh));
  return {
    duration,
    seconds,
    tempo: 0,
    problem: settingOf(problem),
    flow,
    contacts,
    fields: {
      strainRate: zeros,
      stress: new Float64Array(6 * zeros.length),
      effectiveStress: zeros,
      meanStress: zeros,
      power: zeros,
      plasticPower: 0,
      frictionPower: 0,
      typicalRate: 0,
      rateSensitivity: 0,
    },
    forces: [...model.dies, ...model.boundaries].map(() => [0, 0, 0]),
    tractions: dieTractions(model, state, problem),
  };
}

/** Whether the metal has no flow at an instant: its stress comes from strain, which takes time. */
export function needsTime(model: Model): boolean {
  return isElasticPlastic(model) || (isElastic(model.solver) && isIdle(model));
}

/** An instant in which nothing has moved yet, and the metal holds the stress that it had. */
export function standing(model: Model, state: State, solver: FlowSolver, tempo: number): Increment {
  const still = rest(model, state, solver, 0, 0);
  const { contacts } = new Conditions(model, state, undefined, tempo).problem(still.flow.velocity, 0, []);
  return { ...still, tempo, contacts, fields: { ...still.fields, ...(state.held && stressFields(state.held)) } };
}

/** The flow with which a stage or a blow starts, or that of a shape for which there is a guess. */
export function flowAtInstant(
  model: Model,
  state: State,
  solver: FlowSolver,
  tempo: number,
  guess?: Guess,
): Increment | Setback {
  return needsTime(model) ? standing(model, state, solver, tempo) : solveInstant(model, state, solver, tempo, guess);
}
