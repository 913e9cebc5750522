import type { FlowSolver } from "../flow/solver.js";
import { cellCount } from "../mesh/mesh.js";
import { Conditions, drivingSpeed } from "./conditions.js";
import { dieTractions } from "./die-records.js";
import { settingOf, type Increment } from "./increment.js";
import type { Model } from "./model.js";
import type { State } from "./state.js";

/** Whether a stage only exchanges heat. */
export function isIdle(model: Model): boolean {
  return drivingSpeed(model) === 0 && model.boundaries.every(({ pressure }) => pressure === 0);
}

/** A step in which nothing flows. The metal lies against the dies that are at rest; those that drive it are raised. */
export function rest(model: Model, state: State, solver: FlowSolver, duration: number, seconds: number): Increment {
  const flow = solver.restingState();
  const posed = new Conditions(model, state, undefined, 1).resting();
  const contacts = posed.contacts.filter(({ obstacle }) => model.dies[obstacle]?.velocity.every((v) => v === 0));
  const problem = { ...posed, contacts };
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
