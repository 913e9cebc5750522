import { lerp, type Point } from "../geometry/point.js";
import { segmentsOf } from "../geometry/polygon.js";
import { boundsOf, selects, type Where } from "../geometry/span.js";
import type { Loop } from "../mesh/outline.js";

/** The loop with a pinned point wherever a selected part begins or ends, and at `ends`, so that the mesh has a node there. */
export function pinEnds(
  drawn: readonly Point[],
  parts: readonly Where[],
  tolerance: number,
  ends: readonly Point[] = [],
): Loop {
  const points = segmentsOf(drawn, true).flatMap(([a, b]) => {
    const cuts = parts.flatMap((where) =>
      [where.x, where.y].map(boundsOf).flatMap((limits, axis) =>
        limits
          .filter((limit) => Math.min(a[axis], b[axis]) + tolerance < limit)
          .filter((limit) => limit < Math.max(a[axis], b[axis]) - tolerance)
          .map((limit) => (limit - a[axis]) / (b[axis] - a[axis]))
          .filter((t) => selects(where, lerp(a, b, t), tolerance)),
      ),
    );
    const apart = tolerance / Math.hypot(b[0] - a[0], b[1] - a[1]);
    cuts.sort((s, t) => s - t);
    return [a, ...cuts.filter((t, i) => i === 0 || t - cuts[i - 1] > apart).map((t) => lerp(a, b, t))];
  });
  const fixed = new Set(ends.map(String));
  const pinned = [...points.keys()].filter((i) => {
    if (fixed.size > 0 && fixed.has(String(points[i]))) return true;
    const neighbours = [points.at(i - 1)!, points[(i + 1) % points.length]];
    return parts.some(
      (where) => selects(where, points[i], tolerance) && neighbours.some((point) => !selects(where, point, tolerance)),
    );
  });
  return { points, pinned };
}
