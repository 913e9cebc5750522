import type { Box, Point } from "../geometry/point.js";
import type { Mirror } from "../process/model.js";

/** A side that is drawn along a mirror must lie in it exactly, or only one of its ends would be held. */
export function ontoSides(point: Point, { min, max }: Box, mirror: Mirror, near: number): Point {
  const [x, y] = [mirror.x, mirror.y].map((at = Infinity, axis) => {
    const side = [min[axis], max[axis]].find((end) => Math.abs(end - at) <= near);
    return side !== undefined && Math.abs(point[axis] - side) <= near ? side : point[axis];
  });
  return [x, y];
}
