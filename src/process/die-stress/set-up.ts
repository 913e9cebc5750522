import { freedoms } from "../../elastic/freedom.js";
import type { ElasticProblem, Hold } from "../../elastic/problem.js";
import type { Segment } from "../../geometry/polygon.js";
import { selects } from "../../geometry/span.js";
import { MeshError } from "../../mesh/generate/index.js";
import { pointOf, type Mesh } from "../../mesh/mesh.js";
import { edgeLength, surfaceOf } from "../../mesh/surface.js";
import type { Model } from "../model.js";
import { meshBodies, type DieMesh } from "./meshing.js";
import { outlineOf, type DieOutline } from "./outline.js";
import type { DieStressFault, DieStressSpec } from "./spec.js";

export interface SetUp {
  readonly problem: Omit<ElasticProblem, "force">;
  readonly outline: DieOutline;
  /** The surface edges of the die itself that no mirror or ring covers, each by the node at which it starts. */
  readonly exposed: readonly number[];
  /** The edges of each support, in the same way. */
  readonly supported: readonly (readonly number[])[];
}

/** The cosine of the turn from which two sliding edges hold their node in two directions. */
const CORNER = Math.cos(Math.PI / 6);

/** Meshes a die with its rings and holds them. The mesh is finer along the `loaded` parts of the outline. */
export function setUp(
  model: Model,
  index: number,
  spec: DieStressSpec,
  loaded: readonly Segment[],
): SetUp | DieStressFault[] {
  const { name } = model.dies[index];
  const outline = outlineOf(model, index, spec);
  if ("cause" in outline) return [outline];
  let bodies: DieMesh;
  try {
    bodies = meshBodies(outline, spec, model.geometry === "axisymmetric", loaded);
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    return [{ path: [], cause: `die "${name}" cannot be meshed. ${error.message}` }];
  }
  const { mesh, body, fits } = bodies;
  const { planes, slack } = outline;
  const { nodes, next, cell } = surfaceOf(mesh);

  const holds: Hold[] = [];
  const covered = new Set(fits.flatMap(({ inner, outer }) => [...inner.slice(0, -1), ...outer.slice(1)]));
  for (const { axis, level } of planes) {
    const isOn = (node: number): boolean => Math.abs(mesh.points[2 * node + axis] - level) <= slack;
    const edges = [...nodes].filter((node) => isOn(node) && isOn(next[node]));
    for (const edge of edges) covered.add(edge);
    holds.push(...slidingHolds(mesh, edges));
  }
  const open = [...nodes].filter((edge) => !covered.has(edge));
  const faults: DieStressFault[] = [];
  const sliding = new Set<number>();
  const supported: number[][] = [];
  for (const [i, support] of spec.supports.entries()) {
    const edges = open.filter((edge) =>
      [edge, next[edge]].every((n) => selects(support.where, pointOf(mesh, n), slack)),
    );
    supported.push(edges);
    if (edges.length === 0)
      faults.push({
        path: ["supports", i, "where"],
        cause: `selects no free face of die "${name}" as it is drawn${fits.length > 0 ? ", or of its rings" : ""}`,
      });
    for (const edge of edges) {
      if (support.kind === "slide") sliding.add(edge);
      else for (const node of [edge, next[edge]]) holds.push({ node, nx: 1, ny: 0 }, { node, nx: 0, ny: 1 });
    }
  }
  if (faults.length > 0) return faults;
  holds.push(...slidingHolds(mesh, [...sliding]));

  const section = { geometry: model.geometry, thickness: new Float64Array(body.length).fill(model.depth) };
  for (const { cell: loose, motion } of freedoms({ mesh, section, holds })) {
    if (body[loose] === 0) {
      const remedy = `give it a support on the face that bears on the press${fits.length > 0 ? "; a ring holds it only radially" : ""}`;
      return [{ path: ["supports"], cause: `nothing supports die "${name}", which is free to ${motion}: ${remedy}` }];
    }
    // No axial force reaches a ring through its fit, so this hold carries nothing and only says where the ring is.
    holds.push({ node: fits[body[loose] - 1].outer[0], nx: 0, ny: 1 });
  }
  const solids = [spec, ...(spec.rings ?? [])].map(({ material }) => material);
  const exposed = open.filter((edge) => body[cell[edge]] === 0);
  return { problem: { mesh, section, body, solids, holds, fits }, outline, exposed, supported };
}

/** Along a curve each node is held along the mean normal, so that the face can still slide. */
function slidingHolds(mesh: Mesh, edges: readonly number[]): Hold[] {
  const { next } = surfaceOf(mesh);
  const atNode = new Map<number, Hold[]>();
  for (const edge of edges) {
    const [a, b, length] = [pointOf(mesh, edge), pointOf(mesh, next[edge]), edgeLength(mesh, edge)];
    const [nx, ny] = [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
    for (const node of [edge, next[edge]]) atNode.set(node, [...(atNode.get(node) ?? []), { node, nx, ny }]);
  }
  return [...atNode].flatMap(([node, own]) => {
    const [a, b] = own;
    if (!b || a.nx * b.nx + a.ny * b.ny < CORNER) return own;
    const size = Math.hypot(a.nx + b.nx, a.ny + b.ny);
    return [{ node, nx: (a.nx + b.nx) / size, ny: (a.ny + b.ny) / size }];
  });
}
