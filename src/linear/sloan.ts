import { breadthFirst, degree, type Diameter, type Graph } from "./graph.js";

const UNSEEN = 0;
const QUEUED = 1;
const IN_FRONT = 2;
const NUMBERED = 3;

/**
 * Sloan's ordering. The next node is the one at or beside the front with the highest priority:
 * (distance to the far end) − growthWeight · (nodes that numbering it would add to the front).
 */
export function sloanOrder(graph: Graph, components: readonly Diameter[], growthWeight: number): Int32Array {
  const { size, start, neighbours } = graph;
  const priority = new Int32Array(size).fill(-1);
  const farEnds = components.map(({ to }) => to);
  breadthFirst(graph, farEnds, priority);
  for (let node = 0; node < size; node++) priority[node] -= growthWeight * (degree(graph, node) + 1);

  const state = new Uint8Array(size);
  const queue = new RisingQueue(priority);
  const raise = (node: number): void => {
    if (state[node] === NUMBERED) return;
    priority[node] += growthWeight;
    if (state[node] === UNSEEN) {
      state[node] = QUEUED;
      queue.add(node);
    } else queue.rise(node);
  };
  const enterFront = (node: number): void => {
    if (state[node] === IN_FRONT || state[node] === NUMBERED) return;
    raise(node);
    state[node] = IN_FRONT;
    for (let edge = start[node]; edge < start[node + 1]; edge++) raise(neighbours[edge]);
  };

  const order = new Int32Array(size);
  let count = 0;
  for (const { from } of components) {
    state[from] = QUEUED;
    queue.add(from);
    while (queue.length > 0) {
      const node = queue.take();
      const wasInFront = state[node] === IN_FRONT;
      state[node] = NUMBERED;
      order[count++] = node;
      for (let edge = start[node]; edge < start[node + 1]; edge++) {
        if (!wasInFront) raise(neighbours[edge]);
        enterFront(neighbours[edge]);
      }
    }
  }
  return order;
}

/** A binary heap of nodes, highest priority first, in which priorities only rise. */
class RisingQueue {
  length = 0;
  private readonly heap: Int32Array;
  private readonly place: Int32Array;

  constructor(private readonly priority: Int32Array) {
    this.heap = new Int32Array(priority.length);
    this.place = new Int32Array(priority.length);
  }

  add(node: number): void {
    this.place[node] = this.length++;
    this.rise(node);
  }

  rise(node: number): void {
    const { heap, priority } = this;
    let at = this.place[node];
    for (; at > 0 && priority[heap[(at - 1) >> 1]] < priority[node]; at = (at - 1) >> 1) {
      this.put(heap[(at - 1) >> 1], at);
    }
    this.put(node, at);
  }

  take(): number {
    const { heap, priority } = this;
    const top = heap[0];
    const last = heap[--this.length];
    let at = 0;
    for (let child = 1; child < this.length; child = 2 * at + 1) {
      if (child + 1 < this.length && priority[heap[child + 1]] > priority[heap[child]]) child++;
      if (priority[heap[child]] <= priority[last]) break;
      this.put(heap[child], at);
      at = child;
    }
    this.put(last, at);
    return top;
  }

  private put(node: number, at: number): void {
    this.heap[at] = node;
    this.place[node] = at;
  }
}
