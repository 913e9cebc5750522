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

  /** The least of value + slope × distance over all boxes, given a value for each. */
  envelope(values: readonly number[], slope: number): Envelope {
    const { order, firstLeaf } = this;
    const least = new Float64Array(2 * firstLeaf).fill(Infinity);
    const cones = new Float64Array(5 * order.length);
    for (let i = 0; i < order.length; i++) {
      const leaf = firstLeaf + Math.floor(i / LEAF);
      least[leaf] = Math.min(least[leaf], values[order[i]]);
      for (let k = 0; k < 4; k++) cones[5 * i + k] = this.boxes[4 * order[i] + k];
      cones[5 * i + 4] = values[order[i]];
    }
    for (let node = firstLeaf - 1; node > 0; node--) least[node] = Math.min(least[2 * node], least[2 * node + 1]);
    return new Envelope(cones, this.bounds, least, slope);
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

/** The lower envelope of cones that stand on the boxes of a tree. */
class Envelope {
  /** The nodes still to be searched, each with a bound below all its cones. The tree is less deep than this. */
  private readonly pending = new Int32Array(32);
  private readonly floors = new Float64Array(32);
  /** The cone that was lowest last. Queries come close together, so it prunes most of the next search. */
  private last = 0;

  constructor(
    /** In the order of the leaves: a box, and the value in it. */
    private readonly cones: Float64Array,
    /** By node: its box, and the least value in it. */
    private readonly bounds: Float64Array,
    private readonly least: Float64Array,
    private readonly slope: number,
  ) {}

  /** The height at a point, or the ceiling if that is lower. */
  at(x: number, y: number, ceiling: number): number {
    const { cones, bounds, least, slope, pending, floors } = this;
    if (!(least[1] < ceiling)) return ceiling;
    const firstLeaf = least.length / 2;
    let best = Math.min(ceiling, cones[this.last + 4] + slope * gap(x, y, cones, this.last));
    pending[0] = 1;
    floors[0] = least[1];
    for (let count = 1; count > 0;) {
      const node = pending[--count];
      if (floors[count] >= best) continue;
      if (node >= firstLeaf) {
        const first = 5 * LEAF * (node - firstLeaf);
        for (let cone = first; cone < first + 5 * LEAF && cone < cones.length; cone += 5) {
          const height = cones[cone + 4] + slope * gap(x, y, cones, cone);
          if (height >= best) continue;
          best = height;
          this.last = cone;
        }
        continue;
      }
      const low = least[2 * node] + slope * gap(x, y, bounds, 8 * node);
      const high = least[2 * node + 1] + slope * gap(x, y, bounds, 8 * node + 4);
      const lowFirst = low <= high;
      pending[count] = lowFirst ? 2 * node + 1 : 2 * node;
      floors[count++] = lowFirst ? high : low;
      pending[count] = lowFirst ? 2 * node : 2 * node + 1;
      floors[count++] = lowFirst ? low : high;
    }
    return best;
  }
}

/** The distance from a point to the box that starts at an index. */
function gap(x: number, y: number, boxes: Float64Array, at: number): number {
  const dx = x < boxes[at] ? boxes[at] - x : x > boxes[at + 2] ? x - boxes[at + 2] : 0;
  const dy = y < boxes[at + 1] ? boxes[at + 1] - y : y > boxes[at + 3] ? y - boxes[at + 3] : 0;
  return Math.sqrt(dx * dx + dy * dy);
}
