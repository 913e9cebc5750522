import Delaunator from "delaunator";
import { distance, lerp, type Box, type Point } from "../geometry/point.js";
import type { Segment } from "../geometry/polygon.js";

/** Straight pieces of wall, and a number that tells whose they are. */
export interface Wall {
  readonly owner: number;
  readonly segments: readonly Segment[];
}

/** The owner of four far points that stand for the world outside. */
const OUTSIDE = -1;

/** The part of a segment that lies within a box, if any. */
export function clipped([a, b]: Segment, { min, max }: Box): Segment[] {
  let [enter, leave] = [0, 1];
  for (const axis of [0, 1]) {
    const run = b[axis] - a[axis];
    if (run === 0) {
      if (a[axis] < min[axis] || a[axis] > max[axis]) return [];
      continue;
    }
    const [s, t] = [(min[axis] - a[axis]) / run, (max[axis] - a[axis]) / run];
    [enter, leave] = [Math.max(enter, Math.min(s, t)), Math.min(leave, Math.max(s, t))];
  }
  return enter < leave ? [[lerp(a, b, enter), lerp(a, b, leave)]] : [];
}

/**
 * The plane as some walls divide it: the Delaunay triangles of points set closely along them. A way from triangle to
 * triangle can cross a wall only through a side no longer than the spacing, so the longer sides are the doors. The
 * walls may therefore be open, overlap or cross. Side 3t + k of triangle t runs from its corner k to the next.
 */
export class Rooms {
  readonly count: number;
  private readonly coordinates: number[] = [];
  private readonly owners: number[] = [];
  private readonly corners: Uint32Array;
  private readonly twins: Int32Array;

  /** The walls lie within `box`. */
  constructor(
    walls: readonly Wall[],
    { min, max }: Box,
    readonly spacing: number,
  ) {
    const add = (x: number, y: number, owner: number): void => {
      this.coordinates.push(x, y);
      this.owners.push(owner);
    };
    for (const { owner, segments } of walls) {
      segments.forEach(([a, b], i) => {
        const steps = Math.ceil(distance(a, b) / spacing);
        const joined = i > 0 && distance(segments[i - 1][1], a) < 1e-6 * spacing;
        for (let k = joined ? 1 : 0; k <= steps; k++) {
          const t = k && k / steps;
          add(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), owner);
        }
      });
    }
    const margin = distance(min, max);
    for (const x of [min[0] - margin, max[0] + margin])
      for (const y of [min[1] - margin, max[1] + margin]) add(x, y, OUTSIDE);
    const { triangles, halfedges } = new Delaunator(Float64Array.from(this.coordinates));
    this.corners = triangles;
    this.twins = halfedges;
    this.count = triangles.length / 3;
  }

  /** The point at which a side starts, and its owner. */
  point(side: number): Point {
    return [this.coordinates[2 * this.corners[side]], this.coordinates[2 * this.corners[side] + 1]];
  }

  owner(side: number): number {
    return this.owners[this.corners[side]];
  }

  /** The next side of the same triangle, which starts where this one ends. */
  following(side: number): number {
    return side % 3 === 2 ? side - 2 : side + 1;
  }

  length(side: number): number {
    const { coordinates, corners } = this;
    const a = 2 * corners[side];
    const b = 2 * corners[this.following(side)];
    return Math.sqrt((coordinates[b] - coordinates[a]) ** 2 + (coordinates[b + 1] - coordinates[a + 1]) ** 2);
  }

  /** The triangle that a side leads to, or -1 if it is no door. */
  through(side: number): number {
    return this.twins[side] >= 0 && this.length(side) > 1.01 * this.spacing ? Math.floor(this.twins[side] / 3) : -1;
  }

  isOutside(triangle: number): boolean {
    const side = 3 * triangle;
    return this.owner(side) === OUTSIDE || this.owner(side + 1) === OUTSIDE || this.owner(side + 2) === OUTSIDE;
  }

  centre(triangle: number): Point {
    return lerp(this.point(3 * triangle), lerp(this.point(3 * triangle + 1), this.point(3 * triangle + 2), 0.5), 2 / 3);
  }

  area(triangle: number): number {
    const [x, y] = this.point(3 * triangle);
    return Math.abs(this.leftness(3 * triangle + 1, x, y)) / 2;
  }

  /** The triangle that holds a point within the box, or -1 if round-off leaves it none. */
  triangleAt([x, y]: Point): number {
    // The triangles run clockwise.
    for (let side = 0; side < this.corners.length; side += 3) {
      if (this.leftness(side, x, y) > 0 || this.leftness(side + 1, x, y) > 0 || this.leftness(side + 2, x, y) > 0)
        continue;
      if (this.area(side / 3) > 0) return side / 3;
    }
    return -1;
  }

  /** The triangles of each space that the walls close off from the outside. */
  enclosed(): number[][] {
    const seen = new Uint8Array(this.count);
    const rooms: number[][] = [];
    for (let first = 0; first < this.count; first++) {
      if (seen[first]) continue;
      seen[first] = 1;
      const room = [first];
      for (const triangle of room) {
        for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
          const next = this.through(side);
          if (next < 0 || seen[next]) continue;
          seen[next] = 1;
          room.push(next);
        }
      }
      if (room.length > 1 && !room.some((triangle) => this.isOutside(triangle))) rooms.push(room);
    }
    return rooms;
  }

  private leftness(side: number, x: number, y: number): number {
    const { coordinates: at, corners } = this;
    const a = 2 * corners[side];
    const b = 2 * corners[this.following(side)];
    return (at[b] - at[a]) * (y - at[a + 1]) - (at[b + 1] - at[a + 1]) * (x - at[a]);
  }
}
