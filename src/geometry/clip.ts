import { lerp, type Box, type Point } from "./point.js";

type Ring = readonly Point[];

/** The part of a region that lies in a box, whose sides may be infinite. Rings have the region on their left. */
export function clipRings(rings: readonly Ring[], { min, max }: Box): Ring[] {
  let kept = [...rings];
  for (const axis of [0, 1] as const) kept = keepSide(keepSide(kept, axis, min[axis], 1), axis, max[axis], -1);
  return kept;
}

function keepSide(rings: readonly Ring[], axis: 0 | 1, level: number, side: number): Ring[] {
  const inside = (point: Point): boolean => side * (point[axis] - level) > 0;
  const cut = (a: Point, b: Point): Point => {
    const [x, y] = lerp(a, b, (level - a[axis]) / (b[axis] - a[axis]));
    return axis === 0 ? [level, y] : [x, level];
  };
  const whole = rings.filter((ring) => ring.every(inside));
  // The stretches that lie inside, each from where it enters to where it leaves.
  const stretches = rings.flatMap((ring) => {
    const at = (i: number): Point => ring[i % ring.length];
    return ring.flatMap((before, i) => {
      if (inside(before) || !inside(at(i + 1))) return [];
      const stretch = [cut(before, at(++i))];
      while (inside(at(i))) stretch.push(at(i++));
      return [[...stretch, cut(at(i - 1), at(i))]];
    });
  });

  // Walking along the cut with the kept side on the left, the ways out and in come in turn.
  const along = (point: Point): number => (axis === 0 ? -side * point[1] : side * point[0]);
  const entries = stretches.toSorted((a, b) => along(a[0]) - along(b[0]));
  const exits = stretches.toSorted((a, b) => along(a[a.length - 1]) - along(b[b.length - 1]));
  const unseen = new Set(stretches);
  for (const first of unseen) {
    const ring: Point[] = [];
    for (let stretch = first; unseen.delete(stretch); stretch = entries[exits.indexOf(stretch)]) ring.push(...stretch);
    whole.push(ring);
  }
  return whole;
}

export function isInBox([x, y]: Point, { min, max }: Box): boolean {
  return x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1];
}
