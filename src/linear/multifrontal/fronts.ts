import { inversePermutation, type Graph } from "../graph.js";
import type { ElementPattern } from "../sparse.js";
import { NO_CHILD, type Dissection } from "./dissection.js";

export const TILE = 4;
export const TILE_ENTRIES = TILE * TILE;

/**
 * A front is a dense lower triangle of tiles: its pivots, padded to whole tiles, then its border, which is the later
 * nodes that its subtree touches. Offsets count doubles, except those into `links` and `entries`.
 */
export interface Front {
  /** In unknowns. */
  readonly pivots: number;
  readonly border: number;
  /** Rows of tiles. */
  readonly pivotPanels: number;
  readonly borderPanels: number;
  readonly children: readonly Front[];
  /** Its columns of L, by panels: the pivots' triangle, then the border's rectangle. */
  readonly factorAt: number;
  /** Its part of the vector that a solve works on. */
  readonly vectorAt: number;
  /** Its border nodes in `links`. */
  readonly linksAt: number;
  /** Its range in `entries`. */
  readonly entriesFrom: number;
  readonly entriesTo: number;
  /** Its place in the list of fronts, and that of the first front of its subtree. */
  readonly index: number;
  readonly firstOfSubtree: number;
  /** Floating-point operations. */
  readonly work: number;
  readonly subtreeWork: number;
}

/** The symbolic factorisation. */
export interface Structure {
  /** Children first; the root is last. */
  readonly fronts: readonly Front[];
  /** For each border node of each front, its first row in the parent. They ascend, and each front's end with a stop. */
  readonly links: Int32Array;
  /** Pairs of a position in the values and one in a front's columns. The position after the values stands for 1. */
  readonly entries: Int32Array;
  /** The position of each unknown in the vector that a solve works on. */
  readonly place: Int32Array;
  readonly factorLength: number;
  readonly vectorLength: number;
}

/** Beyond every row. */
const STOP = 2 ** 30;

export function analyse(pattern: ElementPattern, graph: Graph, dissection: Dissection): Structure {
  const { order, pivotStart } = dissection;
  const width = pattern.unknownsPerNode;
  const rank = inversePermutation(order);
  const { borders, borderStart } = findBorders(graph, dissection, rank);
  const count = pivotStart.length - 1;
  const links = new Int32Array(borderStart[count] + count).fill(STOP);
  const entries = new EntryList(pattern, graph, rank, count);
  const place = new Int32Array(pattern.size);
  /** By rank, a node's first row in the current front. */
  const rowOf = new Int32Array(graph.size);
  const fronts: Front[] = [];
  let factorLength = 0;
  let vectorLength = 0;

  for (let index = 0; index < count; index++) {
    const first = pivotStart[index];
    const pivots = (pivotStart[index + 1] - first) * width;
    const border = (borderStart[index + 1] - borderStart[index]) * width;
    const pivotPanels = Math.ceil(pivots / TILE);
    const borderPanels = Math.ceil(border / TILE);
    for (let i = first, row = 0; row < pivots; i++) {
      rowOf[i] = row;
      for (let k = 0; k < width; k++) place[order[i] * width + k] = vectorLength + row++;
    }
    for (let i = borderStart[index], row = pivotPanels * TILE; i < borderStart[index + 1]; i++, row += width) {
      rowOf[borders[i]] = row;
    }

    const work = pivots * (pivots * (pivots / 3 + border) + border * border);
    let subtreeWork = work;
    const children: Front[] = [];
    for (let k = 0; k < 2; k++) {
      const child = dissection.children[2 * index + k];
      if (child === NO_CHILD) continue;
      children.push(fronts[child]);
      subtreeWork += fronts[child].subtreeWork;
      for (let i = borderStart[child]; i < borderStart[child + 1]; i++) links[i + child] = rowOf[borders[i]];
    }

    const entriesFrom = entries.length;
    for (let i = first; i < pivotStart[index + 1]; i++) entries.addColumns(order[i], rowOf, pivotPanels);
    for (let row = pivots; row < pivotPanels * TILE; row++) entries.addUnitPivot(row, pivotPanels);

    fronts.push({
      pivots,
      border,
      pivotPanels,
      borderPanels,
      children,
      factorAt: factorLength,
      vectorAt: vectorLength,
      linksAt: borderStart[index] + index,
      entriesFrom,
      entriesTo: entries.length,
      index,
      firstOfSubtree: children.length > 0 ? children[0].firstOfSubtree : index,
      work,
      subtreeWork,
    });
    factorLength += (triangle(pivotPanels) + pivotPanels * borderPanels) * TILE_ENTRIES;
    vectorLength += (pivotPanels + borderPanels) * TILE;
  }
  return { fronts, links, entries: entries.pairs.subarray(0, entries.length), place, factorLength, vectorLength };
}

export function triangle(side: number): number {
  return (side * (side + 1)) >> 1;
}

/** The ascending ranks of each front's border: its pivots' later neighbours, and what is left of its children's. */
function findBorders(
  { size, start, neighbours }: Graph,
  { order, pivotStart, children }: Dissection,
  rank: Int32Array,
): { borders: Int32Array; borderStart: Int32Array } {
  const count = pivotStart.length - 1;
  const borderStart = new Int32Array(count + 1);
  const lastFront = new Int32Array(size).fill(-1);
  let borders = new Int32Array(8 * size);
  for (let front = 0, length = 0; front < count; front++) {
    if (length + size > borders.length) {
      const longer = new Int32Array(2 * borders.length);
      longer.set(borders);
      borders = longer;
    }
    const end = pivotStart[front + 1];
    for (let k = 0; k < 2; k++) {
      const child = children[2 * front + k];
      if (child === NO_CHILD) continue;
      for (let i = borderStart[child]; i < borderStart[child + 1]; i++) {
        const later = borders[i];
        if (later < end || lastFront[later] === front) continue;
        lastFront[later] = front;
        borders[length++] = later;
      }
    }
    for (let i = pivotStart[front]; i < end; i++) {
      for (let edge = start[order[i]]; edge < start[order[i] + 1]; edge++) {
        const later = rank[neighbours[edge]];
        if (later < end || lastFront[later] === front) continue;
        lastFront[later] = front;
        borders[length++] = later;
      }
    }
    borders.subarray(borderStart[front], length).sort();
    borderStart[front + 1] = length;
  }
  return { borders, borderStart };
}

/** Where the matrix entries go in the fronts. */
class EntryList {
  readonly pairs: Int32Array;
  length = 0;

  constructor(
    private readonly pattern: ElementPattern,
    private readonly graph: Graph,
    private readonly rank: Int32Array,
    fronts: number,
  ) {
    this.pairs = new Int32Array(2 * (pattern.rows.length + (TILE - 1) * fronts));
  }

  /** The entries between a node and itself or a later node. */
  addColumns(node: number, rowOf: Int32Array, pivotPanels: number): void {
    const { columnStart, rows, unknownsPerNode: width } = this.pattern;
    const { start, neighbours } = this.graph;
    const { rank } = this;
    const column = rowOf[rank[node]];
    for (let b = 0; b < width; b++) {
      for (let a = b; a < width; a++) {
        this.add(columnStart[node * width + b] + a - b, position(column + a, column + b, pivotPanels));
      }
    }
    for (let edge = start[node]; edge < start[node + 1]; edge++) {
      const other = neighbours[edge];
      if (rank[other] < rank[node]) continue;
      // The pattern keeps the block in the columns of the lower-numbered node, which may be its transpose.
      const low = Math.min(node, other) * width;
      const high = Math.max(node, other) * width;
      let down = width;
      while (rows[columnStart[low] + down] !== high) down += width;
      const corner = position(rowOf[rank[other]], column, pivotPanels);
      const alongLow = node < other ? TILE : 1;
      const alongHigh = TILE + 1 - alongLow;
      for (let b = 0; b < width; b++) {
        const slot = columnStart[low + b] + down - b;
        for (let a = 0; a < width; a++) this.add(slot + a, corner + a * alongHigh + b * alongLow);
      }
    }
  }

  addUnitPivot(row: number, pivotPanels: number): void {
    this.add(this.pattern.rows.length, position(row, row, pivotPanels));
  }

  private add(source: number, target: number): void {
    this.pairs[this.length++] = source;
    this.pairs[this.length++] = target;
  }
}

/** The position of an entry in a front's columns of L. */
function position(row: number, column: number, pivotPanels: number): number {
  const panel = (row / TILE) | 0;
  const above = Math.min(panel, pivotPanels);
  return (triangle(above) + (panel - above) * pivotPanels) * TILE_ENTRIES + column * TILE + (row % TILE);
}
