import { edgeShare, type Section } from "../mesh/section.js";
import type { Mesh } from "../mesh/mesh.js";
import { edgeLength, surfaceOf } from "../mesh/surface.js";
import type { Contact, Obstacle } from "./contact.js";
import type { Tangent } from "./face.js";

/** A step to be taken: the shape at its start and middle, and the velocity expected. A zero duration is an instant. */
export interface Motion {
  readonly start: Mesh;
  readonly middle: Mesh;
  readonly section: Section;
  readonly velocity: Float64Array;
  readonly duration: number;
  /** The typical speed of the process. */
  readonly speed: number;
}

/** A node this close to a die, as a part of its edges' length, is on it. */
const TOUCHING = 0.02;
/** At an instant nothing closes a gap, so a node that was not pressing must be much closer than that. */
const TOUCHING_AT_REST = 1e-3;

/**
 * The walls that the surface nodes may meet. Each constraint puts its node on or outside the die at the end of the step,
 * so a node lands within a step, is never moved back by hand, and no volume is lost.
 */
export function findContacts(motion: Motion, obstacles: readonly Obstacle[], earlier: readonly Contact[]): Contact[] {
  const { start, velocity, duration } = motion;
  const surface = surfaceOf(start);
  const earlierAt = new Map<number, Contact[]>();
  for (const contact of earlier) earlierAt.set(contact.node, [...(earlierAt.get(contact.node) ?? []), contact]);

  const contacts: Contact[] = [];
  for (const node of surface.nodes) {
    const size = (edgeLength(start, node) + edgeLength(start, surface.previous[node])) / 2;
    obstacles.forEach((obstacle, index) => {
      const x = start.points[2 * node] - obstacle.travel[0];
      const y = start.points[2 * node + 1] - obstacle.travel[1];
      const dx = duration * (velocity[2 * node] - obstacle.velocity[0]);
      const dy = duration * (velocity[2 * node + 1] - obstacle.velocity[1]);
      const reach = size + 2 * Math.hypot(dx, dy);
      const history = earlierAt.get(node)?.filter((contact) => contact.obstacle === index) ?? [];
      const pressing = history.some((contact) => contact.active);

      for (const wall of wallsAhead(obstacle, { x, y, dx, dy, size, reach, pressing })) {
        const { nx, ny } = wall;
        const gap = (x - wall.x) * nx + (y - wall.y) * ny;
        const last = mostAlike(history, wall);
        if (duration === 0 && gap > size * (last?.active ? 5 * TOUCHING : TOUCHING_AT_REST)) continue;
        const { nodeArea, area } = areas(motion, node, wall);
        const closing = -(dx * nx + dy * ny);
        // A node left slightly inside comes out gently, however short the step.
        const allowance = duration === 0 ? 0 : Math.max(gap / duration, -0.2 * motion.speed);
        contacts.push({
          node,
          obstacle: index,
          cell: surface.cell[node],
          nx,
          ny,
          bound: nx * obstacle.velocity[0] + ny * obstacle.velocity[1] - allowance,
          surfaceVelocity: nx * obstacle.velocity[1] - ny * obstacle.velocity[0] + obstacle.surfaceSpeed,
          nodeArea,
          area,
          share: duration === 0 || gap < TOUCHING * size ? 1 : Math.max(0, 1 - gap / Math.max(closing, gap)),
          arc: wall.arc,
          active: last?.active || gap - closing < (last ? -1e-6 : TOUCHING_AT_REST) * size,
          normalForce: last ? (last.normalForce * nodeArea) / last.nodeArea : 0,
          frictionForce: 0,
          slip: 0,
          direction: last?.direction ?? 0,
        });
      }
    });
  }
  return contacts;
}

/** A node's expected path in a die's frame. */
interface Path {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly size: number;
  readonly reach: number;
  readonly pressing: boolean;
}

function wallsAhead({ face }: Obstacle, { x, y, dx, dy, size, reach, pressing }: Path): Tangent[] {
  const from = face.tangent(x, y, reach);
  // Well behind an open profile there is no die.
  if (from && from.gap < -size / 2) return [];
  const to = face.tangent(x + dx, y + dy, reach) ?? (from && face.tangent(x + dx / 2, y + dy / 2, reach));
  if (!to) return [];
  const other = face.otherWall(x + dx, y + dy, reach, to);
  const sliding = from && pressing && from.gap < TOUCHING * size;
  const first = sliding ? chord(from, to, Math.hypot(dx, dy), other) : to;
  return other ? [first, other] : [first];
}

/**
 * The wall for a node that slides round a curve: the chord of its path. The reaction is then square to the motion and
 * does no work, where the tangent at either end would act as a friction of half the angle turned.
 */
function chord(from: Tangent, to: Tangent, path: number, other: Tangent | undefined): Tangent {
  const cx = to.x - from.x;
  const cy = to.y - from.y;
  const length = Math.hypot(cx, cy);
  // A node that is off the end of a face for most of the step has left it.
  if (length <= path / 2) return to;
  const side = Math.sign(cy * (from.nx + to.nx) - cx * (from.ny + to.ny));
  const nx = (side * cy) / length;
  const ny = (-side * cx) / length;
  // The chord's normal lies between those at its ends, unless the path is too short to tell or ends in a corner.
  const spread = from.nx * to.nx + from.ny * to.ny;
  const between = Math.min(nx * from.nx + ny * from.ny, nx * to.nx + ny * to.ny) >= spread;
  const cornered = other !== undefined && other.gap < 0.1 * path;
  return between && spread > -0.5 && !cornered ? { ...to, nx, ny } : to;
}

function mostAlike(history: readonly Contact[], { nx, ny }: Tangent): Contact | undefined {
  let best: Contact | undefined;
  let likeness = 0.5;
  for (const contact of history) {
    const cosine = contact.nx * nx + contact.ny * ny;
    if (cosine > likeness) [best, likeness] = [contact, cosine];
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
      const reach = size + Math.hypot(endX - x, endY - y);
      const depth = -(face.tangent(endX, endY, reach)?.gap ?? 0);
      if (depth <= worst * size) continue;
      const before = face.tangent(x, y, 2 * reach);
      if (before && before.gap > -size / 2) worst = Math.max(worst, (depth + Math.min(before.gap, 0)) / size);
    }
  }
  return worst;
}
