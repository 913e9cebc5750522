import { selects, type Where } from "../geometry/span.js";
import { pointOf } from "../mesh/mesh.js";
import { surfaceOf } from "../mesh/surface.js";
import type { Boundary } from "../process/model.js";
import type { Findings } from "./error.js";
import { matchName, onOffer } from "./group-names.js";
import type { BoundaryInput } from "./schema/boundaries.js";
import { show } from "./wording.js";
import { AXES, type Workpiece } from "./workpiece.js";

export function buildBoundaries(
  inputs: ReadonlyMap<string, BoundaryInput>,
  workpiece: Workpiece,
  findings: Findings,
): Boundary[] {
  const boundaries: Boundary[] = [];
  for (const [name, input] of inputs) {
    const { where, pressure } = input;
    const nodes = where
      ? selectNodes(name, where, pressure, workpiece, findings)
      : groupNodes(name, input, workpiece, findings);
    const boundary: Boundary = { name, nodes, velocity: input.velocity ?? [null, null], pressure: input.pressure ?? 0 };
    const conflict = input.velocity && conflictOf(boundary, boundaries, workpiece);
    if (conflict) findings.error(["boundaries", name, "velocity"], conflict);
    boundaries.push(boundary);
  }
  return boundaries;
}

function groupNodes(name: string, input: BoundaryInput, { mesh, groups }: Workpiece, findings: Findings): number[] {
  const path = ["boundaries", name, ...(input.group === undefined ? [] : ["group"])];
  const refuse = (cause: string): number[] => {
    findings.error(path, cause);
    return [];
  };
  if (!groups)
    return refuse(
      input.group === undefined ? "needs where" : "only a workpiece from a mesh file has groups; use where",
    );
  const wanted = input.group ?? name;
  const found = matchName(wanted, [...groups.keys()]);
  if (found === undefined) {
    const offered = [...groups].flatMap(([group, { onSurface }]) => (onSurface ? group : []));
    const cause = `the mesh has no group ${show(wanted)} on its surface; ${onOffer(wanted, offered)}`;
    return refuse(input.group === undefined ? `needs where or group, since ${cause}` : cause);
  }
  const { nodes, edges, onSurface } = groups.get(found)!;
  if (!onSurface)
    return refuse(`the group ${show(found)} reaches inside the workpiece; a boundary lies on its surface`);
  if (input.pressure !== undefined) {
    if (edges.size === 0) return refuse(`a pressure needs a whole element edge, but the group ${show(found)} has none`);
    const { next } = surfaceOf(mesh);
    const gap = [...nodes].find((node) => nodes.has(next[node]) && !edges.has(node));
    if (gap !== undefined)
      findings.warn(
        path,
        `the pressure also acts on the edge from ${show(pointOf(mesh, gap))}, since both its ends are in the group`,
      );
  }
  return [...nodes];
}

function selectNodes(
  name: string,
  where: Where,
  pressure: number | undefined,
  { mesh, tolerance }: Workpiece,
  findings: Findings,
): number[] {
  const path = ["boundaries", name, "where"];
  const given = AXES.flatMap((key) => (where[key] === undefined ? [] : `${key} = ${show(where[key])}`)).join(", ");
  if (!given) {
    findings.error(path, "needs x, y or both");
    return [];
  }
  const { nodes: surface, next, previous } = surfaceOf(mesh);
  const nodes = new Set(surface.filter((node) => selects(where, pointOf(mesh, node), tolerance)));
  if (nodes.size === 0) findings.error(path, `no node of the workpiece's surface lies at ${given}`);
  else if (pressure !== undefined && ![...nodes].some((node) => nodes.has(next[node]))) {
    findings.error(path, `a pressure needs a whole element edge, but ${given} selects none`);
  } else {
    // A range that ends between two nodes makes the boundary shorter than it was drawn.
    const endsShort = (node: number, beyond: number): boolean => {
      const [a, b] = [pointOf(mesh, node), pointOf(mesh, beyond)];
      const t = (3 * tolerance) / Math.hypot(b[0] - a[0], b[1] - a[1]);
      return !nodes.has(beyond) && selects(where, [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])], tolerance);
    };
    const end = [...nodes].find((node) => endsShort(node, next[node]) || endsShort(node, previous[node]));
    if (end !== undefined)
      findings.warn(path, `${given} ends between two nodes, so the boundary stops at ${show(pointOf(mesh, end))}`);
  }
  return [...nodes];
}

function conflictOf(
  { nodes, velocity }: Boundary,
  earlier: readonly Boundary[],
  { mesh, planes }: Workpiece,
): string | undefined {
  if (velocity[0] === null && velocity[1] === null) return "[null, null] prescribes nothing";
  const own = new Set(nodes);
  const clash = (axis: 0 | 1, node: number, other: string): string =>
    `v${AXES[axis]} = ${show(velocity[axis])} contradicts ${other} at the node ${show(pointOf(mesh, node))}`;

  for (const { axis, at, name } of planes) {
    const node = nodes.find((candidate) => pointOf(mesh, candidate)[axis] === at);
    if (node !== undefined && velocity[axis]) return clash(axis, node, name);
  }
  for (const other of earlier) {
    const node = other.nodes.find((candidate) => own.has(candidate));
    if (node === undefined) continue;
    for (const axis of [0, 1] as const) {
      const [mine, theirs] = [velocity[axis], other.velocity[axis]];
      if (mine === null || theirs === null || Math.abs(mine - theirs) <= 1e-12 * Math.abs(mine)) continue;
      return clash(axis, node, `the ${show(theirs)} of boundary ${show(other.name)}`);
    }
  }
  return undefined;
}
