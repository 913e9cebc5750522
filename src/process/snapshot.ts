import type { Die } from "../contact/die.js";
import type { Point } from "../geometry/point.js";
import { dieBodies } from "./heat/index.js";
import { dieStations } from "./die-records.js";
import type { Increment } from "./increment.js";
import { lapField } from "./laps.js";
import { realLoads, type Resultant } from "./loads.js";
import { copies } from "./mirrors.js";
import { strokeSpeed, type Model } from "./model.js";
import { resolutionOf } from "./remesh/resolution.js";
import { momentOf, volumeOf } from "./state.js";
import type { Taken } from "./take-step.js";
import type { Field, Step } from "./step.js";
import { flowLinesOf, trackedOf } from "./tracers.js";

/** What all the stages of a run have in common. */
export interface Programme {
  readonly stages: number;
  readonly loadNames: readonly string[];
}

/**
 * The results at a state. The flow is solved in the middle of each step, so it is interpolated here between the steps
 * before and after, which keeps the second order. The first and the last state have a solve of their own. Where the step
 * after is on a new mesh, the fields are those of the step before.
 */
export function snapshot(
  model: Model,
  programme: Programme,
  { state, increment: before }: Pick<Taken, "state" | "increment">,
  after: Increment,
  iterations: number,
): Step {
  const { step, stage, trimmed, mesh, section, dieTravel, remeshes, tracers } = state;
  // An elastic stress belongs to the end of its step, and a plastic one to the middle.
  const lag = (before.fields.plasticShare ?? 1) ** 2;
  const weight = before.duration && after.duration && (lag * before.duration) / (before.duration + after.duration);
  const mix = (a: number, b: number): number => a + weight * (b - a);
  const later = after.problem.mesh.cells === mesh.cells ? after : before;
  const flowField = (pick: (increment: Increment) => Float64Array, components = 1): Field => ({
    components,
    values: blend(pick(before), pick(later), weight),
  });
  const rateField = (pick: (increment: Increment) => Float64Array, components = 1): Field => ({
    components,
    values: blend(pick(before), pick(later), weight, before.tempo, later.tempo),
  });
  const traction = (pick: (increment: Increment) => Float64Array): Field => ({
    components: 1,
    values: blend(pick(before), pick(after), weight),
  });
  const field = (values: Float64Array, components = 1): Field => ({ components, values: values.slice() });

  const forces = before.forces.map(([fx, fy, torque], i): Resultant => [
    mix(fx, after.forces[i][0]),
    mix(fy, after.forces[i][1]),
    mix(torque, after.forces[i][2]),
  ]);
  const pointData = {
    velocity: rateField(({ flow }) => flow.velocity, 2),
    temperature: field(state.heat.temperature),
    displacement: field(state.displacement, 2),
    ...(state.springback && { springback: field(state.springback, 2) }),
  };
  const cellData = {
    strain: field(state.strain),
    strainRate: rateField(({ fields }) => fields.strainRate),
    stress: flowField(({ fields }) => fields.stress, 6),
    effectiveStress: flowField(({ fields }) => fields.effectiveStress),
    meanStress: flowField(({ fields }) => fields.meanStress),
    damage: field(state.damage),
    lap: field(lapField(state.seams, mesh, resolutionOf(model, state).finest)),
    ...(section.geometry === "plane-stress" && { thickness: field(section.thickness) }),
  };
  const dieSurfaces = dieStations(model).map((stations, d) => ({
    points: shifted(stations, dieTravel[d]),
    pointData: {
      contactPressure: traction(({ tractions }) => tractions[d].pressure),
      frictionStress: traction(({ tractions }) => tractions[d].friction),
      slidingDistance: field(state.rubbing[d].sliding),
      wearIndex: field(state.rubbing[d].wearIndex),
      ...(model.dies.some(({ wear }) => wear) && {
        wear: field(state.rubbing[d].wearIndex.map((index) => index * wearRate(model.dies[d]))),
      }),
    },
  }));
  const loads = new Map(realLoads(model, forces).map((load) => [load.name, load]));
  return {
    step,
    stage,
    ...momentOf(model, state),
    speed: mix(before.tempo, after.tempo) * strokeSpeed(model),
    progress: (stage + (model.stop.time ? state.time / model.stop.time : 1)) / programme.stages,
    trimmed,
    dieBodies: dieBodies(state.heat, dieTravel),
    volume: volumeOf(state),
    iterations,
    remeshes,
    energy: state.before.energy + copies(model) * state.work,
    mesh: { points: mesh.points.slice(), cells: mesh.cells.slice() },
    pointData,
    cellData,
    loads: programme.loadNames.map((name) => loads.get(name) ?? { name, fx: 0, fy: 0, load: 0, torque: 0 }),
    dieTravel,
    dieSurfaces,
    flowLines: flowLinesOf(tracers, mesh),
    tracked: trackedOf(tracers, model, mesh, pointData, cellData),
  };
}

/** The values a part of the way from `a` to `b`, each of which is scaled first. */
function blend(a: Float64Array, b: Float64Array, part: number, scaleA = 1, scaleB = 1): Float64Array {
  const values = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) values[i] = scaleA * a[i] + part * (scaleB * b[i] - scaleA * a[i]);
  return values;
}

function shifted(points: Float64Array, by: Point): Float64Array {
  const result = new Float64Array(points.length);
  for (let i = 0; i < points.length; i++) result[i] = points[i] + by[i & 1];
  return result;
}

/** Archard's law: the depth worn for each unit of pressure × sliding. */
function wearRate({ wear }: Die): number {
  return wear ? wear.coefficient / wear.hardness : 0;
}
