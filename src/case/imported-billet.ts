import { boxAround, type Box, type Point } from "../geometry/point.js";
import { signedArea } from "../geometry/polygon.js";
import { carriedGroup, endsOf, type Group } from "./mesh-import/groups.js";
import type { Imported } from "./mesh-import/index.js";
import { pointOf, type Mesh } from "../mesh/mesh.js";
import { edgeLength, ringsOf, surfaceOf } from "../mesh/surface.js";
import type { Mirror } from "../process/model.js";
import { matchName } from "./group-names.js";
import type { StageInput } from "./schema/stage.js";
import { ontoSides } from "./sides.js";

/** A mesh file's figures are taken to be rounded by up to this part of its size, but never of its shortest edge. */
const ROUNDING = { size: 1e-6, edge: 0.01 };

/** The same mesh with the nodes that rounding left beside the axis or a mirror exactly on it, or they would not be held. */
export function aligned(imported: Imported, mirror: Mirror, axisymmetric: boolean): Imported {
  const { mesh } = imported;
  const { nodes } = surfaceOf(mesh);
  const box: Box = boxAround(ringsOf(mesh).flat());
  const size = Math.max(box.max[0] - box.min[0], box.max[1] - box.min[1]);
  const shortest = Array.from(nodes).reduce((least, node) => Math.min(least, edgeLength(mesh, node)), Infinity);
  const near = Math.min(ROUNDING.size * size, ROUNDING.edge * shortest);
  const points = mesh.points.slice();
  for (const node of nodes) {
    const [x, y] = ontoSides(pointOf(mesh, node), box, mirror, ROUNDING.edge * shortest);
    points.set([axisymmetric && Math.abs(x) <= near ? 0 : x, y], 2 * node);
  }
  return { ...imported, mesh: { points, cells: mesh.cells } };
}

/** The outline, then the holes. */
export function loopsOf(mesh: Mesh): Point[][] {
  const rings = ringsOf(mesh);
  return [...rings.filter((ring) => signedArea(ring) > 0), ...rings.filter((ring) => signedArea(ring) <= 0)];
}

function groupsUsed({ groups }: Imported, { boundaries }: StageInput): Set<Group> {
  const used = [...(boundaries ?? [])].flatMap(([name, { where, group = name }]) => {
    const found = where ? undefined : matchName(group, [...groups.keys()]);
    return found === undefined ? [] : groups.get(found)!;
  });
  return new Set(used.filter(({ onSurface }) => onSurface));
}

/** The points at which the groups that a stage uses begin or end. */
export function groupEnds(imported: Imported, stage: StageInput): Point[] {
  const { mesh } = imported;
  return [...groupsUsed(imported, stage)].flatMap((group) => endsOf(group, mesh).map((node) => pointOf(mesh, node)));
}

/** The groups on a new mesh. Those that the stage does not use are left empty: only their names are needed. */
export function groupsAfresh(imported: Imported, stage: StageInput, mesh: Mesh): Map<string, Group> {
  const used = groupsUsed(imported, stage);
  const carry = (group: Group): Group =>
    used.has(group) ? carriedGroup(group, imported.mesh, mesh) : { ...group, nodes: new Set(), edges: new Set() };
  return new Map(Array.from(imported.groups, ([name, group]) => [name, carry(group)]));
}
