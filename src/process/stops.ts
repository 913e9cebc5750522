import { isOnPlane, mirrorPlanes, type MirrorPlane } from "./mirrors.js";
import { edgeLength, surfaceOf } from "../mesh/surface.js";
import { Drive } from "./drive.js";
import type { Increment } from "./increment.js";
import { realLoads } from "./loads.js";
import type { Model } from "./model.js";
import { resolutionOf } from "./remesh/resolution.js";
import type { State } from "./state.js";

/** A run stops when its load is within this part of the limit. */
const LOAD_BAND = 0.005;

/** The greater of the loads that the stop and a stalling press watch, each over its limit; 0 if there is neither. */
function loadRatio(model: Model, state: State, increment: Increment): number {
  const { load } = model.stop;
  const drive = new Drive(model, state, increment);
  return Math.max(
    load ? realLoads(model, increment.forces)[load.on].load / load.value : 0,
    drive.ram.load / (drive.stallsAt() ?? Infinity),
  );
}

/** That ratio at the start and the end of a step, on the line through the middles of it and of the step before. */
function ratiosOver(model: Model, state: State, before: Increment, step: Increment): [start: number, end: number] {
  const middle = loadRatio(model, state, step);
  const half = Math.max(
    ((middle - loadRatio(model, state, before)) * step.duration) / (before.duration + step.duration),
    0,
  );
  // A jump, as when a die first lands, is no slope to extrapolate.
  return [middle - half, middle + Math.min(half, 0.05 * middle)];
}

/** The part of a step to take so as not to pass the greatest load; 1 if it does not. */
export function partWithinLoad(model: Model, state: State, before: Increment, step: Increment): number {
  const [start, end] = ratiosOver(model, state, before, step);
  return end > 1 + LOAD_BAND ? Math.min(Math.max((1 - start) / (end - start), 0.1), 0.8) : 1;
}

export function hasReachedLoad(model: Model, state: State, before: Increment, step: Increment): boolean {
  return (step.duration ? ratiosOver(model, state, before, step)[1] : loadRatio(model, state, step)) >= 1 - LOAD_BAND;
}

type Pressing = Pick<Increment, "contacts">;

/** Tells the surface nodes that touch nothing. */
function freeTest(model: Model, state: State, { contacts }: Pressing): (node: number) => boolean {
  const { mesh } = state;
  const { next, previous } = surfaceOf(mesh);
  const { size } = resolutionOf(model, state);
  const planes = mirrorPlanes(model);
  const held = new Set(contacts.flatMap(({ node, active }) => (active ? [node] : [])));
  return (node) => {
    if (held.has(node)) return false;
    const on = planes.filter((plane) => isOnPlane(mesh, node, plane, size));
    const isAlong = (plane: MirrorPlane): boolean =>
      [previous[node], next[node]].every((n) => isOnPlane(mesh, n, plane, size));
    return on.length < 2 && !on.some(isAlong);
  };
}

/** Whether the metal has nowhere left to go. */
export function isFull(model: Model, state: State, pressing: Pressing): boolean {
  return !surfaceOf(state.mesh).nodes.some(freeTest(model, state, pressing));
}

/** The part of the outline that belongs to nodes which touch nothing. */
export function freePart(model: Model, state: State, pressing: Pressing): number {
  const { mesh } = state;
  const { nodes, previous } = surfaceOf(mesh);
  const isFree = freeTest(model, state, pressing);
  let [free, total] = [0, 0];
  for (const node of nodes) {
    const length = edgeLength(mesh, node) + edgeLength(mesh, previous[node]);
    total += length;
    if (isFree(node)) free += length;
  }
  return free / total;
}
