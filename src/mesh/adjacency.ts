import { cellCount, nodeCount, type Mesh } from "./mesh.js";

/** Lists, end to end: list i is `items` from `start[i]` to before `start[i + 1]`. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

function oncePerConnectivity(find: (mesh: Mesh) => Lists): (mesh: Mesh) => Lists {
  const known = new WeakMap<Int32Array, Lists>();
  return (mesh) => {
    let lists = known.get(mesh.cells);
    if (!lists) known.set(mesh.cells, (lists = find(mesh)));
    return lists;
  };
}

/** For each node, the cells that meet at it. */
export const cellsAtNodes = oncePerConnectivity((mesh) => {
  const { cells } = mesh;
  const start = new Int32Array(nodeCount(mesh) + 1);
  for (let i = 0; i < cells.length; i++) start[cells[i] + 1]++;
  for (let i = 1; i < start.length; i++) start[i] += start[i - 1];
  const next = start.slice();
  const items = new Int32Array(cells.length);
  for (let i = 0; i < cells.length; i++) items[next[cells[i]]++] = i >> 2;
  return { start, items };
});

/** For each cell, those that share a node with it, itself included. */
export const cellsAroundCells = oncePerConnectivity((mesh) =>
  composed(nodesOfCells(mesh), cellsAtNodes(mesh), cellCount(mesh)),
);

/** For each node, those that share a cell with it, itself included. */
export const nodesAroundNodes = oncePerConnectivity((mesh) =>
  composed(cellsAtNodes(mesh), nodesOfCells(mesh), nodeCount(mesh)),
);

function nodesOfCells(mesh: Mesh): Lists {
  return { start: new Int32Array(cellCount(mesh) + 1).map((_, cell) => 4 * cell), items: mesh.cells };
}

/** Each of the first lists with its items replaced by their own lists, without repeats. Those items are below `range`. */
function composed(first: Lists, second: Lists, range: number): Lists {
  let most = 0;
  for (let i = 0; i < first.items.length; i++) most += second.start[first.items[i] + 1] - second.start[first.items[i]];
  const start = new Int32Array(first.start.length);
  const items = new Int32Array(most);
  const lastIn = new Int32Array(range).fill(-1);
  let filled = 0;
  for (let list = 0; list + 1 < start.length; list++) {
    for (let i = first.start[list]; i < first.start[list + 1]; i++) {
      for (let j = second.start[first.items[i]]; j < second.start[first.items[i] + 1]; j++) {
        if (lastIn[second.items[j]] === list) continue;
        lastIn[second.items[j]] = list;
        items[filled++] = second.items[j];
      }
    }
    start[list + 1] = filled;
  }
  return { start, items: items.subarray(0, filled) };
}

/** Replaces the contents of `into` with the items of a list, and if `around` is given with their neighbours too. */
export function gather({ start, items }: Lists, list: number, around: Lists | undefined, into: number[]): void {
  let count = 0;
  for (let i = start[list]; i < start[list + 1]; i++) {
    if (!around) into[count++] = items[i];
    else {
      for (let j = around.start[items[i]]; j < around.start[items[i] + 1]; j++) {
        let k = 0;
        while (k < count && into[k] !== around.items[j]) k++;
        if (k === count) into[count++] = around.items[j];
      }
    }
  }
  if (into.length > count) into.length = count;
}
