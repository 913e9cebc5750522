import type { Contact } from "../../contact/contact.js";
import { widthAt, type Section } from "../../mesh/section.js";
import { OUTWARD, SIDES, type Side } from "./channel.js";
import type { Grid } from "./grid.js";

/** A velocity field on a grid with its nodes at these levels. */
export interface Stream {
  readonly grid: Grid;
  readonly section: Section;
  readonly levels: Float64Array;
  readonly velocity: Float64Array;
}

/** A row follows its streamline until it is this many times thicker or thinner than laid out, so that a dead zone keeps its cells. */
const STRAY = 2;

/** [along, across] the flow: the mean velocity between two nodes times the out-of-plane width. Exact for linear edges. */
function transport({ grid, section, levels, velocity }: Stream, a: number, b: number): [number, number] {
  const { axis, sign } = grid.channel.course.frame;
  const nearA = widthAt(section, 0, (2 * levels[a] + levels[b]) / 3) / 2;
  const nearB = widthAt(section, 0, (levels[a] + 2 * levels[b]) / 3) / 2;
  return [
    sign * (nearA * velocity[2 * a + axis] + nearB * velocity[2 * b + axis]),
    nearA * velocity[2 * a + 1 - axis] + nearB * velocity[2 * b + 1 - axis],
  ];
}

/** The stream function: at each node, the volume that crosses its column below it in a second. */
export function streamFunction(stream: Stream): Float64Array {
  const { grid, levels } = stream;
  const psi = new Float64Array(levels.length);
  for (let i = 0; i < grid.columns; i++) {
    for (let node = grid.node(i, 0); node < grid.node(i, grid.rows); node++) {
      const flux = transport(stream, node, node + 1);
      const run = grid.at(i, levels[node + 1])[0] - grid.at(i, levels[node])[0];
      psi[node + 1] = psi[node] + flux[0] * (levels[node + 1] - levels[node]) - flux[1] * run;
    }
  }
  return psi;
}

/** The same with the inlet's flow through every column, so that both sides are streamlines while they are being found. */
export function balanced(psi: Float64Array, { rows }: Grid): Float64Array {
  return psi.map((value, node) => (value * psi[rows]) / psi[node - (node % (rows + 1)) + rows]);
}

/** The levels at which no metal crosses a free surface, and the rows are streamlines. Nodes that press on a die stay. */
export function streamlined(stream: Stream, psi: Float64Array, contacts: readonly Contact[]): Float64Array {
  const { grid, levels } = stream;
  const { rows } = grid.layout;
  const pressing = new Set(contacts.flatMap(({ active, node }) => (active ? node : [])));
  const [lower, upper] = SIDES.map((side) => freeSurface(stream, side, pressing));
  const next = levels.slice();
  for (let i = 1; i < grid.columns; i++) {
    const first = grid.node(i, 0);
    const thickness = levels[first + grid.rows] - levels[first];
    const shifts = rows.map(
      (part, j) => (levelOf(psi[j], psi, levels, first, grid.rows) - levels[first]) / thickness - part,
    );
    shifts[0] = shifts[grid.rows] = 0;
    // The whole column strays less, so that no row gets thinner than a part of its share, or thicker than a multiple.
    const allowed = rows.slice(1).reduce((least, part, j) => {
      const growth = (shifts[j + 1] - shifts[j]) / (part - rows[j]);
      return Math.min(least, (growth > 0 ? STRAY - 1 : 1 - 1 / STRAY) / Math.abs(growth));
    }, 1);
    rows.forEach((part, j) => (next[first + j] = lower[i] + (part + allowed * shifts[j]) * (upper[i] - lower[i])));
  }
  return next;
}

/** Where the stream function first reaches a value in a column. */
function levelOf(value: number, psi: Float64Array, levels: Float64Array, first: number, rows: number): number {
  let node = first;
  while (node < first + rows - 1 && psi[node + 1] < value) node++;
  const part = (value - psi[node]) / (psi[node + 1] - psi[node]) || 0;
  return levels[node] + Math.min(Math.max(part, 0), 1) * (levels[node + 1] - levels[node]);
}

/** Marches downstream: each free edge is laid along the velocity. */
function freeSurface(stream: Stream, side: Side, pressing: ReadonlySet<number>): number[] {
  const { grid } = stream;
  const { channel, layout } = grid;
  const levels = layout.u.map((_, i) => stream.levels[grid.surfaceNode(side, i)]);
  for (let i = 1; i < grid.columns && !channel.course.mirrored[side]; i++) {
    const node = grid.surfaceNode(side, i);
    const before = grid.surfaceNode(side, i - 1);
    if (pressing.has(node) && pressing.has(before)) continue;
    // The normal of a node on a die already answers for its share of the flow through a free edge.
    const [along, across] = transport(stream, pressing.has(before) ? node : before, pressing.has(node) ? before : node);
    // The surface of a dead zone has no direction.
    const slope = along > 0 ? Math.min(Math.max(across / along, -2), 2) : 0;
    const level = channel.levelAlong(side, grid.at(i - 1, levels[i - 1]), slope, layout.u[i], layout.lean[i]);
    // The first node on a die stays there unless the surface would miss the next one too.
    const beyond = grid.walls[side][i + 1]?.level ?? levels[i];
    if (pressing.has(node) && OUTWARD[side] * (level - beyond) >= 0) continue;
    levels[i] = grid.confined(side, i, level);
  }
  return levels;
}
