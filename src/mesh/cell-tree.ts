import { cellCount, type Mesh } from "./mesh.js";

const LEAF = 4;

const known = new WeakMap<Mesh, CellTree>();

/** The tree of a mesh. It is built once for each mesh. */
export function cellTreeOf(mesh: Mesh): CellTree {
  let tree = known.get(mesh);
  if (!tree) known.set(mesh, (tree = new CellTree(mesh)));
  return tree;
}

/** Nested bounding boxes of cells. Unlike a uniform grid of bins, it does not slow down on a strongly graded mesh. */
export class CellTree {
  /** Left, bottom, right and top of each cell, and of each branch. */
  private readonly cellBoxes: Float64Array;
  private readonly boxes: Float64Array;
  /** The cells, so ordered that each branch holds those from its `first` to before its `end`. */
  private readonly order: Int32Array;
  private readonly first: Int32Array;
  private readonly end: Int32Array;
  /** Branches are numbered depth first. This is the one that follows a branch and all below it. */
  private readonly skip: Int32Array;
  private count = 0;

  constructor(mesh: Mesh) {
    const { points, cells } = mesh;
    const count = cellCount(mesh);
    this.cellBoxes = new Float64Array(4 * count);
    this.order = new Int32Array(count);
    for (let cell = 0, i = 0; cell < count; cell++, i += 4) {
      this.order[cell] = cell;
      for (let axis = 0; axis < 2; axis++) {
        const a = points[2 * cells[i] + axis];
        const b = points[2 * cells[i + 1] + axis];
        const c = points[2 * cells[i + 2] + axis];
        const d = points[2 * cells[i + 3] + axis];
        this.cellBoxes[i + axis] = Math.min(a, b, c, d);
        this.cellBoxes[i + axis + 2] = Math.max(a, b, c, d);
      }
    }
    this.boxes = new Float64Array(8 * count);
    this.first = new Int32Array(2 * count);
    this.end = new Int32Array(2 * count);
    this.skip = new Int32Array(2 * count);
    this.grow(0, count);
  }

  /** Visits each cell whose bounding box meets a box. */
  within(left: number, bottom: number, right: number, top: number, visit: (cell: number) => void): void {
    const { boxes, cellBoxes, order, first, end, skip } = this;
    for (let branch = 0; branch < this.count;) {
      const b = 4 * branch;
      if (boxes[b] > right || boxes[b + 1] > top || boxes[b + 2] < left || boxes[b + 3] < bottom) {
        branch = skip[branch];
        continue;
      }
      if (skip[branch] === branch + 1) {
        for (let i = first[branch]; i < end[branch]; i++) {
          const c = 4 * order[i];
          if (
            cellBoxes[c] <= right &&
            cellBoxes[c + 1] <= top &&
            cellBoxes[c + 2] >= left &&
            cellBoxes[c + 3] >= bottom
          )
            visit(order[i]);
        }
      }
      branch++;
    }
  }

  /** The first cell that `holds` a point, among those whose bounding boxes do, or -1. */
  find(mesh: Mesh, x: number, y: number, holds: (mesh: Mesh, cell: number, x: number, y: number) => boolean): number {
    const { boxes, cellBoxes, order, first, end, skip } = this;
    for (let branch = 0; branch < this.count;) {
      if (!isInBox(boxes, branch, x, y)) {
        branch = skip[branch];
        continue;
      }
      if (skip[branch] === branch + 1) {
        for (let i = first[branch]; i < end[branch]; i++)
          if (isInBox(cellBoxes, order[i], x, y) && holds(mesh, order[i], x, y)) return order[i];
      }
      branch++;
    }
    return -1;
  }

  /**
   * Visits every cell that may be the nearest to a point. `visit` returns the least squared distance so far, and so
   * does this.
   */
  nearest(x: number, y: number, visit: (cell: number) => number, branch = 0, least = Infinity): number {
    const { boxes, cellBoxes, order, first, end, skip } = this;
    if (skip[branch] === branch + 1) {
      for (let i = first[branch]; i < end[branch]; i++)
        if (squaredGap(cellBoxes, order[i], x, y) < least) least = visit(order[i]);
      return least;
    }
    const low = branch + 1;
    const toLow = squaredGap(boxes, low, x, y);
    const toHigh = squaredGap(boxes, skip[low], x, y);
    const near = toLow <= toHigh ? low : skip[low];
    if (Math.min(toLow, toHigh) < least) least = this.nearest(x, y, visit, near, least);
    return Math.max(toLow, toHigh) < least ? this.nearest(x, y, visit, low + skip[low] - near, least) : least;
  }

  private grow(from: number, to: number): void {
    const { boxes, cellBoxes, order } = this;
    const branch = this.count++;
    const b = 4 * branch;
    for (let axis = 0; axis < 2; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = from; i < to; i++) {
        if (cellBoxes[4 * order[i] + axis] < low) low = cellBoxes[4 * order[i] + axis];
        if (cellBoxes[4 * order[i] + axis + 2] > high) high = cellBoxes[4 * order[i] + axis + 2];
      }
      boxes[b + axis] = low;
      boxes[b + axis + 2] = high;
    }
    this.first[branch] = from;
    this.end[branch] = to;
    if (to - from > LEAF) {
      const middle = this.divide(from, to, boxes[b + 2] - boxes[b] >= boxes[b + 3] - boxes[b + 1] ? 0 : 1);
      this.grow(from, middle);
      this.grow(middle, to);
    }
    this.skip[branch] = this.count;
  }

  /** Puts the cells that lie below their mean position first, and returns where the others start. */
  private divide(from: number, to: number, axis: number): number {
    const { cellBoxes, order } = this;
    let total = 0;
    for (let i = from; i < to; i++) total += cellBoxes[4 * order[i] + axis] + cellBoxes[4 * order[i] + axis + 2];
    const mean = total / (to - from);
    let middle = from;
    for (let i = from; i < to; i++) {
      const cell = order[i];
      if (cellBoxes[4 * cell + axis] + cellBoxes[4 * cell + axis + 2] >= mean) continue;
      order[i] = order[middle];
      order[middle++] = cell;
    }
    return middle > from && middle < to ? middle : (from + to) >> 1;
  }
}

function isInBox(boxes: Float64Array, box: number, x: number, y: number): boolean {
  return boxes[4 * box] <= x && boxes[4 * box + 1] <= y && boxes[4 * box + 2] >= x && boxes[4 * box + 3] >= y;
}

function squaredGap(boxes: Float64Array, box: number, x: number, y: number): number {
  const dx = x < boxes[4 * box] ? boxes[4 * box] - x : x > boxes[4 * box + 2] ? x - boxes[4 * box + 2] : 0;
  const dy = y < boxes[4 * box + 1] ? boxes[4 * box + 1] - y : y > boxes[4 * box + 3] ? y - boxes[4 * box + 3] : 0;
  return dx * dx + dy * dy;
}
