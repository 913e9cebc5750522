import { distance, footOnSegment, type Point } from "../../geometry/point.js";
import { distanceToSegment } from "../../geometry/polygon.js";
import { FormatError } from "../error.js";
import { pointAt, TURN, type Arc, type Curve, type Line } from "./curve.js";
import { MAX_ENTITIES } from "./document.js";
import { PointTree } from "./point-tree.js";
import type { Stroke } from "./select.js";

export interface Edge extends Stroke {
  readonly ends: readonly [from: number, to: number];
}

/** Curves that meet only at their ends, with none drawn twice. */
export interface Network {
  readonly nodes: readonly Point[];
  readonly edges: readonly Edge[];
  /** The edges at each node; one that returns to it is listed twice. */
  readonly edgesAt: readonly (readonly Edge[])[];
  readonly duplicates: number;
}

/** Connects strokes whose ends lie within `tolerance`. Cutting each where another ends turns overlaps into duplicates. */
export function networkOf(strokes: readonly Stroke[], tolerance: number): Network {
  const tips = strokes.flatMap(({ curve }) => [pointAt(curve, 0), pointAt(curve, 1)]);
  const tipTree = new PointTree(tips);
  const nodes: Point[] = [];
  const nodeOf = new Int32Array(tips.length).fill(-1);
  tips.forEach((tip, i) => {
    if (nodeOf[i] >= 0) return;
    for (const j of tipTree.near((point) => distance(point, tip), tolerance))
      if (nodeOf[j] < 0) nodeOf[j] = nodes.length;
    nodeOf[i] = nodes.push(tip) - 1;
  });

  const nodeTree = new PointTree(nodes);
  const edges: Edge[] = [];
  const edgesAt = nodes.map((): Edge[] => []);
  const between = new Map<number, Edge[]>();
  let [pieces, duplicates] = [0, 0];
  strokes.forEach((stroke, i) => {
    for (const edge of cut({ ...stroke, ends: [nodeOf[2 * i], nodeOf[2 * i + 1]] }, nodes, nodeTree, tolerance)) {
      if (++pieces > 2 * MAX_ENTITIES) throw new FormatError("too many lines lie on top of each other");
      const [from, to] = edge.ends;
      if (from === to && PROBES.every((t) => distance(pointAt(edge.curve, t), nodes[from]) <= 2 * tolerance)) continue;
      const key = Math.min(from, to) * nodes.length + Math.max(from, to);
      const rivals = between.get(key) ?? [];
      if (rivals.some((rival) => coincide(rival.curve, edge.curve, 2 * tolerance))) {
        duplicates++;
        continue;
      }
      // Three ways between two nodes are a branch already, however many more there are.
      if (rivals.length < 3) between.set(key, [...rivals, edge]);
      edges.push(edge);
      for (const node of edge.ends) edgesAt[node].push(edge);
    }
  });
  return { nodes, edges, edgesAt, duplicates };
}

const PROBES = [0.2, 0.5, 0.8];

function coincide(a: Curve, b: Curve, tolerance: number): boolean {
  return [false, true].some((backwards) =>
    PROBES.every((t) => distance(pointAt(a, t), pointAt(b, backwards ? 1 - t : t)) <= tolerance),
  );
}

function cut(edge: Edge, nodes: readonly Point[], tree: PointTree, tolerance: number): Edge[] {
  const { curve, ends } = edge;
  if (curve.kind === "free") return [edge];
  const cuts = tree
    .near((point) => distanceTo(curve, point), tolerance)
    .map((node) => ({ node, t: along(curve, nodes[node]) }))
    .filter(({ node, t }) => t > 0 && t < 1 && !ends.includes(node))
    .sort((a, b) => a.t - b.t);
  if (cuts.length === 0) return [edge];
  const stops = [{ node: ends[0], t: 0 }, ...cuts, { node: ends[1], t: 1 }];
  return stops.slice(1).map((to, i) => {
    const from = stops[i];
    const part: Curve =
      curve.kind === "line"
        ? { kind: "line", from: pointAt(curve, from.t), to: pointAt(curve, to.t) }
        : { ...curve, start: curve.start + from.t * curve.sweep, sweep: (to.t - from.t) * curve.sweep };
    return { ...edge, curve: part, ends: [from.node, to.node] };
  });
}

/** Between 0 and 1 for a point beside the curve. */
function along(curve: Line | Arc, point: Point): number {
  if (curve.kind === "line") return footOnSegment(point, curve.from, curve.to);
  const angle = Math.atan2(point[1] - curve.center[1], point[0] - curve.center[0]) - curve.start;
  return ((((Math.sign(curve.sweep) * angle) % TURN) + TURN) % TURN) / Math.abs(curve.sweep);
}

function distanceTo(curve: Line | Arc, point: Point): number {
  if (curve.kind === "line") return distanceToSegment(point, [curve.from, curve.to]);
  if (along(curve, point) <= 1) return Math.abs(distance(point, curve.center) - curve.radius);
  return Math.min(distance(point, pointAt(curve, 0)), distance(point, pointAt(curve, 1)));
}
