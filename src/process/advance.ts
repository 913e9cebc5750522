import { pointOf } from "../mesh/mesh.js";
import { isGripped } from "./feed.js";
import type { Increment } from "./increment.js";
import { markSeams } from "./laps.js";
import { strokeSpeed, type Model } from "./model.js";
import { resolutionOf } from "./remesh/resolution.js";
import { shapeAfter, type State } from "./state.js";

/** The state at the end of a step. */
export function advance(model: Model, state: State, increment: Increment): State {
  const { duration, flow, fields, problem, contacts, tractions } = increment;
  const { dies, stop } = model;
  const { mesh, section } = shapeAfter(state, flow.velocity, duration);
  const time = state.time + duration > stop.time * (1 - 1e-12) ? stop.time : state.time + duration;
  // Surface that lands on a plane of symmetry has folded onto its mirror image.
  const folded = contacts.flatMap(({ active, obstacle, node }) =>
    active && obstacle >= dies.length ? [pointOf(mesh, node)] : [],
  );
  const now = { time, stroke: time * strokeSpeed(model) };
  return {
    ...state,
    step: state.step + 1,
    time,
    mesh,
    section,
    strain: state.strain.map((strain, cell) => strain + duration * fields.strainRate[cell]),
    displacement: state.displacement.map((u, i) => u + duration * flow.velocity[i]),
    dieTravel: state.dieTravel.map(([x, y], d) => [
      x + duration * dies[d].velocity[0],
      y + duration * dies[d].velocity[1],
    ]),
    gripped: isGripped(model, state, problem),
    work: state.work + duration * (fields.plasticPower + fields.frictionPower),
    touched: state.touched || contacts.some(({ active, obstacle }) => active && obstacle < dies.length),
    sliding: state.sliding.map((slid, d) => slid.map((distance, i) => distance + duration * tractions[d].slip[i])),
    seams: folded.length
      ? markSeams(state.seams, mesh, mesh, folded, resolutionOf(model, state).cell, now)
      : state.seams,
  };
}
