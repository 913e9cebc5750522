import { orient2d } from "robust-predicates";
import type { Point } from "../../geometry/point.js";
import { BoxTree } from "./box-tree.js";

/** The edges of closed polygons, numbered through all of them. Edge i runs from point i to point `next[i]`. */
export class Edges {
  readonly points: readonly Point[];
  readonly next: readonly number[];
  private readonly tree: BoxTree;

  constructor(private readonly polygons: readonly (readonly Point[])[]) {
    const [points, next, boxes]: [Point[], number[], number[]] = [[], [], []];
    for (const polygon of polygons) {
      const first = points.length;
      polygon.forEach((a, i) => {
        const following = (i + 1) % polygon.length;
        const b = polygon[following];
        points.push(a);
        next.push(first + following);
        boxes.push(Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1]));
      });
    }
    this.points = points;
    this.next = next;
    this.tree = new BoxTree(boxes);
  }

  /** Every pair of edges that cross, touch or double back on each other. The test is exact. */
  clashes(): [number, number][] {
    const { points, next } = this;
    const pairs: [number, number][] = [];
    points.forEach((a, i) => {
      const b = points[next[i]];
      this.near(a, b, (j) => {
        if (j <= i) return;
        const c = points[j];
        const d = points[next[j]];
        if (next[i] === j ? doublesBack(a, b, d) : next[j] === i ? doublesBack(c, a, b) : meet(a, b, c, d)) {
          pairs.push([i, j]);
        }
      });
    });
    return pairs;
  }

  /** A point of a polygon whose direction does not suit its nesting, if there is one. There must be no clashes. */
  misnested(): Point | undefined {
    const { points, next } = this;
    let first = 0;
    for (const polygon of this.polygons) {
      const p = polygon[0];
      let winding = 0;
      this.near(p, [Infinity, p[1]], (i) => {
        if (i >= first && i < first + polygon.length) return;
        const [a, b] = [points[i], points[next[i]]];
        const rises = b[1] > a[1];
        if (a[1] > p[1] !== b[1] > p[1] && side(a, b, p) > 0 === rises) winding += rises ? 1 : -1;
      });
      if (winding !== (runsCounterClockwise(polygon) ? 0 : 1)) return p;
      first += polygon.length;
    }
    return undefined;
  }

  /** Where a ray along a unit vector first leaves the region within `reach`, and the cosine of its incidence there. */
  exit(from: Point, dx: number, dy: number, reach: number): { distance: number; cosine: number } | undefined {
    const { points, next } = this;
    let found: { distance: number; cosine: number } | undefined;
    this.near(from, [from[0] + reach * dx, from[1] + reach * dy], (i) => {
      const a = points[i];
      const ex = points[next[i]][0] - a[0];
      const ey = points[next[i]][1] - a[1];
      const facing = dx * ey - dy * ex;
      if (facing <= 0) return;
      const along = ((a[0] - from[0]) * dy - (a[1] - from[1]) * dx) / facing;
      const distance = ((a[0] - from[0]) * ey - (a[1] - from[1]) * ex) / facing;
      if (Math.abs(along - 0.5) > 0.5 + 1e-9 || distance <= 0 || distance >= (found?.distance ?? reach)) return;
      found = { distance, cosine: facing / Math.sqrt(ex * ex + ey * ey) };
    });
    return found;
  }

  private near(a: Point, b: Point, visit: (edge: number) => void): void {
    this.tree.meeting(Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1]), visit);
  }
}

/** 1 if c lies to the left of the line from a to b, -1 if to the right. The library's y axis points down. */
function side(a: Point, b: Point, c: Point): number {
  return -Math.sign(orient2d(a[0], a[1], b[0], b[1], c[0], c[1]));
}

/** For segments whose boxes meet, which settles the collinear case. */
function meet(a: Point, b: Point, c: Point, d: Point): boolean {
  return side(a, b, c) * side(a, b, d) <= 0 && side(c, d, a) * side(c, d, b) <= 0;
}

function doublesBack(a: Point, b: Point, c: Point): boolean {
  return (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]) <= 0 && side(a, b, c) === 0;
}

/** A simple polygon turns at its leftmost point the way that it runs. */
function runsCounterClockwise(polygon: readonly Point[]): boolean {
  let least = 0;
  polygon.forEach((p, i) => {
    if ((p[0] - polygon[least][0] || p[1] - polygon[least][1]) < 0) least = i;
  });
  return side(polygon.at(least - 1)!, polygon[least], polygon[(least + 1) % polygon.length]) > 0;
}
