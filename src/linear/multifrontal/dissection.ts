import type { Graph } from "../graph.js";
import { cuttingDirections } from "./directions.js";
import { Bisector, HIGH, LOW, SEPARATOR } from "./separator.js";

export const NO_CHILD = -1;

/** A binary tree of fronts, children first. A front eliminates a separator or, at a leaf, a whole small part. */
export interface Dissection {
  /** The nodes in the order of elimination. */
  readonly order: Int32Array;
  /** Front f eliminates `order[pivotStart[f]]` up to `pivotStart[f + 1]`: nothing, if its children do not touch. */
  readonly pivotStart: readonly number[];
  /** Two for each front, of which either may be NO_CHILD. */
  readonly children: readonly number[];
}

/** Nested dissection, down to parts of at most `leafNodes`. */
export function dissect(graph: Graph, leafNodes: number, points?: Float64Array): Dissection {
  const order = new Int32Array(graph.size);
  for (let node = 0; node < graph.size; node++) order[node] = node;
  const bisector = new Bisector(graph, cuttingDirections(graph, points), order);
  const { side, count } = bisector;
  const sorted = new Int32Array(graph.size);
  const next = new Int32Array(3);
  const pivotStart = [0];
  const children: number[] = [];

  const addFront = (end: number, first: number, second: number): number => {
    children.push(first, second);
    return pivotStart.push(end) - 2;
  };
  const addPart = (from: number, to: number): number => {
    if (from === to) return NO_CHILD;
    if (to - from <= leafNodes || !bisector.bisect(from, to)) return addFront(to, NO_CHILD, NO_CHILD);
    const high = from + count[LOW];
    const separator = high + count[HIGH];
    next[LOW] = from;
    next[HIGH] = high;
    next[SEPARATOR] = separator;
    for (let i = from; i < to; i++) sorted[next[side[order[i]]]++] = order[i];
    for (let i = from; i < to; i++) order[i] = sorted[i];
    return addFront(to, addPart(from, high), addPart(high, separator));
  };
  addPart(0, graph.size);
  return { order, pivotStart, children };
}
