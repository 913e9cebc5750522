import type { FileGroup } from "../../formats/mesh/file-mesh.js";
import { distance } from "../../geometry/point.js";
import { distanceToSegment, type Segment } from "../../geometry/polygon.js";
import { pointOf, type Mesh } from "../../mesh/mesh.js";
import { edgeLength, surfaceOf } from "../../mesh/surface.js";
import type { Quads } from "./quads.js";
import { segmentTree } from "./soundness.js";

/** A named part of a mesh. An edge of the surface is named by the node at which it starts. */
export interface Group {
  readonly nodes: ReadonlySet<number>;
  readonly edges: ReadonlySet<number>;
  /** Whether all of it is on the surface, as a boundary must be. */
  readonly onSurface: boolean;
}

/** A file's group on the finished mesh. `index` has the node that each of the file's became, or -1. */
export function groupOn({ mesh, middleOf }: Quads, index: Int32Array, given: FileGroup): Group {
  const { next } = surfaceOf(mesh);
  const listed = new Set(given.nodes.map((node) => index[node]).filter((node) => node >= 0));
  const [nodes, edges] = [new Set(listed), new Set<number>()];
  let onSurface = [...listed].every((node) => next[node] >= 0);

  /** False unless the surface runs from a to b along one side of one of the file's cells. */
  const follow = (a: number, b: number): boolean => {
    const middle = b < 0 ? undefined : middleOf(a, b);
    if (b < 0 || next[a] !== (middle ?? b)) return false;
    edges.add(a).add(middle ?? a);
    for (const node of [a, middle ?? a, b]) nodes.add(node);
    return true;
  };
  for (const node of listed) {
    if (next[node] < 0) continue;
    if (listed.has(next[node])) edges.add(node);
    else if (listed.has(next[next[node]])) follow(node, next[next[node]]);
  }
  for (const list of [given.edges, given.edgesIfFree]) {
    for (let i = 0; i < list.length; i += 2) {
      const [a, b] = [index[list[i]], index[list[i + 1]]];
      if (a >= 0 && b >= 0 && !follow(a, b) && !follow(b, a) && list === given.edges) onSurface = false;
    }
  }
  return { nodes, edges, onSurface };
}

/** The nodes at which a group on the surface begins or ends. */
export function endsOf({ nodes, edges }: Group, mesh: Mesh): number[] {
  const { previous } = surfaceOf(mesh);
  return [...nodes].filter((node) => !edges.has(node) || !edges.has(previous[node]));
}

/** A group on the surface, on another mesh of the same outline that has nodes at its ends. */
export function carriedGroup(group: Group, from: Mesh, to: Mesh): Group {
  const old = surfaceOf(from);
  const segments = Array.from(old.nodes, (node): Segment => [pointOf(from, node), pointOf(from, old.next[node])]);
  const tree = segmentTree(segments, 0);
  const { nodes: surface, next } = surfaceOf(to);
  const nodes = new Set(
    surface.filter((node) => {
      const [point, reach] = [pointOf(to, node), edgeLength(to, node)];
      let [toOutline, toGroup] = [Infinity, Infinity];
      tree.meeting(point[0] - reach, point[1] - reach, point[0] + reach, point[1] + reach, (i) => {
        const gap = distanceToSegment(point, segments[i]);
        toOutline = Math.min(toOutline, gap);
        if (group.edges.has(old.nodes[i])) toGroup = Math.min(toGroup, gap);
        else if (group.nodes.has(old.nodes[i])) toGroup = Math.min(toGroup, distance(point, segments[i][0]));
      });
      return toGroup - toOutline <= 1e-3 * reach;
    }),
  );
  return { nodes, edges: new Set([...nodes].filter((node) => nodes.has(next[node]))), onSurface: true };
}
