import type { Mesh } from "../mesh.js";

const SWEEPS = 8;
const POLISHES = 6;
/** A node has settled once it moves by less than this part of a cell. */
const SETTLED = 0.01;
/** The quality below which a corner is worth polishing: the sine of 46°. */
const GOOD = 0.72;
/** A right-angled corner counts as perfect up to an aspect ratio of about three. */
const ASPECT_ALLOWANCE = 1.7;

/** Improves a new mesh in place by moving all nodes but the first `fixed`. A convex cell stays convex. */
export function smooth(mesh: Mesh, fixed: number): void {
  const smoother = new Smoother(mesh, fixed);
  smoother.sweep(POLISHES, (node) => smoother.polish(node, 0.05));
  smoother.sweep(SWEEPS, (node) => smoother.relax(node));
  smoother.sweep(POLISHES, (node) => smoother.polish(node, GOOD));
}

/** The quality of a cell's worst corner: 1 at best, and positive only if the cell is strictly convex. */
export function cellQuality({ points, cells }: Mesh, cell: number): number {
  let worst = 1;
  for (let k = 0; k < 4; k++) {
    const a = cells[4 * cell + k];
    const b = cells[4 * cell + ((k + 1) & 3)];
    const c = cells[4 * cell + ((k + 3) & 3)];
    worst = Math.min(worst, cornerQuality(points, 2 * a, 2 * b, 2 * c));
  }
  return worst;
}

/** The sine of the angle at a between b and c, or less if the two sides are very unequal. */
function cornerQuality(points: Float64Array, a: number, b: number, c: number): number {
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  const vx = points[c] - points[a];
  const vy = points[c + 1] - points[a + 1];
  const uu = ux * ux + uy * uy;
  const vv = vx * vx + vy * vy;
  return (ux * vy - uy * vx) / Math.max(Math.sqrt(uu * vv), (uu + vv) / (2 * ASPECT_ALLOWANCE)) || 0;
}

class Smoother {
  private readonly points: Float64Array;
  /** For each cell at a node, the offsets in `points` of its other three nodes, counter-clockwise. */
  private readonly around: Int32Array;
  private readonly first: Int32Array;
  /** The gradient and Hessian that `relax` gathers: x, y, xx, xy, yy. */
  private readonly sums = new Float64Array(5);

  constructor(
    { points, cells }: Mesh,
    private readonly fixed: number,
  ) {
    this.points = points;
    const first = (this.first = new Int32Array(points.length / 2 + 1));
    for (let i = 0; i < cells.length; i++) first[cells[i]] += 3;
    for (let node = 1; node < first.length; node++) first[node] += first[node - 1];
    this.around = new Int32Array(3 * cells.length);
    for (let i = 0; i < cells.length; i++) {
      for (let k = 3; k > 0; k--) this.around[--first[cells[i]]] = 2 * cells[(i & ~3) | ((i + k) & 3)];
    }
  }

  /** Visits every free node, and then again those beside one that moved. */
  sweep(times: number, move: (node: number) => boolean): void {
    const { first, around } = this;
    const due = new Uint8Array(first.length - 1).fill(1);
    for (let pass = 0; pass < times; pass++) {
      for (let node = this.fixed; node < due.length; node++) {
        if (!due[node]) continue;
        due[node] = 0;
        if (move(node)) for (let i = first[node]; i < first[node + 1]; i++) due[around[i] >> 1] = 1;
      }
    }
  }

  /**
   * One Newton step on Σq², where q = (|u|² + |v|²)/(u × v) for the sides u and v of each corner that the node shapes.
   * It is convex, least for squares, and grows without bound as a corner flattens.
   */
  relax(node: number): boolean {
    const { points, sums } = this;
    const energy = this.energy(node, true);
    if (energy === Infinity) return false;
    const determinant = sums[2] * sums[4] - sums[3] * sums[3];
    const dx = (sums[3] * sums[1] - sums[4] * sums[0]) / determinant;
    const dy = (sums[3] * sums[0] - sums[2] * sums[1]) / determinant;
    if (!(dx * dx + dy * dy > (SETTLED * this.shortestSide(node)) ** 2)) return false;
    const x = points[2 * node];
    const y = points[2 * node + 1];
    // Overshooting speeds up the slow, smooth part of the motion.
    for (let part = 1.4; part > 0.1; part /= 2) {
      this.place(node, x + part * dx, y + part * dy);
      if (this.energy(node, false) < energy) return true;
    }
    this.place(node, x, y);
    return false;
  }

  /** Raises the worst corner that a node shapes towards a quality, by a compass search. This also untangles. */
  polish(node: number, enough: number): boolean {
    const start = this.worst(node);
    if (start >= enough) return false;
    let [best, x, y] = [start, this.points[2 * node], this.points[2 * node + 1]];
    let step = this.shortestSide(node) / 5;
    for (let round = 0, halvings = 0; round < 10 && halvings < 4 && best < enough; round++) {
      const [fromX, fromY] = [x, y];
      for (let k = 0; k < 8; k++) {
        this.place(node, fromX + step * COMPASS[k], fromY + step * COMPASS[(k + 6) & 7]);
        const quality = this.worst(node);
        if (quality <= best + 1e-3 * Math.abs(best)) continue;
        best = quality;
        x = this.points[2 * node];
        y = this.points[2 * node + 1];
      }
      if (x !== fromX || y !== fromY) continue;
      step /= 2;
      halvings++;
    }
    this.place(node, x, y);
    return best > start;
  }

  private place(node: number, x: number, y: number): void {
    this.points[2 * node] = x;
    this.points[2 * node + 1] = y;
  }

  private shortestSide(node: number): number {
    const { points, around, first } = this;
    let least = Infinity;
    for (let i = first[node]; i < first[node + 1]; i += 3) {
      const dx = points[around[i]] - points[2 * node];
      const dy = points[around[i] + 1] - points[2 * node + 1];
      least = Math.min(least, dx * dx + dy * dy);
    }
    return Math.sqrt(least);
  }

  private worst(node: number): number {
    const { points, around, first } = this;
    let least = 1;
    for (let i = first[node]; i < first[node + 1]; i += 3) {
      least = Math.min(
        least,
        cornerQuality(points, 2 * node, around[i], around[i + 2]),
        cornerQuality(points, around[i], around[i + 1], 2 * node),
        cornerQuality(points, around[i + 2], 2 * node, around[i + 1]),
      );
    }
    return least;
  }

  private energy(node: number, withSlopes: boolean): number {
    const { points, around, first, sums } = this;
    const x = points[2 * node];
    const y = points[2 * node + 1];
    let energy = 0;
    let byX = 0;
    let byY = 0;
    let byXX = 0;
    let byXY = 0;
    let byYY = 0;
    for (let i = first[node]; i < first[node + 1]; i += 3) {
      // Each of the three corners is a triangle of the node and two others, a and b, taken counter-clockwise.
      for (let k = 0; k < 3; k++) {
        const a = around[k === 2 ? i + 1 : i];
        const b = around[k === 1 ? i + 1 : i + 2];
        const ax = points[a] - x;
        const ay = points[a + 1] - y;
        const bx = points[b] - x;
        const by = points[b + 1] - y;
        const cross = ax * by - ay * bx;
        if (cross <= 0) return Infinity;
        const hasA = k === 2 ? 0 : 1;
        const hasB = k === 1 ? 0 : 1;
        const far = k === 0 ? 0 : (bx - ax) * (bx - ax) + (by - ay) * (by - ay);
        const inverse = 1 / cross;
        const q = (hasA * (ax * ax + ay * ay) + hasB * (bx * bx + by * by) + far) * inverse;
        energy += q * q;
        if (!withSlopes) continue;
        const jx = (ay - by) * inverse;
        const jy = (bx - ax) * inverse;
        const qx = -2 * (hasA * ax + hasB * bx) * inverse - q * jx;
        const qy = -2 * (hasA * ay + hasB * by) * inverse - q * jy;
        const bend = 2 * (hasA + hasB) * inverse;
        byX += q * qx;
        byY += q * qy;
        byXX += qx * qx + q * (bend - 2 * qx * jx);
        byXY += qx * qy - q * (qx * jy + qy * jx);
        byYY += qy * qy + q * (bend - 2 * qy * jy);
      }
    }
    sums[0] = byX;
    sums[1] = byY;
    sums[2] = byXX;
    sums[3] = byXY;
    sums[4] = byYY;
    return energy;
  }
}

/** The cosines of eight evenly spaced directions. */
const COMPASS = [1, Math.SQRT1_2, 0, -Math.SQRT1_2, -1, -Math.SQRT1_2, 0, Math.SQRT1_2];
