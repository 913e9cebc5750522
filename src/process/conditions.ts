import type { Contact, Obstacle } from "../contact/contact.js";
import { faceOf } from "../contact/face.js";
import { afterRemeshing } from "../contact/friction.js";
import { findContacts } from "../contact/search.js";
import { edgeShare, type Section } from "../mesh/section.js";
import type { FlowProblem, Scales } from "../flow/problem.js";
import { flowStress } from "../material/flow-law.js";
import type { Mesh } from "../mesh/mesh.js";
import { edgeLength, surfaceOf } from "../mesh/surface.js";
import { elasticStep, elasticityOf, isElasticPlastic } from "./elasticity.js";
import { dragOn } from "./feed.js";
import { cellTemperatures } from "./heat/index.js";
import { isOnPlane, mirrorPlanes, planeObstacle } from "./mirrors.js";
import type { Model } from "./model.js";
import { resolutionOf } from "./remesh/resolution.js";
import { shapeAfter, sum, type State } from "./state.js";

/** What acts on the workpiece in a given state; from it comes the flow problem of any step that starts there. */
export class Conditions {
  /** The dies, in the model's order, then the planes of symmetry. */
  readonly obstacles: readonly Obstacle[];
  readonly scales: Scales;
  /** By velocity component: the boundary that prescribes it, or -1. */
  readonly heldBy: Int32Array;
  private readonly clearance: number;
  private readonly drag: FlowProblem["drag"];
  private readonly prescribed: Float64Array;
  private readonly onPlanes: (contact: Contact) => boolean;

  /** `velocity` is the last one found; it sets the scales of a process that only pressures drive. */
  constructor(
    private readonly model: Model,
    private readonly state: State,
    velocity: Float64Array | undefined,
    private readonly tempo: number,
  ) {
    const { mesh } = state;
    const { size, clearance } = resolutionOf(model, state);
    this.clearance = clearance;
    const planes = mirrorPlanes(model);
    this.scales = scalesOf(model, state, size, velocity, tempo);
    this.drag = dragOn(model, state, this.scales);
    this.obstacles = [
      ...model.dies.map((die, i) => ({
        face: faceOf(die.shape),
        travel: state.dieTravel[i],
        velocity: die.velocity,
        surfaceSpeed: die.surfaceSpeed,
        friction: state.remeshes ? afterRemeshing(die.friction) : die.friction,
      })),
      ...planes.map(planeObstacle),
    ];
    this.onPlanes = ({ node, obstacle }: Contact): boolean =>
      obstacle >= model.dies.length && isOnPlane(mesh, node, planes[obstacle - model.dies.length], size);

    this.prescribed = new Float64Array(mesh.points.length).fill(NaN);
    this.heldBy = new Int32Array(mesh.points.length).fill(-1);
    for (const plane of planes) {
      for (const node of surfaceOf(mesh).nodes)
        if (isOnPlane(mesh, node, plane, size)) this.prescribed[2 * node + plane.axis] = 0;
    }
    model.boundaries.forEach((boundary, b) => {
      boundary.velocity.forEach((value, axis) => {
        for (const node of value === null ? [] : state.boundaryNodes[b]) {
          if (!Number.isNaN(this.prescribed[2 * node + axis])) continue;
          this.prescribed[2 * node + axis] = value ?? NaN;
          this.heldBy[2 * node + axis] = b;
        }
      });
    });
  }

  /** No flow at all. Whatever is on a die, or very near it, lies against it. */
  resting(): FlowProblem {
    return this.problem(new Float64Array(this.prescribed.length), 0, [], true);
  }

  /** The flow half-way through a step, if the metal moves at about `velocity`. */
  problem(velocity: Float64Array, duration: number, earlier: readonly Contact[], resting = false): FlowProblem {
    const { model, state, scales, obstacles, prescribed } = this;
    const { mesh, section } = shapeAfter(state, velocity, duration / 2);
    const motion = {
      start: state.mesh,
      middle: mesh,
      section,
      velocity,
      duration,
      speed: scales.speed,
      clearance: this.clearance,
      resting,
    };
    const force = new Float64Array(mesh.points.length);
    model.boundaries.forEach(({ pressure }, b) => addPressure(mesh, section, state.boundaryNodes[b], pressure, force));
    const { held, heat } = state;
    const atEnd = (): Float64Array => cellTemperatures(heat, state.mesh, duration / this.tempo);
    return {
      mesh,
      section,
      scales,
      elastic:
        held && duration > 0 ? elasticStep(model, { ...state, held }, mesh, atEnd(), duration, scales) : undefined,
      law: model.material.flow,
      strain: state.strain,
      temperature: cellTemperatures(state.heat, state.mesh, duration / 2 / this.tempo),
      tempo: this.tempo,
      lead: duration / 2,
      prescribed,
      force,
      obstacles,
      contacts: findContacts(motion, obstacles, earlier).filter((contact) => !this.onPlanes(contact)),
      drag: this.drag,
    };
  }
}

/** Adds the nodal forces of a pressure on the edges between some nodes. */
export function addPressure(
  mesh: Mesh,
  section: Section,
  nodes: readonly number[],
  pressure: number,
  force: Float64Array,
): void {
  if (pressure === 0) return;
  const { next, cell } = surfaceOf(mesh);
  const members = new Set(nodes);
  for (const from of nodes) {
    const to = next[from];
    if (!members.has(to)) continue;
    const inwardX = (mesh.points[2 * from + 1] - mesh.points[2 * to + 1]) / edgeLength(mesh, from);
    const inwardY = (mesh.points[2 * to] - mesh.points[2 * from]) / edgeLength(mesh, from);
    for (const node of [from, to]) {
      const push = pressure * edgeShare(mesh, section, cell[from], node, from + to - node);
      force[2 * node] += push * inwardX;
      force[2 * node + 1] += push * inwardY;
    }
  }
}

/** The greatest speed that the model prescribes. */
export function drivingSpeed({ dies, boundaries, feed }: Model): number {
  const velocities = [...dies, ...boundaries].map(({ velocity }) => velocity);
  return Math.max(
    ...[...velocities, feed ?? [0, 0]].map(([x, y]) => Math.hypot(x ?? 0, y ?? 0)),
    ...dies.map(({ surfaceSpeed }) => Math.abs(surfaceSpeed)),
  );
}

function scalesOf(model: Model, state: State, size: number, velocity: Float64Array | undefined, tempo: number): Scales {
  // A little beyond the mean strain, since some laws start from almost nothing.
  const strain = sum(state.strain) / state.strain.length + 0.05;
  const temperature = sum(state.heat.temperature) / state.heat.temperature.length;
  const stressAt = (rate: number): number => flowStress(model.material.flow, strain, rate * tempo, temperature).stress;
  let speed = drivingSpeed(model) || (velocity?.reduce((most, value) => Math.max(most, Math.abs(value)), 0) ?? 0);
  const pressure = Math.max(0, ...model.boundaries.map((boundary) => Math.abs(boundary.pressure)));
  if (state.held && drivingSpeed(model) === 0 && (isElasticPlastic(model) || pressure === 0)) {
    // At least the speed at which the stage would bring the metal to yield.
    const seconds = model.stop.time || 1;
    speed = Math.max(speed, (size * stressAt(1e-3 / seconds)) / elasticityOf(model).youngsModulus / seconds);
  } else if (speed === 0) {
    // The rate at which the flow stress matches the pressure.
    let rate = 1e-12;
    while (rate < 1e6 && stressAt(rate) < pressure) rate *= 2;
    speed = rate * size;
  }
  return { speed, rate: speed / size, stress: stressAt(speed / size) };
}
