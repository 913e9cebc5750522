/** The lower triangle of a symmetric matrix, by columns. Rows ascend in each column, so the diagonal comes first. */
export interface Pattern {
  readonly size: number;
  /** `size + 1` offsets into `rows` and into the values. */
  readonly columnStart: Int32Array;
  readonly rows: Int32Array;
}

/** Solves symmetric positive definite systems that share one pattern. */
export interface LinearSolver {
  /** The matrix entries, in the order of the pattern. The caller fills them; `factor` leaves them as they are. */
  readonly values: Float64Array;
  /** Factorises `values`. False if a pivot is not positive and finite. */
  factor(): boolean;
  /** Replaces a right-hand side by the solution, using the last factorisation. */
  solve(vector: Float64Array): void;
}

/** The pattern of a finite element matrix, and where each element's entries go in it. */
export interface ElementPattern extends Pattern {
  /** Unknown `k` of node `n` has the index `n * unknownsPerNode + k`. */
  readonly unknownsPerNode: number;
  /** For each cell, the positions in the values of its lower triangle, row by row: (0,0), (1,0), (1,1), (2,0), … */
  readonly slots: Int32Array;
}
