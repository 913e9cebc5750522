import { after, before, type Triangulation } from "./triangulation.js";

const DEGREE = Math.PI / 180;
/** Smoothing can close an angle that is up to this wide. */
const WIDEST_ANGLE = 160 * DEGREE;
/** What a perfect square is worth, against a cost of the squared errors of a quadrilateral's angles in radians. */
const PAIR_WORTH = 2.4;
/** The most pairs that are undone to find a partner for a lone triangle. */
const LONGEST_CHAIN = 5;

/** Gives a second triangle to each boundary node that is too blunt to be the corner of one cell. */
export function splitBluntEars(mesh: Triangulation, blunt: readonly boolean[]): void {
  const { origin, twin, x, y } = mesh;
  for (let edge = 0; edge < origin.length; edge++) {
    if (twin[edge] >= 0 || twin[before(edge)] >= 0 || !blunt[origin[edge]]) continue;
    const base = after(edge);
    // If the triangle beyond has a wall too, flipping would only move the ear along.
    if (mesh.canFlip(base) && twin[after(twin[base])] >= 0 && twin[before(twin[base])] >= 0) {
      mesh.flip(base);
    } else {
      const [a, b, c] = [origin[edge], origin[after(edge)], origin[before(edge)]];
      const [px, py] = [x, y].map((v) => v[a] + (v[b] - v[a] + (v[c] - v[a])) / 3);
      const inside = mesh.side(a, b, px, py) > 0 && mesh.side(b, c, px, py) > 0 && mesh.side(c, a, px, py) > 0;
      if (inside) mesh.split(mesh.addNode(px, py), Math.floor(edge / 3));
    }
  }
}

/**
 * Matches triangles into convex quadrilaterals: the squarest first, and then along alternating chains from each triangle
 * left over, wherever that gains. Gives, for each triangle, the half-edge that it shares with its partner, or -1.
 */
export function pairTriangles(mesh: Triangulation, blunt: readonly boolean[]): Int32Array {
  const { twin } = mesh;
  const worth = pairWorths(mesh, blunt);
  const shared = new Int32Array(twin.length / 3).fill(-1);
  const owner = (edge: number): number => Math.floor(edge / 3);
  const join = (edge: number): void => {
    shared[owner(edge)] = edge;
    shared[owner(twin[edge])] = twin[edge];
  };
  const candidates: number[] = [];
  for (let edge = 0; edge < twin.length; edge++) if (twin[edge] > edge && worth[edge] > 0) candidates.push(edge);
  candidates.sort((a, b) => worth[b] - worth[a]);
  for (const edge of candidates) if (shared[owner(edge)] < 0 && shared[owner(twin[edge])] < 0) join(edge);

  const onChain = new Uint8Array(shared.length);
  const chain: number[] = [];
  let best = { gain: 0, chain: [] as number[], freed: -1 };
  const extend = (triangle: number, gain: number): void => {
    onChain[triangle] = 1;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (worth[edge] <= 0 || edge === shared[triangle] || onChain[owner(twin[edge])]) continue;
      const partner = owner(twin[edge]);
      const undone = shared[partner];
      const freed = undone < 0 ? -1 : owner(twin[undone]);
      const total = gain + worth[edge] - (undone < 0 ? 0 : worth[undone]);
      chain.push(edge);
      if (total > best.gain + 1e-6) best = { gain: total, chain: [...chain], freed };
      onChain[partner] = 1;
      if (freed >= 0 && chain.length <= LONGEST_CHAIN && total > -PAIR_WORTH) extend(freed, total);
      onChain[partner] = 0;
      chain.pop();
    }
    onChain[triangle] = 0;
  };
  for (let triangle = 0; triangle < shared.length; triangle++) {
    if (shared[triangle] >= 0) continue;
    best = { gain: 0, chain: [], freed: -1 };
    extend(triangle, 0);
    best.chain.forEach(join);
    if (best.freed >= 0) shared[best.freed] = -1;
  }
  return shared;
}

/** By half-edge: what it is worth to remove it, or zero if that would leave a poor quadrilateral. */
function pairWorths(mesh: Triangulation, blunt: readonly boolean[]): Float64Array {
  const { twin } = mesh;
  const angles = twin.map((_, edge) => angleAt(mesh, edge));
  const worth = new Float64Array(twin.length);
  const error = (angle: number): number => (angle - Math.PI / 2) ** 2;
  /** The cost of the corner at which a diagonal starts, and of the next one clockwise. */
  const cost = (edge: number): number => {
    const merged = angles[edge] + angles[after(twin[edge])];
    const atWalls = twin[before(edge)] < 0 && twin[after(twin[edge])] < 0;
    if (merged > WIDEST_ANGLE || (atWalls && blunt[mesh.origin[edge]])) return Infinity;
    return error(merged) + error(angles[before(edge)]);
  };
  for (let edge = 0; edge < twin.length; edge++) {
    if (twin[edge] < edge) continue;
    // Rounding makes equal shapes tie exactly, whatever the scale and position.
    const value = Math.round(1e4 * (PAIR_WORTH - cost(edge) - cost(twin[edge]))) / 1e4;
    worth[edge] = worth[twin[edge]] = Math.max(value, 0);
  }
  return worth;
}

/** The angle of a triangle where a half-edge starts. */
function angleAt({ origin, x, y }: Triangulation, edge: number): number {
  const a = origin[edge];
  const ux = x[origin[after(edge)]] - x[a];
  const uy = y[origin[after(edge)]] - y[a];
  const vx = x[origin[before(edge)]] - x[a];
  const vy = y[origin[before(edge)]] - y[a];
  return Math.atan2(Math.abs(ux * vy - uy * vx), ux * vx + uy * vy);
}
