import type { Box, Point } from "../geometry/point.js";
import type { Mesh } from "../mesh/mesh.js";
import { surfaceOf } from "../mesh/surface.js";
import { mirrorPlanes, type MirrorPlane } from "./mirrors.js";
import type { Model } from "./model.js";

/** Whether every die is one straight face across y. */
export function arePlatens({ dies }: Model): boolean {
  return dies.every(({ shape }) => shape.kind === "profile" && shape.points.every(([, y]) => y === shape.points[0][1]));
}

/**
 * Whether platens that overhang the metal are sure to shut in no space with it. They and the mirrors leave a way out, so
 * a pocket takes a second stretch of free surface. A node within `gap` of one of them lies on it.
 */
export function leaveNoPocket(
  model: Model,
  mesh: Mesh,
  extent: Box,
  dieTravel: readonly Point[],
  gap: number,
): boolean {
  const walls: Pick<MirrorPlane, "axis" | "level">[] = [...mirrorPlanes(model)];
  for (const [die, { shape }] of model.dies.entries()) {
    if (shape.kind !== "profile") return false;
    const ends = [0, -1].map((end) => shape.points.at(end)![0] + dieTravel[die][0]);
    if (Math.min(...ends) > extent.min[0] + gap || Math.max(...ends) < extent.max[0] - gap) return false;
    walls.push({ axis: 1, level: shape.points[0][1] + dieTravel[die][1] });
  }
  const wallsAt = (node: number): typeof walls =>
    walls.filter(({ axis, level }) => Math.abs(mesh.points[2 * node + axis] - level) <= gap);
  const { nodes, next } = surfaceOf(mesh);
  const departures = nodes.filter((node) => {
    const [here, there] = [wallsAt(node), wallsAt(next[node])];
    return here.length > 0 && !here.some((wall) => there.includes(wall));
  });
  return departures.length <= 1;
}
