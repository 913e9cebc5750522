import type { Point } from "../geometry/point.js";
import { nodeCount, pointOf, type Mesh } from "./mesh.js";

/** The boundary of a mesh, walked with the metal on the left. An edge is named by the node at which it starts. */
export interface Surface {
  /** Every boundary node, loop after loop, in walking order. */
  readonly nodes: Int32Array;
  /** The closed loops, as views of `nodes`. Holes run clockwise. */
  readonly loops: readonly Int32Array[];
  /** By node: the next and the previous node of its loop, or -1 in the interior. */
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** By node: the cell that owns the edge from it to the next. */
  readonly cell: Int32Array;
}

const known = new WeakMap<Int32Array, Surface>();

/** The surface of a mesh. It is found once for each connectivity. */
export function surfaceOf(mesh: Mesh): Surface {
  let surface = known.get(mesh.cells);
  if (!surface) known.set(mesh.cells, (surface = walkSurface(mesh)));
  return surface;
}

/** For side k of each cell (from corner k to k + 1), the cell across it, or -1 on the boundary. */
export function cellNeighbours(mesh: Mesh): Int32Array {
  const { cells } = mesh;
  const firstSide = new Int32Array(nodeCount(mesh)).fill(-1);
  const nextSide = new Int32Array(cells.length);
  for (let side = 0; side < cells.length; side++) {
    nextSide[side] = firstSide[cells[side]];
    firstSide[cells[side]] = side;
  }
  const across = new Int32Array(cells.length).fill(-1);
  for (let side = 0; side < cells.length; side++) {
    for (let other = firstSide[cells[following(side)]]; other >= 0; other = nextSide[other]) {
      if (cells[following(other)] === cells[side]) across[side] = other >> 2;
    }
  }
  return across;
}

function following(side: number): number {
  return (side & ~3) | ((side + 1) & 3);
}

function walkSurface(mesh: Mesh): Surface {
  const count = nodeCount(mesh);
  const [next, previous, cell] = [0, 1, 2].map(() => new Int32Array(count).fill(-1));
  const across = cellNeighbours(mesh);
  let edges = 0;
  for (let side = 0; side < across.length; side++) {
    if (across[side] >= 0) continue;
    const from = mesh.cells[side];
    const to = mesh.cells[following(side)];
    if (next[from] >= 0) throw new Error(`The mesh is pinched to a single point at node ${from}.`);
    next[from] = to;
    previous[to] = from;
    cell[from] = side >> 2;
    edges++;
  }
  const nodes = new Int32Array(edges);
  const loops: Int32Array[] = [];
  const seen = new Uint8Array(count);
  for (let start = 0, filled = 0; start < count; start++) {
    if (next[start] < 0 || seen[start]) continue;
    const begin = filled;
    for (let node = start; !seen[node]; node = next[node]) {
      seen[node] = 1;
      nodes[filled++] = node;
    }
    loops.push(nodes.subarray(begin, filled));
  }
  return { nodes, loops, next, previous, cell };
}

/** The length of the boundary edge that starts at a node. */
export function edgeLength(mesh: Mesh, node: number): number {
  const other = surfaceOf(mesh).next[node];
  const dx = mesh.points[2 * other] - mesh.points[2 * node];
  const dy = mesh.points[2 * other + 1] - mesh.points[2 * node + 1];
  return Math.sqrt(dx * dx + dy * dy);
}

/** The boundary as closed rings of points. */
export function ringsOf(mesh: Mesh): Point[][] {
  return surfaceOf(mesh).loops.map((loop) => Array.from(loop, (node) => pointOf(mesh, node)));
}
