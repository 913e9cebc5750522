import type { Graph } from "../graph.js";
import type { Direction } from "./directions.js";

export const LOW = 0;
export const HIGH = 1;
/** In this separator or an earlier one. Every neighbour of a part that is not in the part has this side. */
export const SEPARATOR = 2;

const NONE = -1;
const SEVERAL = -2;

/** Parts smaller than this gain less from a straighter separator than the search for it costs. */
const LEAST_TO_STRAIGHTEN = 24;
const MOST_SWEEPS = 6;
/** A sweep gives up after this many moves without a gain, for each node of the separator. */
const PATIENCE = 3;

/** The ratio cut: a short separator between large, equal sides is best. */
function badness(separator: number, low: number, high: number): number {
  return (separator + 0.5) / ((low + 0.5) * (high + 0.5));
}

/** Finds small sets of nodes whose removal cuts a part of a graph in two. */
export class Bisector {
  readonly side: Uint8Array;
  /** The number of nodes on each side. */
  readonly count = new Int32Array(3);
  private readonly inBin: Int32Array;
  private readonly opening: Int32Array;
  /** For each move of a sweep, the node that left the separator and the one that joined it, or NONE. */
  private readonly moves: Int32Array;
  private readonly queue: number[] = [];
  /** The bisection in which a node last joined the separator. */
  private readonly joined: Int32Array;
  private bisection = 0;
  private readonly best = { badness: Infinity, direction: 0, level: 0 };

  constructor(
    private readonly graph: Graph,
    private readonly directions: readonly Direction[],
    private readonly nodes: Int32Array,
  ) {
    this.side = new Uint8Array(graph.size);
    this.inBin = new Int32Array(binsFor(graph.size) + 1);
    this.opening = new Int32Array(binsFor(graph.size) + 1);
    this.moves = new Int32Array(2 * graph.size);
    this.joined = new Int32Array(graph.size);
  }

  /** Sets the side of `nodes[from]` up to `nodes[to]`. False if nothing tells them apart. */
  bisect(from: number, to: number): boolean {
    this.bisection++;
    this.best.badness = Infinity;
    for (let direction = 0; direction < this.directions.length; direction++) this.tryLevels(direction, from, to);
    if (this.best.badness === Infinity) return false;
    this.cut(from, to);
    const { count } = this;
    if (to - from >= LEAST_TO_STRAIGHTEN) {
      let into = count[LOW] < count[HIGH] ? LOW : HIGH;
      for (let sweeps = 0; sweeps < MOST_SWEEPS && (this.sweep(into, from, to) || sweeps === 0); sweeps++) {
        into = 1 - into;
      }
    }
    return Math.max(count[LOW], count[HIGH]) < to - from;
  }

  /** A node separates at the levels between its lowest neighbour and itself, so one histogram rates all levels. */
  private tryLevels(direction: number, from: number, to: number): void {
    const { nodes, inBin, opening, best } = this;
    const { height, lowestNear } = this.directions[direction];
    let least = Infinity;
    let most = -Infinity;
    for (let i = from; i < to; i++) {
      const value = height[nodes[i]];
      if (value < least) least = value;
      if (value > most) most = value;
    }
    if (!(most > least)) return;
    const bins = binsFor(to - from);
    // The irrational margin keeps the levels off the lines of a regular grid, where round-off would fray them.
    const scale = (bins - Math.SQRT1_2) / (most - least);
    for (let bin = 0; bin < bins; bin++) inBin[bin] = opening[bin] = 0;
    for (let i = from; i < to; i++) {
      const lowest = ((lowestNear[nodes[i]] - least) * scale) | 0;
      inBin[((height[nodes[i]] - least) * scale) | 0]++;
      opening[lowest & ~(lowest >> 31)]++;
    }
    for (let bin = 0, low = 0, reached = 0; bin < bins - 1; bin++) {
      low += inBin[bin];
      reached += opening[bin];
      const rating = badness(reached - low, low, to - from - reached);
      if (rating >= best.badness) continue;
      best.badness = rating;
      best.direction = direction;
      best.level = least + (bin + 1) / scale;
    }
  }

  private cut(from: number, to: number): void {
    const { nodes, side, count, joined } = this;
    const { level, direction } = this.best;
    const { height, lowestNear } = this.directions[direction];
    count[LOW] = count[HIGH] = count[SEPARATOR] = 0;
    for (let i = from; i < to; i++) side[nodes[i]] = height[nodes[i]] < level ? LOW : HIGH;
    for (let i = from; i < to; i++) {
      const node = nodes[i];
      if (side[node] === HIGH && lowestNear[node] < level && this.soleNeighbour(node, LOW) !== NONE) {
        side[node] = SEPARATOR;
        joined[node] = this.bisection;
      }
      count[side[node]]++;
    }
  }

  /**
   * Moves the separator's nodes to one side wherever at most one node from the other side must take their place. That
   * pushes its kinks along until they cancel. Keeps the best separator on the way; true if that is a new one.
   */
  private sweep(into: number, from: number, to: number): boolean {
    const { nodes, side, count, moves, queue, joined, bisection } = this;
    const { start, neighbours } = this.graph;
    const other = 1 - into;
    let tail = 0;
    for (let i = from; i < to; i++) if (side[nodes[i]] === SEPARATOR) queue[tail++] = nodes[i];
    const patience = 2 * PATIENCE * tail;
    let least = badness(count[SEPARATOR], count[LOW], count[HIGH]);
    let made = 0;
    let kept = 0;
    for (let head = 0; head < tail && made - kept < patience; head++) {
      const node = queue[head];
      if (side[node] !== SEPARATOR) continue;
      const substitute = this.soleNeighbour(node, other);
      if (substitute === SEVERAL) continue;
      this.move(node, into);
      moves[made++] = node;
      moves[made++] = substitute;
      if (substitute !== NONE) {
        this.move(substitute, SEPARATOR);
        joined[substitute] = bisection;
        for (let edge = start[substitute]; edge < start[substitute + 1]; edge++) {
          const next = neighbours[edge];
          if (side[next] === SEPARATOR && joined[next] === bisection) queue[tail++] = next;
        }
        queue[tail++] = substitute;
      }
      const rating = badness(count[SEPARATOR], count[LOW], count[HIGH]);
      if (rating < least) {
        least = rating;
        kept = made;
      }
    }
    for (; made > kept; made -= 2) {
      if (moves[made - 1] !== NONE) this.move(moves[made - 1], other);
      this.move(moves[made - 2], SEPARATOR);
    }
    return kept > 0;
  }

  private move(node: number, to: number): void {
    this.count[this.side[node]]--;
    this.count[to]++;
    this.side[node] = to;
  }

  /** A node's only neighbour on one side, or NONE, or SEVERAL. */
  private soleNeighbour(node: number, wanted: number): number {
    const { start, neighbours } = this.graph;
    let found = NONE;
    for (let edge = start[node]; edge < start[node + 1]; edge++) {
      if (this.side[neighbours[edge]] !== wanted) continue;
      if (found !== NONE) return SEVERAL;
      found = neighbours[edge];
    }
    return found;
  }
}

/** About two levels between neighbouring rows of nodes. */
function binsFor(nodes: number): number {
  return (2 * Math.sqrt(nodes) + 2) | 0;
}
