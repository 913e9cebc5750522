import { nodeGraph, type Graph } from "../graph.js";
import { createWorkspace, type Job } from "../kernels.js";
import type { ElementPattern, LinearSolver } from "../sparse.js";
import { dissect } from "./dissection.js";
import { analyse, TILE_ENTRIES, type Front } from "./fronts.js";
import { borderRanges, schedule } from "./schedule.js";
import { addressOf, FRONT_FIELDS, writeTable } from "./table.js";

/** Up to this many unknowns, a part is as cheap to eliminate as one dense block as to cut again. */
const LEAF_UNKNOWNS = 32;
/** The operations in a factorisation from which threads repay their start and their waking. */
const WORK_FOR_THREADS = 5e7;

/**
 * A supernodal multifrontal LDLᵀ in nested dissection order. The ordering, the fronts and the jobs are found once and
 * serve every factorisation. `points` holds x and y of each node, and only improves the ordering.
 */
export function multifrontalSolver(pattern: ElementPattern, graph: Graph, points?: Float64Array): LinearSolver {
  const width = pattern.unknownsPerNode;
  if (width > 2) {
    // The kernels move one or two rows at a time, so larger nodes are taken apart.
    const scalar = { ...pattern, unknownsPerNode: 1 };
    return multifrontalSolver(scalar, nodeGraph(scalar));
  }
  const structure = analyse(pattern, graph, dissect(graph, LEAF_UNKNOWNS / width, points));
  const { fronts, place } = structure;
  const { subtrees, rounds, updateAt, updateLength } = schedule(fronts);
  const borders = rounds.map((round) =>
    round.flatMap((front) => borderRanges(front).map((range) => ({ front, range }))),
  );
  const mostJobs = Math.max(subtrees.length, ...[...rounds, ...borders].map(({ length }) => length));
  const panelLength = TILE_ENTRIES * fronts.reduce((most, f) => Math.max(most, f.pivotPanels + f.borderPanels), 0);

  const { reals, indices, parallel } = createWorkspace(
    {
      values: pattern.rows.length + 1,
      x: structure.vectorLength,
      work: mostJobs * panelLength,
      updates: updateLength,
      factor: structure.factorLength,
    },
    { links: structure.links, entries: structure.entries, table: new Int32Array(fronts.length * FRONT_FIELDS) },
    { shared: (fronts.at(-1)?.subtreeWork ?? 0) >= WORK_FOR_THREADS },
  );
  const { values, x } = reals;
  writeTable(indices.table, fronts, updateAt, width, { ...reals, ...indices });
  // The diagonal of the rows that pad the pivots.
  values[pattern.rows.length] = 1;

  const at = (index: number): number => addressOf(indices.table, index * FRONT_FIELDS);
  const work = (job: number): number => addressOf(reals.work, job * panelLength);
  const subtree = ({ firstOfSubtree, index }: Front): number[] => [at(firstOfSubtree), at(index), width];
  const factorStages: Job[][] = [
    subtrees.map((root, job) => ["factorSubtree", ...subtree(root), values.byteOffset, work(job)]),
    ...rounds.flatMap((round, r): Job[][] => [
      round.map(({ index }, job) => ["factorPivots", at(index), width, values.byteOffset, work(job)]),
      borders[r].map(({ front, range }, job) => ["factorBorder", at(front.index), ...range, width, work(job)]),
      borders[r].map(({ front, range }, job) => ["updateBorder", at(front.index), ...range, work(job)]),
    ]),
  ];
  const sweep = (kernel: "forwardFronts" | "backwardFronts"): Job[][] => [
    subtrees.map((root) => [kernel, ...subtree(root)]),
    ...rounds.map((round) => round.map(({ index }): Job => [kernel, at(index), at(index), width])),
  ];
  const solveStages = [...sweep("forwardFronts"), ...sweep("backwardFronts").reverse()];
  return stagedSolver(values.subarray(0, pattern.rows.length), x, place, parallel, factorStages, solveStages);
}

/** In a function of its own, so that the solver does not keep the symbolic factorisation alive. */
function stagedSolver(
  values: Float64Array,
  x: Float64Array,
  place: Int32Array,
  parallel: (jobs: readonly Job[]) => boolean,
  factorStages: readonly Job[][],
  solveStages: readonly Job[][],
): LinearSolver {
  return {
    values,
    factor: (): boolean => factorStages.every((jobs) => parallel(jobs)),
    solve(vector: Float64Array): void {
      x.fill(0);
      for (let i = 0; i < place.length; i++) x[place[i]] = vector[i];
      for (const jobs of solveStages) parallel(jobs);
      for (let i = 0; i < place.length; i++) vector[i] = x[place[i]];
    },
  };
}
