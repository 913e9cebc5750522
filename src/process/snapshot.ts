import { dieStations } from "./die-records.js";
import type { Increment } from "./increment.js";
import { lapField } from "./laps.js";
import { realLoads, type Resultant } from "./loads.js";
import { copies } from "./mirrors.js";
import { strokeSpeed, type Model } from "./model.js";
import { resolutionOf } from "./remesh/resolution.js";
import { volumeOf, type State } from "./state.js";
import type { Field, Step } from "./step.js";
import { flowLinesOf, trackedOf } from "./tracers.js";

/**
 * The results at a state. The flow is solved in the middle of each step, so it is interpolated here between the steps
 * before and after, which keeps the second order. The first and the last state have a solve of their own. Where the step
 * after is on a new mesh, the fields are those of the step before.
 */
export function snapshot(model: Model, state: State, before: Increment, after: Increment, iterations: number): Step {
  const { step, time, mesh, section, dieTravel, remeshes, tracers } = state;
  const weight = before.duration && before.duration / (before.duration + after.duration);
  const mix = (a: number, b: number): number => a + weight * (b - a);
  const blend = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => mix(value, b[i]));
  const later = after.problem.mesh.cells === mesh.cells ? after : before;
  const flowField = (pick: (increment: Increment) => Float64Array, components = 1): Field => ({
    components,
    values: blend(pick(before), pick(later)),
  });
  const field = (values: Float64Array, components = 1): Field => ({ components, values: values.slice() });

  const forces = before.forces.map(([fx, fy, torque], i): Resultant => [
    mix(fx, after.forces[i][0]),
    mix(fy, after.forces[i][1]),
    mix(torque, after.forces[i][2]),
  ]);
  const pointData = { velocity: flowField(({ flow }) => flow.velocity, 2), displacement: field(state.displacement, 2) };
  const cellData = {
    strain: field(state.strain),
    strainRate: flowField(({ fields }) => fields.strainRate),
    stress: flowField(({ fields }) => fields.stress, 6),
    effectiveStress: flowField(({ fields }) => fields.effectiveStress),
    meanStress: flowField(({ fields }) => fields.meanStress),
    lap: field(lapField(state.seams, mesh, resolutionOf(model, state).finest)),
    ...(section.geometry === "plane-stress" && { thickness: field(section.thickness) }),
  };
  const dieSurfaces = dieStations(model).map((stations, d) => ({
    points: stations.map((value, i) => value + dieTravel[d][i & 1]),
    pointData: {
      contactPressure: field(blend(before.tractions[d].pressure, after.tractions[d].pressure)),
      frictionStress: field(blend(before.tractions[d].friction, after.tractions[d].friction)),
      slidingDistance: field(state.sliding[d]),
    },
  }));
  return {
    step,
    time,
    stroke: time * strokeSpeed(model),
    progress: model.stop.time ? time / model.stop.time : 1,
    volume: volumeOf(state),
    iterations,
    remeshes,
    energy: copies(model) * state.work,
    mesh: { points: mesh.points.slice(), cells: mesh.cells.slice() },
    pointData,
    cellData,
    loads: realLoads(model, forces),
    dieTravel,
    dieSurfaces,
    flowLines: flowLinesOf(tracers, mesh),
    tracked: trackedOf(tracers, model, mesh, pointData, cellData),
  };
}
