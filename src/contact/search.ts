import { edgeShare, type Section } from "../mesh/section.js";
import type { Mesh } from "../mesh/mesh.js";
import { edgeLength, surfaceOf } from "../mesh/surface.js";
import type { Contact, Obstacle } from "./contact.js";
import type { Tangent } from "./face.js";
import { stickingFriction } from "./friction.js";
import { TOUCHING, addWallsAhead, shutClearance, type Wall } from "./walls.js";

/** A step to be taken: the shape at its start and middle, and the velocity expected. A zero duration is an instant. */
export interface Motion {
  readonly start: Mesh;
  readonly middle: Mesh;
  readonly section: Section;
  readonly velocity: Float64Array;
  readonly duration: number;
  /** The typical speed of the process. */
  readonly speed: number;
  /** A gap between two dies that is narrower than this lets no metal in. */
  readonly clearance: number;
  /** Whether the metal only lies on the dies, so that no solve will tell which nodes press. */
  readonly resting: boolean;
}

/** At an instant nothing closes a gap, so a node that was not pressing must be much closer than that. */
const TOUCHING_AT_ONCE = 1e-3;
/** A pressing node may stay this far on either side of a die. Closing so small a gap would make a dead zone yield. */
const PLAY = 1e-3;

/**
 * The walls that the surface nodes may meet. Each constraint puts its node on or outside the die at the end of the step,
 * so a node lands within a step, is never moved back by hand, and no volume is lost.
 */
export function findContacts(motion: Motion, obstacles: readonly Obstacle[], earlier: readonly Contact[]): Contact[] {
  const { start, velocity, duration } = motion;
  const surface = surfaceOf(start);
  const earlierAt: Contact[][] = [];
  for (const contact of earlier) (earlierAt[contact.node] ??= []).push(contact);

  const contacts: Contact[] = [];
  const walls: Wall[] = [];
  for (const node of surface.nodes) {
    const size = (edgeLength(start, node) + edgeLength(start, surface.previous[node])) / 2;
    const history = earlierAt[node] ?? [];
    walls.length = 0;
    for (let index = 0; index < obstacles.length; index++) {
      const die = obstacles[index];
      const path = {
        x: start.points[2 * node] - die.travel[0],
        y: start.points[2 * node + 1] - die.travel[1],
        dx: duration * (velocity[2 * node] - die.velocity[0]),
        dy: duration * (velocity[2 * node + 1] - die.velocity[1]),
        size,
        pressing: history.some(({ obstacle, active }) => active && obstacle === index),
      };
      addWallsAhead(die, index, path, walls);
    }
    for (const found of walls) {
      const wall = walls.length > 1 ? shutClearance(found, walls, obstacles, motion.clearance) : found;
      const contact = contactWith(motion, node, obstacles[wall.obstacle], wall, mostAlike(history, wall));
      if (contact) contacts.push(contact);
    }
  }
  return contacts;
}

function contactWith(
  motion: Motion,
  node: number,
  die: Obstacle,
  { obstacle, path, line, depth }: Wall,
  last: Contact | undefined,
): Contact | undefined {
  const { duration } = motion;
  const { x, y, dx, dy, size } = path;
  const { nx, ny, arc } = line;
  const gap = (x - line.x) * nx + (y - line.y) * ny;
  const held = motion.resting || last?.active;
  if (duration === 0 && gap > size * (held ? 5 * TOUCHING : TOUCHING_AT_ONCE)) return undefined;
  const { nodeArea, area } = areas(motion, node, line);
  const closing = -(dx * nx + dy * ny);
  const ignored = last?.active ? gap * Math.min(Math.max(2 - Math.abs(gap) / (PLAY * size), 0), 1) : 0;
  // A node left inside the die comes out gently, however short the step.
  const deferred = Math.max(Math.min(-gap, depth) - 0.2 * motion.speed * duration - PLAY * size, 0);
  return {
    node,
    obstacle,
    cell: surfaceOf(motion.start).cell[node],
    nx,
    ny,
    bound: nx * die.velocity[0] + ny * die.velocity[1] - (duration && (gap - ignored + deferred) / duration),
    surfaceVelocity: nx * die.velocity[1] - ny * die.velocity[0] + die.surfaceSpeed,
    nodeArea,
    area,
    share: duration === 0 || gap < TOUCHING * size ? 1 : Math.max(0, 1 - gap / Math.max(closing, gap)),
    arc,
    // Holding a node that cannot reach the die in a short step would drag it there at an absurd speed.
    active:
      (held && (duration === 0 || gap - ignored - closing < 2 * motion.speed * duration)) ||
      gap - closing < (last ? -1e-6 : TOUCHING_AT_ONCE) * size,
    normalForce: last ? (last.normalForce * nodeArea) / last.nodeArea : 0,
    frictionForce: 0,
    slip: 0,
    // A node that slid while it landed on a sticking die is about to stop.
    direction: last && (last.share === 1 || die.friction !== stickingFriction) ? last.direction : 0,
  };
}

function mostAlike(history: readonly Contact[], { obstacle, line: { nx, ny } }: Wall): Contact | undefined {
  let best: Contact | undefined;
  let likeness = 0.5;
  for (const contact of history) {
    const cosine = contact.nx * nx + contact.ny * ny;
    if (contact.obstacle !== obstacle || cosine <= likeness) continue;
    best = contact;
    likeness = cosine;
  }
  return best;
}

/** An edge rubs in full while it rises from the wall by under 15°, and hardly at all above 30°. */
function areas({ middle, section }: Motion, node: number, { nx, ny }: Tangent): { nodeArea: number; area: number } {
  const { next, previous, cell } = surfaceOf(middle);
  let nodeArea = 0;
  let area = 0;
  for (const other of [next[node], previous[node]]) {
    const edge = other === next[node] ? node : other;
    const share = edgeShare(middle, section, cell[edge], node, other);
    const dx = middle.points[2 * other] - middle.points[2 * node];
    const dy = middle.points[2 * other + 1] - middle.points[2 * node + 1];
    const rise = (dx * nx + dy * ny) / edgeLength(middle, edge);
    nodeArea += share;
    area += share * Math.max(Math.min(2 - 4 * rise, 1), 0.1 * (1 - rise), 1e-9);
  }
  return { nodeArea, area };
}

/** The deepest that a node lies inside an obstacle after a step, as a part of the length of its edges. */
export function worstPenetration(start: Mesh, end: Mesh, obstacles: readonly Obstacle[], duration: number): number {
  const surface = surfaceOf(end);
  let worst = 0;
  for (const node of surface.nodes) {
    const size = (edgeLength(start, node) + edgeLength(start, surface.previous[node])) / 2;
    for (const { face, travel, velocity } of obstacles) {
      const x = start.points[2 * node] - travel[0];
      const y = start.points[2 * node + 1] - travel[1];
      const endX = end.points[2 * node] - travel[0] - duration * velocity[0];
      const endY = end.points[2 * node + 1] - travel[1] - duration * velocity[1];
      const reach = size + Math.abs(endX - x) + Math.abs(endY - y);
      const depth = -(face.tangent(endX, endY, reach)?.gap ?? 0);
      if (depth <= worst * size) continue;
      const before = face.tangent(x, y, 2 * reach);
      if (before && (before.gap > -size / 2 || !face.open))
        worst = Math.max(worst, (depth + Math.min(before.gap, 0)) / size);
    }
  }
  return worst;
}
