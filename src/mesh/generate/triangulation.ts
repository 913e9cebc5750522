import { incircle, orient2d } from "robust-predicates";

export function after(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

export function before(edge: number): number {
  return edge % 3 === 0 ? edge + 2 : edge - 1;
}

/**
 * A Delaunay triangulation that takes points one at a time and never flips a wall, with exact predicates. Triangle t has
 * the half-edges 3t to 3t + 2, counter-clockwise.
 */
export class Triangulation {
  readonly x: number[] = [];
  readonly y: number[] = [];
  /** By half-edge: the node at which it starts, and the opposite half-edge or -1 at a wall. */
  origin: number[] = [];
  twin: number[] = [];
  /** By node: a half-edge that starts there. */
  readonly leaving: number[] = [];

  addNode(x: number, y: number): number {
    this.x.push(x);
    this.y.push(y);
    return this.leaving.push(-1) - 1;
  }

  /** Positive if a point lies to the left of the line from node a to node b. The library's y axis points down. */
  side(a: number, b: number, px: number, py: number): number {
    return -orient2d(this.x[a], this.y[a], this.x[b], this.y[b], px, py);
  }

  /** Walks from the triangle of a half-edge to the one that holds a point. Gives -1 if a wall is in the way. */
  locate(start: number, px: number, py: number): number {
    const { origin, twin } = this;
    let triangle = Math.floor(start / 3);
    // Among walls the walk can go round in a circle, so it is limited.
    for (let step = 0; step < origin.length; step++) {
      let blocked = false;
      let onward = -1;
      for (let k = 0; k < 3 && onward < 0; k++) {
        const edge = 3 * triangle + ((k + step) % 3);
        if (this.side(origin[edge], origin[after(edge)], px, py) >= 0) continue;
        onward = twin[edge];
        blocked = true;
      }
      if (onward < 0) return blocked ? -1 : triangle;
      triangle = Math.floor(onward / 3);
    }
    return -1;
  }

  /** Joins a node to the triangle that holds it. If it lies on a side, the flat triangle that results is flipped away. */
  insert(node: number, triangle: number): void {
    const doubtful = this.split(node, triangle);
    for (let edge = doubtful.pop(); edge !== undefined; edge = doubtful.pop()) {
      if (this.isDelaunay(edge)) continue;
      const other = this.twin[edge];
      this.flip(edge);
      doubtful.push(edge, after(other));
    }
  }

  /** Divides a triangle in three at a node inside it, and gives the three outer half-edges. */
  split(node: number, triangle: number): number[] {
    const { origin, twin } = this;
    const e = 3 * triangle;
    const f = origin.length;
    const g = f + 3;
    const a = origin[e];
    const b = origin[e + 1];
    const c = origin[e + 2];
    origin.push(b, c, node, c, a, node);
    twin.push(-1, -1, -1, -1, -1, -1);
    origin[e + 2] = node;
    this.link(f, twin[e + 1]);
    this.link(g, twin[e + 2]);
    this.link(e + 1, f + 2);
    this.link(f + 1, g + 2);
    this.link(g + 1, e + 2);
    this.leaving[b] = f;
    this.leaving[c] = g;
    this.leaving[node] = e + 2;
    return [e, f, g];
  }

  /** Flips edges until all are Delaunay. */
  legalise(): void {
    const doubtful = this.twin.map((_, edge) => edge);
    for (let edge = doubtful.pop(); edge !== undefined; edge = doubtful.pop()) {
      if (this.isDelaunay(edge)) continue;
      const other = this.twin[edge];
      this.flip(edge);
      doubtful.push(edge, after(edge), other, after(other));
    }
  }

  /** Whether the two triangles at an edge make a strictly convex quadrilateral. */
  canFlip(edge: number): boolean {
    const { origin, twin, x, y } = this;
    if (twin[edge] < 0) return false;
    const [a, b, c, d] = [origin[edge], origin[after(edge)], origin[before(edge)], origin[before(twin[edge])]];
    return this.side(c, d, x[b], y[b]) > 0 && this.side(c, d, x[a], y[a]) < 0;
  }

  /** Turns abc and bad, where the edge runs from a to b, into dbc and cad. The new diagonal is `before(edge)`. */
  flip(edge: number): void {
    const { origin, twin, leaving } = this;
    const other = twin[edge];
    const edgeBefore = before(edge);
    const otherBefore = before(other);
    leaving[origin[edge]] = after(other);
    leaving[origin[other]] = after(edge);
    origin[edge] = origin[otherBefore];
    origin[other] = origin[edgeBefore];
    this.link(edge, twin[otherBefore]);
    this.link(other, twin[edgeBefore]);
    this.link(edgeBefore, otherBefore);
  }

  private isDelaunay(edge: number): boolean {
    const { origin, twin, x, y } = this;
    if (twin[edge] < 0) return true;
    const a = origin[edge];
    const b = origin[after(edge)];
    const c = origin[before(edge)];
    const d = origin[before(twin[edge])];
    return incircle(x[a], y[a], x[b], y[b], x[c], y[c], x[d], y[d]) <= 0;
  }

  private link(edge: number, other: number): void {
    this.twin[edge] = other;
    if (other >= 0) this.twin[other] = edge;
  }
}
