import { distance, lerp, type Point } from "./point.js";
import { crossing, encloses, leftness, segmentsOf, signedArea, type Segment } from "./polygon.js";

type Ring = readonly Point[];

interface Crossing {
  /** Two segments, numbered through all the rings, and how far along each they meet. */
  readonly segments: readonly [number, number];
  readonly along: readonly [number, number];
}

/** Every place where closed rings cross themselves or each other. */
export function crossingsOf(rings: readonly Ring[]): Crossing[] {
  const segments = ([] as Segment[]).concat(...rings.map((ring) => segmentsOf(ring, true)));
  const { left, bottom, right, top } = boxesOf(segments);
  const order = Int32Array.from(segments.keys()).sort((i, j) => left[i] - left[j] || i - j);
  const found: Crossing[] = [];
  for (let rank = 0; rank < order.length; rank++) {
    const i = order[rank];
    for (let k = rank + 1; k < order.length && left[order[k]] <= right[i]; k++) {
      const j = order[k];
      if (bottom[j] > top[i] || bottom[i] > top[j]) continue;
      if (segments[i][1] === segments[j][0] || segments[j][1] === segments[i][0]) continue;
      const [s, t] = [crossing(segments[i], segments[j]), crossing(segments[j], segments[i])];
      if (s !== undefined && t !== undefined) found.push({ segments: [i, j], along: [s, t] });
    }
  }
  return found;
}

function boxesOf(segments: readonly Segment[]): Record<"left" | "bottom" | "right" | "top", Float64Array> {
  const side = (): Float64Array => new Float64Array(segments.length);
  const boxes = { left: side(), bottom: side(), right: side(), top: side() };
  segments.forEach(([a, b], i) => {
    boxes.left[i] = Math.min(a[0], b[0]);
    boxes.bottom[i] = Math.min(a[1], b[1]);
    boxes.right[i] = Math.max(a[0], b[0]);
    boxes.top[i] = Math.max(a[1], b[1]);
  });
  return boxes;
}

/**
 * The boundary of the region that rings cover, with overlaps merged, and the points where they crossed.
 * Swapping the two ways out of each crossing leaves rings that do not cross; those between winding numbers 0 and 1 stay.
 */
export function weld(rings: readonly Ring[]): { rings: Ring[]; seams: Point[] } {
  const crossings = crossingsOf(rings);
  if (crossings.length === 0) return { rings: [...rings], seams: [] };
  const segments = rings.flatMap((ring) => segmentsOf(ring, true));
  const seams = crossings.map(({ segments: [i], along: [s] }) => lerp(...segments[i], s));

  interface Vertex {
    readonly at: Point;
    next?: Vertex;
  }
  const twins = seams.map((at): Vertex[] => [{ at }, { at }]);
  const cuts = segments.map((): { along: number; vertex: Vertex }[] => []);
  crossings.forEach((cross, c) =>
    cross.segments.forEach((i, side) => cuts[i].push({ along: cross.along[side], vertex: twins[c][side] })),
  );
  let segment = 0;
  const vertices = rings.flatMap((ring) => {
    const chain = ring.flatMap((at): Vertex[] => [
      { at },
      ...cuts[segment++].sort((a, b) => a.along - b.along).map(({ vertex }) => vertex),
    ]);
    chain.forEach((vertex, i) => (vertex.next = chain[(i + 1) % chain.length]));
    return chain;
  });
  for (const [a, b] of twins) [a.next, b.next] = [b.next, a.next];

  const unseen = new Set(vertices);
  const simple: Ring[] = [];
  for (const start of unseen) {
    const ring: Point[] = [];
    for (let vertex = start; unseen.delete(vertex); vertex = vertex.next!) ring.push(vertex.at);
    if (ring.length > 2) simple.push(ring);
  }
  return { rings: simple.filter((ring) => windingAround(ring, simple) === (signedArea(ring) > 0 ? 0 : 1)), seams };
}

function windingAround(ring: Ring, all: readonly Ring[]): number {
  const longest = segmentsOf(ring, true).reduce((a: Segment, b) => (distance(...b) > distance(...a) ? b : a));
  const probe = lerp(...longest, 0.5);
  return all.reduce(
    (sum, other) =>
      sum + (other !== ring && encloses(segmentsOf(other, true), probe) ? Math.sign(signedArea(other)) : 0),
    0,
  );
}

/** A crevice that opens by less than this angle (15°) is a fold that is closing. */
const CREVICE = Math.cos(Math.PI / 12);

/** Zips up the roots of crevices to where they are `width` wide, unless `spared`. Returns the ring and the points closed. */
export function zipCrevices(
  ring: Ring,
  width: number,
  spared: (root: Point) => boolean,
): { ring: Ring; seams: Point[] } {
  const points = [...ring];
  const seams: Point[] = [];
  for (let i = 0; i < points.length && points.length > 3; i++) {
    const [before, after] = [(i + points.length - 1) % points.length, (i + 1) % points.length];
    const [a, root, b] = [points[before], points[i], points[after]];
    const [toA, toB] = [distance(root, a), distance(root, b)];
    const cosine = ((a[0] - root[0]) * (b[0] - root[0]) + (a[1] - root[1]) * (b[1] - root[1])) / (toA * toB);
    if (leftness(a, root, b) > 0 || cosine < CREVICE || spared(root)) continue;
    const reach = Math.min(toA, toB);
    const lips = [lerp(root, a, reach / toA), lerp(root, b, reach / toB)] as const;
    if (distance(...lips) > width) continue;
    seams.push(root);
    points[i] = lerp(...lips, 0.5);
    const closed = [toA < 1.2 * reach ? before : -1, toB < 1.2 * reach ? after : -1];
    for (const index of closed.sort((p, q) => q - p)) if (index >= 0) points.splice(index, 1);
    i = Math.max(i - 3, -1);
  }
  return { ring: points, seams };
}
