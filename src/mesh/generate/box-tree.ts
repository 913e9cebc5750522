const LEAF = 4;

/** A balanced tree of bounding boxes. Boxes are flat: left, bottom, right, top. Node n has children 2n and 2n + 1. */
export class BoxTree {
  /** The boxes in the order of the leaves, each of which holds `LEAF` of them. */
  private readonly order: Int32Array;
  private readonly firstLeaf: number;
  private readonly bounds: Float64Array;

  constructor(private readonly boxes: readonly number[]) {
    const count = boxes.length / 4;
    let leaves = 1;
    while (leaves * LEAF < count) leaves *= 2;
    this.firstLeaf = leaves;
    this.order = new Int32Array(count).map((_, i) => i);
    this.bounds = new Float64Array(8 * leaves);
    this.build(1, 0, leaves * LEAF);
  }

  /** Calls `visit` with each box that meets the given one. */
  meeting(left: number, bottom: number, right: number, top: number, visit: (box: number) => void, node = 1): void {
    const { bounds, boxes, order } = this;
    const n = 4 * node;
    if (bounds[n] > right || bounds[n + 1] > top || bounds[n + 2] < left || bounds[n + 3] < bottom) return;
    if (node < this.firstLeaf) {
      this.meeting(left, bottom, right, top, visit, 2 * node);
      this.meeting(left, bottom, right, top, visit, 2 * node + 1);
      return;
    }
    const first = (node - this.firstLeaf) * LEAF;
    for (let i = first; i < first + LEAF && i < order.length; i++) {
      const b = 4 * order[i];
      if (boxes[b] <= right && boxes[b + 1] <= top && boxes[b + 2] >= left && boxes[b + 3] >= bottom) visit(order[i]);
    }
  }

  /** The function min(ceiling, value + slope × distance) over all boxes, given a value for each. */
  envelope(values: readonly number[], slope: number): (x: number, y: number, ceiling: number) => number {
    const { bounds, boxes, order, firstLeaf } = this;
    const least = new Float64Array(2 * firstLeaf).fill(Infinity);
    order.forEach((box, i) => {
      const leaf = firstLeaf + Math.floor(i / LEAF);
      least[leaf] = Math.min(least[leaf], values[box]);
    });
    for (let node = firstLeaf - 1; node > 0; node--) least[node] = Math.min(least[2 * node], least[2 * node + 1]);

    const search = (node: number, x: number, y: number, best: number): number => {
      if (node >= firstLeaf) {
        const first = (node - firstLeaf) * LEAF;
        for (let i = first; i < first + LEAF && i < order.length; i++) {
          const b = 4 * order[i];
          best = Math.min(
            best,
            values[order[i]] + slope * gap(x, y, boxes[b], boxes[b + 1], boxes[b + 2], boxes[b + 3]),
          );
        }
        return best;
      }
      const n = 8 * node;
      const low = least[2 * node] + slope * gap(x, y, bounds[n], bounds[n + 1], bounds[n + 2], bounds[n + 3]);
      const high = least[2 * node + 1] + slope * gap(x, y, bounds[n + 4], bounds[n + 5], bounds[n + 6], bounds[n + 7]);
      const nearer = low <= high ? 2 * node : 2 * node + 1;
      if (Math.min(low, high) < best) best = search(nearer, x, y, best);
      return Math.max(low, high) < best ? search(nearer ^ 1, x, y, best) : best;
    };
    return (x, y, ceiling) => (least[1] < ceiling ? search(1, x, y, ceiling) : ceiling);
  }

  private build(node: number, first: number, room: number): void {
    const { bounds, boxes, order } = this;
    const end = Math.min(first + room, order.length);
    const n = 4 * node;
    bounds[n] = bounds[n + 1] = Infinity;
    bounds[n + 2] = bounds[n + 3] = -Infinity;
    for (let i = first; i < end; i++) {
      for (let axis = 0; axis < 2; axis++) {
        bounds[n + axis] = Math.min(bounds[n + axis], boxes[4 * order[i] + axis]);
        bounds[n + axis + 2] = Math.max(bounds[n + axis + 2], boxes[4 * order[i] + axis + 2]);
      }
    }
    if (node >= this.firstLeaf) return;
    const middle = first + room / 2;
    const wider = bounds[n + 2] - bounds[n] >= bounds[n + 3] - bounds[n + 1] ? 0 : 1;
    if (middle < end) this.partition(first, end - 1, middle, wider);
    this.build(2 * node, first, room / 2);
    this.build(2 * node + 1, middle, room / 2);
  }

  /** Hoare's selection: afterwards no box before `middle` starts further along the axis than one after it. */
  private partition(low: number, high: number, middle: number, axis: number): void {
    const { boxes, order } = this;
    while (low < high) {
      const pivot = boxes[4 * order[middle] + axis];
      let i = low;
      let j = high;
      while (i <= j) {
        while (boxes[4 * order[i] + axis] < pivot) i++;
        while (boxes[4 * order[j] + axis] > pivot) j--;
        if (i > j) break;
        const box = order[i];
        order[i++] = order[j];
        order[j--] = box;
      }
      if (j < middle) low = i;
      if (middle < i) high = j;
    }
  }
}

function gap(x: number, y: number, left: number, bottom: number, right: number, top: number): number {
  const dx = x < left ? left - x : x > right ? x - right : 0;
  const dy = y < bottom ? bottom - y : y > top ? y - top : 0;
  return Math.sqrt(dx * dx + dy * dy);
}
