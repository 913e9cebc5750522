import { skylineSolver } from "./skyline.js";
import type { ElementPattern, LinearSolver } from "./sparse.js";

export { KERNELS } from "./kernels.js";

const SOLVERS = {
  skyline: skylineSolver,
} satisfies Record<string, (pattern: ElementPattern) => LinearSolver>;

export type SolverChoice = "auto" | keyof typeof SOLVERS;

/** A solver for the matrices of one mesh. Its memory is collected with it; there is nothing to release. */
export function createSolver(pattern: ElementPattern, choice: SolverChoice): LinearSolver {
  return SOLVERS[choice === "auto" ? "skyline" : choice](pattern);
}
