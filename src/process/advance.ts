import { drivingPower } from "../flow/solution.js";
import { plusMultiple } from "../linear/dot.js";
import { pointOf } from "../mesh/mesh.js";
import { damageAfter } from "./damage.js";
import { Drive } from "./drive.js";
import { heldAfter } from "./elasticity.js";
import { isGripped } from "./feed.js";
import { conduct } from "./heat/index.js";
import type { Increment } from "./increment.js";
import { markSeams } from "./laps.js";
import { widened } from "./law-range.js";
import type { Model } from "./model.js";
import { resolutionOf } from "./remesh/resolution.js";
import { isIdle, lying } from "./rest.js";
import { momentOf, shapeAfter, travelAfter, type State } from "./state.js";

/** The state at the end of a step. */
export function advance(model: Model, state: State, increment: Increment): State {
  const { duration, seconds, flow, fields, problem, contacts, tractions } = increment;
  const { dies, stop } = model;
  const ends = state.time + duration > stop.time * (1 - 1e-12);
  const time = ends ? stop.time : state.time + duration;
  const strain = plusMultiple(state.strain, duration, fields.strainRate);
  const thermal = {
    mesh: problem.mesh,
    layout: state.meshed.points,
    section: problem.section,
    seconds,
    // Its weight keeps a part on its dies, even as it shrinks.
    contacts: model.heat && problem.elastic && isIdle(model) ? lying(model, state).contacts : contacts,
    slipTime: duration,
  };
  const shape = shapeAfter(state, flow.velocity, duration);
  const next: State = {
    ...state,
    ...shape,
    ...heldAfter(model, state, increment, shape),
    step: state.step + 1,
    time,
    clock: model.machine ? state.clock + seconds : time,
    paused: state.paused + (duration ? 0 : seconds),
    strain,
    damage: damageAfter(model.material.damage, state.damage, fields, duration),
    extremes: widened(state.extremes, strain, increment),
    heat: model.heat
      ? conduct(model, state.heat, {
          ...thermal,
          cellWork: fields.power.map((power) => duration * power),
          dieTravel: travelAfter(model, state, duration / 2),
        })
      : state.heat,
    displacement: plusMultiple(state.displacement, duration, flow.velocity),
    dieTravel: travelAfter(model, state, duration),
    gripped: isGripped(model, state, problem),
    work: state.work + (isIdle(model) ? 0 : duration * drivingPower(fields)),
    peakLoad: Math.max(state.peakLoad, new Drive(model, state, increment).ram.load),
    touched: state.touched || contacts.some(({ active, obstacle }) => active && obstacle < dies.length),
    rubbing: state.rubbing.map(({ sliding, wearIndex }, d) => ({
      sliding: plusMultiple(sliding, duration, tractions[d].slip),
      wearIndex: wearIndex.map((before, i) => before + duration * tractions[d].slip[i] * tractions[d].pressure[i]),
    })),
  };
  // Surface that lands on a plane of symmetry has folded onto its mirror image.
  const folded = contacts.flatMap(({ active, obstacle, node }) =>
    active && obstacle >= dies.length ? [pointOf(next.mesh, node)] : [],
  );
  if (folded.length === 0) return next;
  return {
    ...next,
    seams: markSeams(state.seams, next.mesh, next.mesh, folded, resolutionOf(model, state).cell, momentOf(model, next)),
  };
}
