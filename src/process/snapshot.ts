import type { Increment } from "./increment.js";
import { realLoads, type Resultant } from "./loads.js";
import { copies } from "./mirrors.js";
import { strokeSpeed, type Model } from "./model.js";
import { volumeOf, type State } from "./state.js";
import type { Field, Step } from "./step.js";

/**
 * The results at a state. The flow is solved in the middle of each step, so it is interpolated here between the steps
 * before and after, which keeps the second order. The first and the last state have a solve of their own.
 */
export function snapshot(model: Model, state: State, before: Increment, after: Increment, iterations: number): Step {
  const weight = before.duration && before.duration / (before.duration + after.duration);
  const mix = (a: number, b: number): number => a + weight * (b - a);
  const blend = (pick: (increment: Increment) => Float64Array, components = 1): Field => {
    const later = pick(after);
    return { components, values: pick(before).map((value, i) => mix(value, later[i])) };
  };
  const forces = before.forces.map(([fx, fy, torque], i): Resultant => {
    const later = after.forces[i];
    return [mix(fx, later[0]), mix(fy, later[1]), mix(torque, later[2])];
  });
  const { step, time, mesh, section } = state;
  return {
    step,
    time,
    stroke: time * strokeSpeed(model),
    progress: model.stop.time ? time / model.stop.time : 1,
    volume: volumeOf(state),
    iterations,
    energy: copies(model) * state.work,
    mesh: { points: mesh.points.slice(), cells: mesh.cells.slice() },
    pointData: {
      velocity: blend(({ flow }) => flow.velocity, 2),
      displacement: { components: 2, values: state.displacement.slice() },
    },
    cellData: {
      strain: { components: 1, values: state.strain.slice() },
      strainRate: blend(({ fields }) => fields.strainRate),
      stress: blend(({ fields }) => fields.stress, 6),
      effectiveStress: blend(({ fields }) => fields.effectiveStress),
      meanStress: blend(({ fields }) => fields.meanStress),
      ...(section.geometry === "plane-stress" && { thickness: { components: 1, values: section.thickness.slice() } }),
    },
    loads: realLoads(model, forces),
    dieTravel: state.dieTravel,
  };
}
