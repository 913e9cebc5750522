/** A point or a vector in the plane. In an axisymmetric model x is the radius and y the axis. */
export type Point = readonly [x: number, y: number];

export interface Box {
  readonly min: Point;
  readonly max: Point;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

export function lerp(a: Point, b: Point, t: number): Point {
  return [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
}

export function boxAround(points: Iterable<Point>): Box {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { min: [left, bottom], max: [right, top] };
}

/** Where the point of the segment ab that is nearest to p lies: 0 at a, 1 at b. */
export function footOnSegment(p: Point, a: Point, b: Point): number {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const t = ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy);
  return t > 0 ? Math.min(t, 1) : 0;
}
