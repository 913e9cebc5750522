import { nodeGraph, type Graph } from "./graph.js";
import { multifrontalSolver } from "./multifrontal/solver.js";
import { estimatedWidth } from "./profile.js";
import { skylineSolver } from "./skyline.js";
import type { ElementPattern, LinearSolver } from "./sparse.js";

export { KERNELS } from "./kernels.js";

const SOLVERS = {
  skyline: skylineSolver,
  multifrontal: multifrontalSolver,
} satisfies Record<string, (pattern: ElementPattern, graph: Graph, points?: Float64Array) => LinearSolver>;

/** In nodes of one unknown, as measured. Nodes of more unknowns make larger fronts, which are handled more cheaply. */
const BREAK_EVEN_WIDTH = 38;

export type SolverChoice = "auto" | keyof typeof SOLVERS;

/**
 * A solver for the matrices of one mesh. Its memory is collected with it; there is nothing to release. `points`, the x
 * and y of each node, give a better ordering sooner.
 */
export function createSolver(pattern: ElementPattern, choice: SolverChoice, points?: Float64Array): LinearSolver {
  const graph = nodeGraph(pattern);
  return SOLVERS[choice === "auto" ? cheaperSolver(graph, pattern.unknownsPerNode) : choice](pattern, graph, points);
}

/**
 * For each node, a skyline of width b costs in proportion to b², and nested dissection to b plus the handling of its
 * many small fronts. Their set-ups cost about the same. So the choice turns on b alone: not on the size of the mesh.
 */
export function cheaperSolver(graph: Graph, unknownsPerNode: number): keyof typeof SOLVERS {
  return estimatedWidth(graph) * Math.sqrt(unknownsPerNode) < BREAK_EVEN_WIDTH ? "skyline" : "multifrontal";
}
