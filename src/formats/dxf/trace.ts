import { boxAround, distance, lerp, type Point } from "../../geometry/point.js";
import { leftness } from "../../geometry/polygon.js";
import type { Circle } from "../../geometry/shape.js";
import { FormatError } from "../error.js";
import { divide, sketchOf } from "./curve.js";
import { LARGEST } from "./item.js";
import { networkOf, type Edge, type Network } from "./network.js";
import { PointTree } from "./point-tree.js";
import type { Stroke } from "./select.js";

/** The most points in the profiles of one drawing, once its curves are divided. */
export const MAX_POINTS = 200_000;

/** Gaps that are closed, relative to the drawing's size. The least that serves is used, so that fine detail survives. */
const TOLERANCES = [1e-7, 1e-5, 1e-4, 1e-3];

/** Curves that follow one another. */
export interface Path {
  readonly steps: readonly { readonly edge: Edge; readonly backwards: boolean }[];
  readonly closed: boolean;
}

export interface Tracing {
  /** Empty if there is a branch. */
  readonly paths: readonly Path[];
  readonly branch?: { readonly at: Point; readonly edges: readonly Edge[] };
  /** The ends that meet nothing. */
  readonly ends: readonly Point[];
  /** Roughly the longer side of the box round the strokes. */
  readonly size: number;
  readonly tolerance: number;
  readonly duplicates: number;
}

/** Joins loose strokes, in any order and direction, into paths. */
export function trace(strokes: readonly Stroke[]): Tracing {
  const { min, max } = boxAround(strokes.flatMap(({ curve }) => sketchOf(curve)));
  if (![...min, ...max].every((value) => Math.abs(value) <= LARGEST))
    throw new FormatError(`the drawing has coordinates beyond ${LARGEST.toExponential()}`);
  const size = Math.max(max[0] - min[0], max[1] - min[1]);
  const widest = TOLERANCES.at(-1)! * size;
  for (let attempt = 0; ; attempt++) {
    const tolerance = TOLERANCES[attempt] * size;
    const network = networkOf(strokes, tolerance);
    const { nodes, edgesAt, duplicates } = network;
    const fork = edgesAt.findIndex((edges) => edges.length > 2);
    const ends = nodes.filter((_, node) => edgesAt[node].length === 1);
    if (attempt < TOLERANCES.length - 1 && (fork >= 0 || anyWithin(ends, widest))) continue;
    const branch = fork < 0 ? undefined : { at: nodes[fork], edges: edgesAt[fork] };
    return { paths: branch ? [] : pathsOf(network), branch, ends, size, tolerance, duplicates };
  }
}

function anyWithin(points: readonly Point[], reach: number): boolean {
  const tree = new PointTree(points);
  return points.some((point) => tree.near((other) => distance(point, other), reach).length > 1);
}

function pathsOf({ edges, edgesAt }: Network): Path[] {
  const unused = new Set(edges);
  const paths: Path[] = [];
  const walk = (start: number, first: Edge): void => {
    const steps: Path["steps"][number][] = [];
    let node = start;
    for (let edge: Edge | undefined = first; edge && unused.delete(edge);) {
      const backwards: boolean = edge.ends[0] !== node;
      steps.push({ edge, backwards });
      node = edge.ends[backwards ? 0 : 1];
      edge = edgesAt[node].find((next) => unused.has(next));
    }
    if (steps.length > 0) paths.push({ steps, closed: node === start });
  };
  edgesAt.forEach((here, node) => here.length === 1 && walk(node, here[0]));
  for (const edge of unused) walk(edge.ends[0], edge);
  return paths;
}

/** The circle that a path is, whether drawn as one or as arcs. */
export function circleOf({ steps, closed }: Path, tolerance: number): Circle | undefined {
  const first = steps[0].edge.curve;
  if (!closed || first.kind !== "arc") return undefined;
  const { center, radius } = first;
  const round = steps.every(
    ({ edge: { curve } }) =>
      curve.kind === "arc" && distance(curve.center, center) + Math.abs(curve.radius - radius) <= tolerance,
  );
  return round ? { kind: "circle", center, radius } : undefined;
}

/** Each path as points, of which a closed one repeats its first, and the widest gap that was closed. */
export function dividePaths(paths: readonly Path[], sagitta: number): { chains: Point[][]; gap: number } {
  let [room, gap] = [MAX_POINTS, 0];
  const chains = paths.map(({ steps, closed }) => {
    const runs = steps.map(({ edge, backwards }) => {
      const points = divide(edge.curve, sagitta, room);
      if ((room -= points.length - 1) < 0) throw new FormatError(`the curves need more than ${MAX_POINTS} points`);
      return backwards ? points.reverse() : points;
    });
    for (let i = 0; i < runs.length - (closed ? 0 : 1); i++)
      gap = Math.max(gap, mend(runs[i], runs[(i + 1) % runs.length]));
    return [runs[0][0], ...runs.flatMap((points) => points.slice(1))];
  });
  return { chains, gap };
}

/** Gives two runs a common end, where they meet if extended, so that a flat face is not tilted. Returns the gap. */
function mend(before: Point[], after: Point[]): number {
  const [end, start] = [before.at(-1)!, after[0]];
  const gap = distance(end, start);
  // Points within the gap's reach would make the joint double back.
  while (before.length > 2 && distance(before.at(-2)!, end) < 2 * gap) before.splice(-2, 1);
  while (after.length > 2 && distance(after[1], start) < 2 * gap) after.splice(1, 1);
  const [previous, next] = [before.at(-2)!, after[1]];
  const [far, near] = [leftness(start, next, previous), leftness(start, next, end)];
  const corner = lerp(end, previous, near / (near - far));
  const longer = distance(previous, end) >= distance(start, next) ? end : start;
  before[before.length - 1] = after[0] = distance(corner, end) <= 2 * gap ? corner : longer;
  return gap;
}
