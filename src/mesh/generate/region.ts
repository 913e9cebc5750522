import { Chain } from "../../geometry/chain.js";
import { boxAround, distance, lerp, type Point } from "../../geometry/point.js";
import { crossing, signedArea } from "../../geometry/polygon.js";
import type { Loop } from "../outline.js";
import { Edges } from "./edges.js";
import { MeshError } from "./error.js";

const SHARP_TURN = (37 * Math.PI) / 180;
/** Neighbouring points closer than this part of the region's extent are one point. */
const SAME_POINT = 1e-11;

/** A loop of the outline, measured by the distance along it from its first point. */
export class Ring extends Chain {
  readonly perimeter: number;
  readonly turns: readonly number[];
  /** The pinned points and sharp corners, in order. */
  readonly corners: readonly number[];

  constructor(
    readonly points: readonly Point[],
    pinned: ReadonlySet<number>,
  ) {
    super(points, true);
    this.perimeter = this.arc[this.count];
    this.turns = points.map((_, i) => this.turnAt(i));
    this.corners = this.turns.flatMap((turn, i) => (pinned.has(i) || Math.abs(turn) > SHARP_TURN ? [i] : []));
  }

  /** The distance to a point, whose index may run on into a second lap. */
  arcTo(point: number): number {
    return point > this.count ? this.perimeter + this.arc[point - this.count] : this.arc[point];
  }

  /** The segment at a distance. In a second lap its index runs on too. */
  segmentAt(arc: number): number {
    let low = 0;
    let high = 2 * this.count;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.arcTo(middle) <= arc) low = middle;
      else high = middle;
    }
    return low;
  }

  /** A coordinate that is constant along the segment comes back bit for bit. */
  pointAt(arc: number): Point {
    const segment = this.segmentAt(arc);
    const i = segment % this.count;
    const along = Math.min((arc - this.arcTo(segment)) / this.lengths[i], 1);
    return lerp(this.points[i], this.points[(i + 1) % this.count], along);
  }

  /** The stretches from each of some points, given in order, to the next. The last runs on into a second lap. */
  stretches(points: readonly number[]): [from: number, to: number][] {
    return points.map((from, i) => [from, points[i + 1] ?? points[0] + this.count]);
  }
}

/** A checked outline. */
export interface Region {
  readonly rings: readonly Ring[];
  readonly edges: Edges;
  readonly area: number;
  /** The diagonal of the bounding box. */
  readonly extent: number;
}

export function regionOf(loops: readonly Loop[]): Region {
  const all = loops.flatMap((loop) => loop.points);
  if (all.length === 0) throw new MeshError("is empty", [0, 0]);
  const unbounded = all.find((point) => !point.every(Number.isFinite));
  if (unbounded) throw new MeshError("has a point that is not finite", unbounded);
  const { min, max } = boxAround(all);
  const extent = distance(min, max);
  const rings = loops.map((loop) => ringOf(loop, SAME_POINT * extent));

  const edges = new Edges(rings.map((ring) => ring.points));
  for (const pair of edges.clashes()) {
    const [s, t] = pair.map((i) => [edges.points[i], edges.points[edges.next[i]]] as const);
    const along = crossing(s, t);
    throw new MeshError("crosses or touches itself", along === undefined ? t[0] : lerp(...s, along));
  }
  const misnested = edges.misnested();
  if (misnested) throw new MeshError("has a loop that does not have the metal on its left alone", misnested);
  return { rings, edges, extent, area: rings.reduce((area, ring) => area + signedArea(ring.points), 0) };
}

function ringOf(loop: Loop, tiny: number): Ring {
  const wanted = new Set(loop.pinned);
  const points: Point[] = [];
  const pinned = new Set<number>();
  loop.points.forEach((point, i) => {
    if (i === 0 || distance(point, points[points.length - 1]) > tiny) points.push(point);
    if (wanted.has(i)) pinned.add(points.length - 1);
  });
  while (points.length > 1 && distance(points[0], points[points.length - 1]) <= tiny) {
    points.pop();
    if (pinned.delete(points.length)) pinned.add(0);
  }
  if (points.length < 3) throw new MeshError("has a loop of fewer than three points", points[0] ?? [0, 0]);
  return new Ring(points, pinned);
}
