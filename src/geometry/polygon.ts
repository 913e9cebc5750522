import { boxAround, distance, footOnSegment, lerp, type Point } from "./point.js";

export type Segment = readonly [from: Point, to: Point];

export function segmentsOf(points: readonly Point[], closed: boolean): Segment[] {
  return (closed ? points : points.slice(0, -1)).map((point, i) => [point, points[(i + 1) % points.length]]);
}

/** Twice the area of the triangle abc: positive if c lies to the left of the line from a to b. */
export function leftness(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** Positive for a counter-clockwise polygon. */
export function signedArea(points: readonly Point[]): number {
  return segmentsOf(points, true).reduce((area, [a, b]) => area + leftness(points[0], a, b) / 2, 0);
}

/** Whether closed loops, given as their segments, surround a point an odd number of times. */
export function encloses(outline: readonly Segment[], p: Point): boolean {
  let inside = false;
  for (const [a, b] of outline) {
    if (a[1] > p[1] !== b[1] > p[1] && leftness(a, b, p) > 0 === b[1] > a[1]) inside = !inside;
  }
  return inside;
}

export function distanceToSegment(p: Point, [a, b]: Segment): number {
  return distance(p, lerp(a, b, footOnSegment(p, a, b)));
}

/** The distance to an outline: negative inside it. */
export function signedDistance(outline: readonly Segment[], p: Point): number {
  const nearest = outline.reduce((least, segment) => Math.min(least, distanceToSegment(p, segment)), Infinity);
  return encloses(outline, p) ? -nearest : nearest;
}

/** Where along the first segment (0 to 1) the second meets it, or undefined if they are apart or parallel. */
export function crossing([a, b]: Segment, [c, d]: Segment): number | undefined {
  const start = leftness(c, d, a);
  const end = leftness(c, d, b);
  if (start === end || start * end > 0 || leftness(a, b, c) * leftness(a, b, d) > 0) return undefined;
  return start / (start - end);
}

/** A point at which a chain crosses or touches itself, if there is one. */
export function selfCrossing(points: readonly Point[], closed: boolean): Point | undefined {
  const segments = segmentsOf(points, closed);
  // The diagonals of the boxes round the chain, its halves, their halves and so on, as a binary heap.
  const boxes: Segment[] = [];
  const enclose = (node: number, from: number, to: number): Segment => {
    if (to - from === 1) return (boxes[node] = segments[from]);
    const middle = (from + to) >> 1;
    const { min, max } = boxAround([...enclose(2 * node, from, middle), ...enclose(2 * node + 1, middle, to)]);
    return (boxes[node] = [min, max]);
  };
  const firstCut = (i: number, node: number, from: number, to: number): number | undefined => {
    // Comparing extents first also keeps round-off from joining two pieces of one sloping line.
    if (to <= i + 2 || apart(segments[i], boxes[node], 0) || apart(segments[i], boxes[node], 1)) return undefined;
    if (to - from === 1)
      return closed && i === 0 && to === segments.length ? undefined : crossing(segments[i], segments[from]);
    const middle = (from + to) >> 1;
    return firstCut(i, 2 * node, from, middle) ?? firstCut(i, 2 * node + 1, middle, to);
  };
  if (segments.length > 0) enclose(1, 0, segments.length);
  for (let i = 0; i < segments.length; i++) {
    const t = firstCut(i, 1, 0, segments.length);
    if (t !== undefined) return lerp(...segments[i], t);
  }
  return undefined;
}

function apart(s: Segment, t: Segment, axis: 0 | 1): boolean {
  return (
    Math.max(s[0][axis], s[1][axis]) < Math.min(t[0][axis], t[1][axis]) ||
    Math.min(s[0][axis], s[1][axis]) > Math.max(t[0][axis], t[1][axis])
  );
}

/**
 * How strongly an open chain has these points on its left (up to 1) or on its right (down to -1). Each point votes for
 * its side of the nearest part of the chain. Near points count most, and points beyond the chain's ends very little.
 */
export function sideVote(chain: readonly Point[], voters: readonly Point[]): number {
  const segments = segmentsOf(chain, false);
  let [balance, total] = [0, 0];
  for (const p of voters) {
    let [nearest, least] = [0, Infinity];
    for (let i = 0; i < segments.length; i++) {
      const gap = distanceToSegment(p, segments[i]);
      if (gap < least) [nearest, least] = [i, gap];
    }
    if (least === 0) continue;
    const t = footOnSegment(p, ...segments[nearest]);
    // At a corner neither segment alone tells the side, but the sum of their two normals does.
    const other: Segment | undefined = segments[t === 0 ? nearest - 1 : t === 1 ? nearest + 1 : nearest];
    const offset = ([a, b]: Segment): number => leftness(a, b, p) / distance(a, b);
    const weight = (other ? 1 : 1e-3) / (least * least);
    balance += weight * Math.sign(offset(segments[nearest]) + (other ? offset(other) : 0));
    total += weight;
  }
  return total > 0 ? balance / total : 0;
}

/** Roughly the deepest that some segments go inside an outline, and where. The depth is zero if they stay outside. */
export function deepestInside(outline: readonly Segment[], segments: readonly Segment[]): { depth: number; at: Point } {
  let deepest = { depth: 0, at: segments[0][0] };
  for (const segment of segments) {
    // Between two crossings a segment is wholly inside or wholly outside.
    const cuts = [0, 1, ...outline.flatMap((edge) => crossing(segment, edge) ?? [])].sort((s, t) => s - t);
    for (const t of [0, 1, ...cuts.slice(1).map((cut, i) => (cut + cuts[i]) / 2)]) {
      const at = lerp(...segment, t);
      const depth = encloses(outline, at) ? -signedDistance(outline, at) : 0;
      if (depth > deepest.depth) deepest = { depth, at };
    }
  }
  return deepest;
}
