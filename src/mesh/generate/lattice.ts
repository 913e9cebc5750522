import type { SizeField } from "./size-field.js";
import { after, type Triangulation } from "./triangulation.js";

/** These are in steps of the lattice. A new node keeps other nodes out of a square of this half-width. */
const NODE_CLEARANCE = 0.68;
const WALL_CLEARANCE = 0.55;
/** How far a new node may shift to line up with the row beside it. */
const ROW_SHIFT = 0.28;
const NEIGHBOURHOOD = 1.35;

/**
 * Fills a triangulated boundary with nodes two cells apart. Each node in turn proposes four neighbours along the arms
 * of its cross, which starts parallel to the boundary, so square rows advance from all sides until they meet.
 * Returns false if there would be more than `most` nodes.
 */
export function fillWithLattice(mesh: Triangulation, next: readonly number[], field: SizeField, most: number): boolean {
  return new Front(mesh, next, field).advance(most);
}

class Front {
  /** By node: the direction of an arm of its cross, and the step of the lattice. */
  private readonly angles: number[] = [];
  private readonly steps: number[] = [];
  /** What `survey` found. */
  private readonly near: number[] = [];
  private wallDistance = 0;
  private surveys = 0;
  private readonly nodeSeen: number[] = [];
  private triangleSeen = new Int32Array(0);
  private readonly pending: number[] = [];

  constructor(
    private readonly mesh: Triangulation,
    next: readonly number[],
    private readonly field: SizeField,
  ) {
    const { x, y } = mesh;
    const headings = next.map((to, from) => Math.atan2(y[to] - y[from], x[to] - x[from]));
    for (let node = 0; node < next.length; node++) {
      this.angles.push(0);
      this.steps.push(2 * field(x[node], y[node]));
      this.nodeSeen.push(0);
    }
    next.forEach((to, from) => (this.angles[to] = headings[from] + twist(headings[from], headings[to]) / 2));
  }

  advance(most: number): boolean {
    const { x } = this.mesh;
    for (let node = 0; node < x.length; node++) {
      if (x.length > most) return false;
      const dx = Math.cos(this.angles[node]);
      const dy = Math.sin(this.angles[node]);
      this.propose(node, dx, dy);
      this.propose(node, -dy, dx);
      this.propose(node, -dx, -dy);
      this.propose(node, dy, -dx);
    }
    return true;
  }

  private propose(parent: number, dx: number, dy: number): void {
    const { mesh, angles, steps, near } = this;
    const { x, y } = mesh;
    let step = steps[parent];
    let px = x[parent] + step * dx;
    let py = y[parent] + step * dy;
    let triangle = mesh.locate(mesh.leaving[parent], px, py);
    if (triangle < 0) return;
    // Most proposals fall on a node that is there already.
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const node = mesh.origin[edge];
      if (Math.max(Math.abs(x[node] - px), Math.abs(y[node] - py)) < 0.3 * step) return;
    }
    const ownStep = 2 * this.field(px, py);
    this.survey(triangle, px, py, NEIGHBOURHOOD * step);
    step = (step + ownStep) / 2;
    px = x[parent] + step * dx;
    py = y[parent] + step * dy;

    let shift = 0;
    let beside = 0;
    let turn = 0;
    let weights = 0;
    for (const node of near) {
      const ahead = ((x[node] - px) * dx + (y[node] - py) * dy) / step;
      const aside = ((y[node] - py) * dx - (x[node] - px) * dy) / step;
      const squared = ahead * ahead + aside * aside;
      if (squared > 2.5) continue;
      const skew = twist(angles[parent], angles[node]);
      const weight = Math.cos(2 * skew) / (squared + 0.5);
      turn += weight * skew;
      weights += weight;
      // A curved row runs between two nodes in the mean direction of their crosses.
      const offset = ahead + (aside * skew) / 2;
      if (Math.abs(offset) < ROW_SHIFT && Math.abs(aside) < NEIGHBOURHOOD && Math.abs(skew) < 0.3) {
        shift += offset;
        beside++;
      }
    }
    if (beside > 0) {
      px += (shift / beside) * step * dx;
      py += (shift / beside) * step * dy;
    }
    for (const node of near) {
      const ahead = Math.abs((x[node] - px) * dx + (y[node] - py) * dy);
      const aside = Math.abs((y[node] - py) * dx - (x[node] - px) * dy);
      if (Math.max(ahead, aside) < (NODE_CLEARANCE * (ownStep + steps[node])) / 2) return;
    }
    triangle = mesh.locate(3 * triangle, px, py);
    if (triangle < 0) return;
    this.survey(triangle, px, py, WALL_CLEARANCE * ownStep);
    if (this.wallDistance < WALL_CLEARANCE * ownStep) return;

    mesh.insert(mesh.addNode(px, py), triangle);
    angles.push(angles[parent] + (weights > 0 ? turn / weights : 0));
    steps.push(ownStep);
    this.nodeSeen.push(0);
  }

  /** Finds the nodes of the triangles within reach of a point, and the nearest wall among their sides. */
  private survey(triangle: number, px: number, py: number, reach: number): void {
    const { near, nodeSeen, pending } = this;
    const { origin, twin, x, y } = this.mesh;
    const mark = ++this.surveys;
    if (3 * this.triangleSeen.length < origin.length) this.triangleSeen = new Int32Array(origin.length);
    this.triangleSeen[triangle] = mark;
    near.length = 0;
    this.wallDistance = Infinity;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      pending.push(edge);
      near.push(origin[edge]);
      nodeSeen[origin[edge]] = mark;
    }
    for (let edge = pending.pop(); edge !== undefined; edge = pending.pop()) {
      const a = origin[edge];
      const b = origin[after(edge)];
      const ex = x[b] - x[a];
      const ey = y[b] - y[a];
      const along = Math.min(Math.max(((px - x[a]) * ex + (py - y[a]) * ey) / (ex * ex + ey * ey), 0), 1);
      const squared = (x[a] + along * ex - px) ** 2 + (y[a] + along * ey - py) ** 2;
      if (squared > reach * reach) continue;
      if (twin[edge] < 0) {
        this.wallDistance = Math.min(this.wallDistance, Math.sqrt(squared));
        continue;
      }
      const onward = after(twin[edge]);
      const apex = origin[after(onward)];
      const entered = Math.floor(onward / 3);
      if (nodeSeen[apex] !== mark) near.push(apex);
      nodeSeen[apex] = mark;
      if (this.triangleSeen[entered] !== mark) pending.push(onward, after(onward));
      this.triangleSeen[entered] = mark;
    }
  }
}

/** The least rotation that lays one cross on another. */
function twist(from: number, to: number): number {
  const quarters = (to - from) / (Math.PI / 2);
  // The tie at 45° is moved a little, so that round-off does not decide it at a chamfer.
  return (quarters - Math.round(quarters - 1e-6)) * (Math.PI / 2);
}
