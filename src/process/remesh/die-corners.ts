import { faceOf } from "../../contact/face.js";
import { Chain } from "../../geometry/chain.js";
import type { Point } from "../../geometry/point.js";
import type { Shape } from "../../geometry/shape.js";
import type { Mesh } from "../../mesh/mesh.js";
import type { SizeSource } from "../../mesh/outline.js";
import { surfaceOf } from "../../mesh/surface.js";
import { mirrorPlanes } from "../mirrors.js";
import type { Model } from "../model.js";
import type { State } from "../state.js";
import { resolutionOf, type Resolution } from "./resolution.js";

/** The most that a die should turn along one edge of the mesh (25°). */
const TURN_PER_EDGE = 0.44;
/** Metal is refined while it is within this many cells of travel from a corner, so that the mesh lasts some steps. */
const LOOKAHEAD = 3;
const GRADING = 0.2;

type EdgeSize = SizeSource & { readonly edge: number };

/** How far ahead an edge looks, in its travel past the die and in time, and the size above which it needs nothing. */
interface Outlook {
  readonly travel: number;
  readonly time: number;
  readonly coarsest: number;
}

/** The bends of a die, in its own frame, each with the longest edge that follows it well. */
function bendsOf(shape: Shape, { cell, finest, cut }: Resolution): SizeSource[] {
  const fits = (edge: number, turn: number): boolean => turn <= TURN_PER_EDGE && edge * turn <= 2 * cut;
  const longest = (least: number, turnWithin: (edge: number) => number): number => {
    let edge = least;
    while (edge < 1.5 * cell && fits(1.15 * edge, turnWithin(1.15 * edge))) edge *= 1.15;
    return edge;
  };
  if (shape.kind === "circle") {
    const size = longest(finest, (edge) => edge / shape.radius);
    const count = size < 1.5 * cell ? Math.ceil((2 * Math.PI * shape.radius) / size) : 0;
    return Array.from({ length: count }, (_, i) => {
      const angle = (2 * Math.PI * i) / count;
      return {
        x: shape.center[0] + shape.radius * Math.cos(angle),
        y: shape.center[1] + shape.radius * Math.sin(angle),
        size,
      };
    });
  }
  const chain = new Chain(shape.points, shape.closed);
  const turns = shape.points.map((_, i) => chain.turnAt(i));
  const bends: SizeSource[] = [];
  shape.points.forEach(([x, y], i) => {
    const turnWithin = (edge: number): number => {
      let total = Math.abs(turns[i]);
      for (let j = i - 1; j >= 0 && chain.arc[i] - chain.arc[j] < edge / 2; j--) total += Math.abs(turns[j]);
      for (let j = i + 1; j < turns.length && chain.arc[j] - chain.arc[i] < edge / 2; j++) total += Math.abs(turns[j]);
      return total;
    };
    // An edge bridges a hollow without harm, so hollows need less. The ends of an open profile are sharp corners.
    const end = !shape.closed && (i === 0 || i === turns.length - 1);
    const size = end ? finest : longest(turns[i] > 0 ? finest : 2 * finest, turnWithin);
    const last = bends.at(-1);
    const covered = last && last.size <= size && Math.hypot(x - last.x, y - last.y) < size / 2;
    if (size < 1.5 * cell && !covered) bends.push({ x, y, size });
  });
  return bends;
}

const known = new WeakMap<Model, SizeSource[][]>();

/** The bends of every die. One on a plane of symmetry, or beyond it, bends no metal and is left out. */
function dieBends(model: Model): SizeSource[][] {
  let bends = known.get(model);
  if (bends) return bends;
  const resolution = resolutionOf(model, model);
  const planes = mirrorPlanes(model);
  bends = model.dies.map(({ shape, velocity }) =>
    bendsOf(shape, resolution).filter(({ x, y }) =>
      planes.every(
        ({ axis, level, side }) => velocity[axis] !== 0 || side * ([x, y][axis] - level) > 1e-6 * resolution.size,
      ),
    ),
  );
  known.set(model, bends);
  return bends;
}

/** For each surface edge that is at a bend of a die, or within `lookahead` cells of travel from one: the size it needs. */
export function cornerSizes(model: Model, state: State, velocity: Float64Array, lookahead = LOOKAHEAD): EdgeSize[] {
  const { cell, clearance } = resolutionOf(model, state);
  const outlook = { travel: lookahead * cell, time: model.stop.time - state.time, coarsest: 1.5 * cell };
  const sources: EdgeSize[] = [];
  dieBends(model).forEach((all, d) => {
    const [travelX, travelY] = state.dieTravel[d];
    // No metal passes a corner that is buried in another die, or runs along one.
    const bends = all
      .map(({ x, y, size }) => ({ x: x + travelX, y: y + travelY, size }))
      .filter(({ x, y }) =>
        model.dies.every(({ shape }, other) => {
          const [dx, dy] = state.dieTravel[other];
          return other === d || (faceOf(shape).tangent(x - dx, y - dy, 2 * cell)?.gap ?? Infinity) > clearance;
        }),
      );
    if (bends.length === 0) return;
    for (const edge of surfaceOf(state.mesh).nodes) {
      const source = sizeOfEdge(state.mesh, edge, velocity, model.dies[d].velocity, bends, outlook);
      if (source) sources.push(source);
    }
  });
  return sources;
}

/** The least size that any of a die's bends asks of an edge, if that is below the coarsest. */
function sizeOfEdge(
  mesh: Mesh,
  edge: number,
  velocity: Float64Array,
  dieVelocity: Point,
  bends: readonly SizeSource[],
  outlook: Outlook,
): EdgeSize | undefined {
  const { points } = mesh;
  const a = 2 * edge;
  const b = 2 * surfaceOf(mesh).next[edge];
  const ex = points[b] - points[a];
  const ey = points[b + 1] - points[a + 1];
  const vx = (velocity[a] + velocity[b]) / 2 - dieVelocity[0];
  const vy = (velocity[a + 1] + velocity[b + 1]) / 2 - dieVelocity[1];
  const squaredSpeed = vx * vx + vy * vy;
  const speed = Math.sqrt(squaredSpeed);
  const horizon = Math.min(outlook.time, outlook.travel / speed || 0);
  // A bend further than this from the start of the edge asks for nothing.
  const reach = Math.sqrt(ex * ex + ey * ey) + outlook.travel + outlook.coarsest / Math.min(4 * GRADING, 1);
  let best: EdgeSize | undefined;
  for (let i = 0; i < bends.length; i++) {
    const bend = bends[i];
    const px = bend.x - points[a];
    const py = bend.y - points[a + 1];
    if (px * px + py * py > reach * reach) continue;
    // The time at which the edge passes the bend, and then its nearest point.
    const time = Math.min(Math.max(((px - ex / 2) * vx + (py - ey / 2) * vy) / squaredSpeed || 0, 0), horizon);
    const qx = px - time * vx;
    const qy = py - time * vy;
    const along = Math.min(Math.max((qx * ex + qy * ey) / (ex * ex + ey * ey), 0), 1);
    const apart = Math.sqrt((qx - along * ex) ** 2 + (qy - along * ey) ** 2);
    const size = bend.size + 4 * GRADING * Math.max(apart - bend.size, 0) + (GRADING / 4) * time * speed;
    if (size < (best ? best.size : outlook.coarsest))
      best = { x: points[a] + along * ex, y: points[a + 1] + along * ey, size, edge };
  }
  return best;
}
