import { boxAround, distance, lerp, type Point } from "../../geometry/point.js";

const LEAF = 8;

/** Points in nested discs, to find those near a point or a curve. */
export class PointTree {
  private readonly center: Point;
  private readonly radius: number;
  private readonly halves: readonly PointTree[] = [];
  private readonly members: readonly number[] = [];

  constructor(
    private readonly points: readonly Point[],
    members: number[] = points.map((_, i) => i),
  ) {
    const { min, max } = boxAround(members.map((i) => points[i]));
    this.center = lerp(min, max, 0.5);
    this.radius = distance(min, max) / 2;
    if (members.length <= LEAF) {
      this.members = members;
      return;
    }
    const axis = max[0] - min[0] > max[1] - min[1] ? 0 : 1;
    members.sort((i, j) => points[i][axis] - points[j][axis]);
    const half = members.length >> 1;
    this.halves = [members.slice(0, half), members.slice(half)].map((part) => new PointTree(points, part));
  }

  /** The indices of the points within `reach` of something, given the distance to it. */
  near(distanceTo: (point: Point) => number, reach: number, found: number[] = []): number[] {
    if (distanceTo(this.center) > reach + this.radius) return found;
    for (const half of this.halves) half.near(distanceTo, reach, found);
    for (const i of this.members) if (distanceTo(this.points[i]) <= reach) found.push(i);
    return found;
  }
}
