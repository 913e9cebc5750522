import { Chain } from "../../src/geometry/chain.js";
import { boxAround, distance } from "../../src/geometry/point.js";
import { signedArea } from "../../src/geometry/polygon.js";
import { Edges } from "../../src/mesh/generate/edges.js";
import { cellSizes, nodeCount, pointOf } from "../../src/mesh/mesh.js";
import { surfaceOf } from "../../src/mesh/surface.js";
import { boundaryLoops } from "./generate-outlines.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The angle in degrees at each corner of each cell: between 0 and 180 if the cell is convex and counter-clockwise. */
export function cornerAngles(mesh) {
  return [...mesh.cells].map((_, i) => {
    const [a, b, c] = [0, 1, 3].map((k) => pointOf(mesh, mesh.cells[(i & ~3) | ((i + k) & 3)]));
    const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
    return (Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy) * 180) / Math.PI;
  });
}

export function areaError(mesh, loops) {
  return Math.abs(sum(cellSizes(mesh)) / sum(loops.map(({ points }) => signedArea(points))) - 1);
}

/** What keeps a mesh from being a valid one of these loops. */
export function faultsOf(mesh, loops) {
  const faults = new Set();
  const angles = cornerAngles(mesh);
  if (!angles.every((angle) => angle > 0 && angle < 180)) faults.add("a cell is not strictly convex");

  // Convex cells that go once round each inner node, inside loops that do not cross, cannot overlap.
  const surface = surfaceOf(mesh);
  const around = new Float64Array(nodeCount(mesh));
  angles.forEach((angle, i) => (around[mesh.cells[i]] += angle));
  if (around.some((angle, node) => surface.next[node] < 0 && Math.abs(angle - 360) > 1e-6)) faults.add("cells overlap");
  if (angles.some((angle, i) => angle > 145 && angle === around[mesh.cells[i]]))
    faults.add("a blunt node has one cell");
  const boundary = boundaryLoops(mesh).map(({ points }) => points);
  if (boundary.length !== loops.length) faults.add("the number of loops has changed");
  if (new Edges(boundary).clashes().length > 0) faults.add("the boundary crosses itself");

  const { min, max } = boxAround(loops.flatMap(({ points }) => points));
  const chains = loops.map(({ points }) => new Chain(points, true));
  const tiny = 1e-10 * distance(min, max);
  if (!boundary.flat().every(([x, y]) => chains.some((chain) => chain.nearest(x, y, tiny)))) {
    faults.add("a boundary node is off the outline");
  }
  const nodes = new Set(boundary.flat().map(String));
  loops.forEach(({ points, pinned }, k) => {
    const needed = points.filter((_, i) => pinned.includes(i) || Math.abs(chains[k].turnAt(i)) > 0.7);
    if (!needed.every((point) => nodes.has(String(point)))) faults.add("a pin or corner is not a node");
  });
  return [...faults];
}
