/** Neighbouring cells in the numbering, which one thread works through. */
export interface Run {
  readonly index: number;
  readonly first: number;
  readonly count: number;
}

/** Even, because some kernels take two cells at a time. */
const RUN_CELLS = 1024;

/**
 * Cuts the cells into runs, and sorts those into rounds whose runs share no node and so can add to a nodal vector or a
 * matrix at the same time. The rounds depend on the mesh alone, so every sum has one order for any number of threads.
 */
export function roundsOfRuns(cells: Int32Array, nodeCount: number): Run[][] {
  const rounds: { runs: Run[]; touched: Uint8Array }[] = [];
  for (let index = 0, first = 0; 4 * first < cells.length; index++, first += RUN_CELLS) {
    const nodes = cells.subarray(4 * first, 4 * (first + RUN_CELLS));
    let round = rounds.find(({ touched }) => !nodes.some((node) => touched[node]));
    if (!round) rounds.push((round = { runs: [], touched: new Uint8Array(nodeCount) }));
    for (let k = 0; k < nodes.length; k++) round.touched[nodes[k]] = 1;
    round.runs.push({ index, first, count: nodes.length / 4 });
  }
  return rounds.map(({ runs }) => runs);
}
