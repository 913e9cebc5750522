import type { Point } from "./point.js";

/** The point of a chain that is nearest to a query point. */
export interface Foot {
  readonly segment: number;
  /** From 0 at the segment's start to 1 at its end. */
  readonly along: number;
  readonly x: number;
  readonly y: number;
  readonly distance: number;
}

const RUN = 8;

/** A chain of straight segments, indexed for nearest-point queries. Segment i runs from point i to the next. */
export class Chain {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Unit tangents and lengths of the segments. */
  readonly tx: Float64Array;
  readonly ty: Float64Array;
  readonly lengths: Float64Array;
  /** The distance along the chain to each point; one more entry closes a closed chain. */
  readonly arc: Float64Array;
  /** A bounding box for each run of segments: left, bottom, right, top. */
  private readonly boxes: Float64Array;

  constructor(
    points: readonly Point[],
    readonly closed: boolean,
  ) {
    const count = (this.count = closed ? points.length : points.length - 1);
    const x = (this.x = Float64Array.from({ length: count + 1 }, (_, i) => points[i % points.length][0]));
    const y = (this.y = Float64Array.from({ length: count + 1 }, (_, i) => points[i % points.length][1]));
    this.lengths = Float64Array.from({ length: count }, (_, i) => Math.hypot(x[i + 1] - x[i], y[i + 1] - y[i]));
    this.tx = this.lengths.map((length, i) => (x[i + 1] - x[i]) / length);
    this.ty = this.lengths.map((length, i) => (y[i + 1] - y[i]) / length);
    this.arc = new Float64Array(count + 1);
    for (let i = 0; i < count; i++) this.arc[i + 1] = this.arc[i] + this.lengths[i];
    this.boxes = new Float64Array(4 * Math.ceil(count / RUN));
    for (let first = 0; first < count; first += RUN) {
      const [xs, ys] = [x, y].map((values) => values.subarray(first, first + RUN + 1));
      this.boxes.set([Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)], (4 * first) / RUN);
    }
  }

  /** The nearest point within `reach`, on the segments that `accept` lets through. */
  nearest(
    px: number,
    py: number,
    reach = Infinity,
    accept?: (segment: number, along: number) => boolean,
  ): Foot | undefined {
    const { x, y, tx, ty, lengths, boxes } = this;
    let least = reach * reach;
    let segment = -1;
    let along = 0;
    for (let first = 0, b = 0; first < this.count; first += RUN, b += 4) {
      const outX = px < boxes[b] ? boxes[b] - px : px > boxes[b + 2] ? px - boxes[b + 2] : 0;
      const outY = py < boxes[b + 1] ? boxes[b + 1] - py : py > boxes[b + 3] ? py - boxes[b + 3] : 0;
      if (outX * outX + outY * outY > least) continue;
      for (let i = first; i < first + RUN && i < this.count; i++) {
        const ahead = (px - x[i]) * tx[i] + (py - y[i]) * ty[i];
        const s = ahead < 0 ? 0 : ahead > lengths[i] ? lengths[i] : ahead;
        const dx = px - x[i] - s * tx[i];
        const dy = py - y[i] - s * ty[i];
        if (dx * dx + dy * dy < least && (!accept || accept(i, s / lengths[i]))) {
          least = dx * dx + dy * dy;
          segment = i;
          along = s / lengths[i];
        }
      }
    }
    if (segment < 0) return undefined;
    const s = along * lengths[segment];
    return {
      segment,
      along,
      x: x[segment] + s * tx[segment],
      y: y[segment] + s * ty[segment],
      distance: Math.sqrt(least),
    };
  }

  /** The segment before (-1) or after (+1) this one, or -1 at an open end. */
  beside(segment: number, side: number): number {
    const other = segment + side;
    if (this.closed) return (other + this.count) % this.count;
    return other < this.count ? other : -1;
  }

  /** The angle through which the chain turns at a point; to the left is positive, and an open end gives 0. */
  turnAt(point: number): number {
    const after = this.closed ? point % this.count : point;
    const before = this.beside(after, -1);
    if (before < 0 || after === this.count) return 0;
    const { tx, ty } = this;
    return Math.atan2(tx[before] * ty[after] - ty[before] * tx[after], tx[before] * tx[after] + ty[before] * ty[after]);
  }

  /** How far a point lies to the right of a segment's line. */
  offset(segment: number, px: number, py: number): number {
    return (px - this.x[segment]) * this.ty[segment] - (py - this.y[segment]) * this.tx[segment];
  }
}
