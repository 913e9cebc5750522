import { boxAround, distance, type Point } from "../../geometry/point.js";
import { after, before, Triangulation } from "./triangulation.js";

/** The constrained Delaunay triangulation of the inside of polygons that do not clash. Point i becomes node i. */
export function triangulateInside(points: readonly Point[], next: readonly number[]): Triangulation {
  const mesh = new Triangulation();
  for (const [x, y] of points) mesh.addNode(x, y);
  const { min, max } = boxAround(points);
  const far = 4 * distance(min, max);
  mesh.origin.push(
    mesh.addNode(min[0] - far, min[1] - far),
    mesh.addNode(min[0] + 3 * far, min[1] - far),
    mesh.addNode(min[0] - far, min[1] + 3 * far),
  );
  mesh.twin.push(-1, -1, -1);

  // Halving the stride keeps both the walks and the chains of flips short.
  mesh.insert(0, 0);
  for (let stride = 1 << (31 - Math.clz32(points.length)); stride > 0; stride >>= 1) {
    for (let node = stride; node < points.length; node += 2 * stride) {
      mesh.insert(node, mesh.locate(mesh.leaving[node - stride], ...points[node]));
    }
  }
  next.forEach((to, from) => recover(mesh, from, to));
  const walls = next.map((to, from) => edgeBetween(mesh, from, to));
  keepInside(mesh, walls);
  mesh.legalise();
  return mesh;
}

function edgeBetween({ origin, twin, leaving }: Triangulation, from: number, to: number): number {
  let edge = leaving[from];
  do {
    if (origin[after(edge)] === to) return edge;
    edge = twin[before(edge)];
  } while (edge !== leaving[from]);
  return -1;
}

/** Makes an edge from a to b by flipping the edges that cross it, one of which can always be flipped (Sloan, 1993). */
function recover(mesh: Triangulation, a: number, b: number): void {
  if (edgeBetween(mesh, a, b) >= 0) return;
  const { origin, twin, x, y } = mesh;
  const side = (node: number): number => Math.sign(mesh.side(a, b, x[node], y[node]));
  let edge = mesh.leaving[a];
  while (side(origin[after(edge)]) >= 0 || side(origin[before(edge)]) <= 0) edge = twin[before(edge)];

  // The three nodes of the frame have no full ring of edges, so an edge is looked up from its lower node.
  const crossing: [number, number][] = [];
  const remember = (p: number, q: number): number => crossing.push([Math.min(p, q), Math.max(p, q)]);
  for (edge = after(edge); ;) {
    remember(origin[edge], origin[after(edge)]);
    const apex = origin[before(twin[edge])];
    if (apex === b) break;
    edge = side(apex) > 0 ? after(twin[edge]) : before(twin[edge]);
  }
  for (const [p, q] of crossing) {
    edge = edgeBetween(mesh, p, q);
    if (!mesh.canFlip(edge)) {
      remember(p, q);
      continue;
    }
    mesh.flip(edge);
    const [c, d] = [origin[before(edge)], origin[edge]];
    if (side(c) * side(d) < 0) remember(c, d);
  }
}

/** Drops the frame and every triangle that cannot be reached from the left of a wall. */
function keepInside(mesh: Triangulation, walls: readonly number[]): void {
  const { origin, twin } = mesh;
  for (const wall of walls) twin[wall] = -1;
  const renumbered = new Int32Array(origin.length).fill(-1);
  const kept: number[] = [];
  const reach = (edge: number): void => {
    if (edge < 0 || renumbered[edge] >= 0) return;
    for (const side of [edge, after(edge), before(edge)]) renumbered[side] = kept.push(side) - 1;
  };
  walls.forEach(reach);
  for (const edge of kept) reach(twin[edge]);
  mesh.origin = kept.map((edge) => origin[edge]);
  mesh.twin = kept.map((edge) => (twin[edge] < 0 ? -1 : renumbered[twin[edge]]));
  mesh.x.length = mesh.y.length = mesh.leaving.length = walls.length;
  walls.forEach((wall, node) => (mesh.leaving[node] = renumbered[wall]));
}
