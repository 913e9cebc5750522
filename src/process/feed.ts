import type { Contact } from "../contact/contact.js";
import type { FlowProblem, Scales } from "../flow/problem.js";
import type { Model } from "./model.js";
import { sizeOf, volumeOf, type State } from "./state.js";

/** The feed pushes a stalled piece with this part of its yield force: too little to force a bite. */
const FEED_PUSH = 0.005;
/** The dies have the piece when they press this many times harder than the feed can push. */
const GRIP = 50;
/** Without a feed, a drag this small fixes any rigid motion that nothing else does. */
export const IDLE_DRAG = 1e-6;

function yieldForceAlongFeed([vx, vy]: readonly number[], state: State, scales: Scales): number {
  const { points } = state.mesh;
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    const along = (points[i] * vx + points[i + 1] * vy) / Math.hypot(vx, vy);
    [least, most] = [Math.min(least, along), Math.max(most, along)];
  }
  return (scales.stress * volumeOf(state)) / (most - least);
}

function feedSpeed({ feed }: Model): number {
  return feed ? Math.hypot(...feed) : 0;
}

export function dragOn(model: Model, state: State, scales: Scales): FlowProblem["drag"] {
  if (model.feed && feedSpeed(model) > 0 && !state.gripped) {
    const push = FEED_PUSH * yieldForceAlongFeed(model.feed, state, scales);
    return { velocity: model.feed, force: (push * scales.speed) / feedSpeed(model) };
  }
  const across = volumeOf(state) / sizeOf(state.mesh);
  return { velocity: [0, 0], force: IDLE_DRAG * scales.stress * across };
}

function dieForce(model: Model, contacts: readonly Contact[]): number {
  return contacts.reduce(
    (total, { obstacle, normalForce }) => total + (obstacle < model.dies.length ? normalForce : 0),
    0,
  );
}

/** Whether the dies hold a fed piece after a step. Once they let go of it, the feed carries it on. */
export function isGripped(
  model: Model,
  state: State,
  { contacts, scales }: Pick<FlowProblem, "contacts" | "scales">,
): boolean {
  if (!model.feed || feedSpeed(model) === 0) return false;
  return (
    dieForce(model, contacts) > (state.gripped ? 1 : GRIP) * FEED_PUSH * yieldForceAlongFeed(model.feed, state, scales)
  );
}

/** Whether a fed piece stands still against dies that can only draw it in by friction. */
export function hasStalled(model: Model, velocity: Float64Array, contacts: readonly Contact[]): boolean {
  const driven = [...model.dies, ...model.boundaries].some(({ velocity: [vx, vy] }) => vx || vy);
  if (driven || dieForce(model, contacts) === 0) return false;
  return velocity.every((component) => Math.abs(component) < 0.02 * feedSpeed(model));
}
