import type { Obstacle } from "./contact.js";
import type { Tangent } from "./face.js";

/** A node this close to a die, as a part of its edges' length, is on it. */
export const TOUCHING = 0.02;

/** A node's expected path over a step, in a die's frame. */
export interface Path {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  /** The mean length of the node's edges. */
  readonly size: number;
  /** Whether it pressed on this die in the last solve. */
  readonly pressing: boolean;
}

/** A line that a node must not cross. */
export interface Wall {
  readonly obstacle: number;
  readonly path: Path;
  readonly line: Tangent;
  /** How deep the node lies inside the die at the start. */
  readonly depth: number;
}

function reachOf({ size, dx, dy }: Path): number {
  return size + 2 * Math.sqrt(dx * dx + dy * dy);
}

/** Adds the walls of one obstacle that a node may meet. */
export function addWallsAhead({ face }: Obstacle, obstacle: number, path: Path, walls: Wall[]): void {
  const { x, y, dx, dy, size, pressing } = path;
  const reach = reachOf(path);
  const from = face.tangent(x, y, reach);
  // Well behind an open profile there is no die. Beyond its end there is none yet, but the path may lead onto it.
  if (from ? from.gap < -size / 2 && face.open : !face.open) return;
  const to = face.tangent(x + dx, y + dy, reach) ?? (from && face.tangent(x + dx / 2, y + dy / 2, reach));
  if (!to) return;
  const other = face.otherWall(x + dx, y + dy, reach, to);
  const sliding = from && pressing && from.gap < TOUCHING * size;
  const depth = Math.max(-(from?.gap ?? 0), 0);
  walls.push({ obstacle, path, line: sliding ? chord(from, to, Math.sqrt(dx * dx + dy * dy), other) : to, depth });
  if (other) walls.push({ obstacle, path, line: other, depth });
}

/**
 * The wall for a node that slides round a curve: the chord of its path. The reaction is then square to the motion and
 * does no work, where the tangent at either end would act as a friction of half the angle turned.
 */
function chord(from: Tangent, to: Tangent, path: number, other: Tangent | undefined): Tangent {
  const cx = to.x - from.x;
  const cy = to.y - from.y;
  const length = Math.sqrt(cx * cx + cy * cy);
  // A node that is off the end of a face for most of the step has left it.
  if (length <= path / 2) return to;
  const side = Math.sign(cy * (from.nx + to.nx) - cx * (from.ny + to.ny));
  const nx = (side * cy) / length;
  const ny = (-side * cx) / length;
  // The chord's normal lies between those at its ends, unless the path is too short to tell or ends in a corner.
  const spread = from.nx * to.nx + from.ny * to.ny;
  const between = Math.min(nx * from.nx + ny * from.ny, nx * to.nx + ny * to.ny) >= spread;
  const cornered = other !== undefined && other.gap < 0.1 * path;
  return between && spread > -0.5 && !cornered ? { x: to.x, y: to.y, nx, ny, gap: to.gap, arc: to.arc } : to;
}

/**
 * A node at the mouth of a running clearance, as between a ram and its container or between a die's side and the axis,
 * could slip into it alone. It meets the die's front face instead, as if that reached across.
 */
export function shutClearance(
  wall: Wall,
  walls: readonly Wall[],
  obstacles: readonly Obstacle[],
  clearance: number,
): Wall {
  const { face, velocity } = obstacles[wall.obstacle];
  const across = walls.find(({ obstacle, line: { nx, ny, gap } }) => {
    if (obstacle === wall.obstacle || nx * wall.line.nx + ny * wall.line.ny > -0.5 || gap + wall.line.gap > clearance)
      return false;
    const [vx, vy] = [velocity[0] - obstacles[obstacle].velocity[0], velocity[1] - obstacles[obstacle].velocity[1]];
    return Math.abs(vx * nx + vy * ny) <= 0.2 * Math.hypot(vx, vy);
  });
  if (!across) return wall;
  const { x, y, size } = wall.path;
  const front = face.nearestWall(
    x,
    y,
    reachOf(wall.path),
    (nx, ny) => nx * across.line.nx + ny * across.line.ny > -0.5,
  );
  return front && front.gap > -size / 2 ? { ...wall, line: front, depth: Math.max(-front.gap, 0) } : wall;
}
