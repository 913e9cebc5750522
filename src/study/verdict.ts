/** One expected value against the run, in mm, s, N and MPa. */
export interface Check {
  readonly name: string;
  readonly passed: boolean;
  readonly expected: number;
  /** The difference allowed, in the units of `expected`. */
  readonly tolerance: number;
  /** Absent if the run gave no such value; `problem` then says why. */
  readonly actual?: number;
  readonly problem?: string;
  /** Where the expected value comes from. */
  readonly source: string;
}

/** How a case stood up to its own expectations. */
export interface Verdict {
  /** True only if the run completed, there is at least one check, and every check passed. */
  readonly passed: boolean;
  /** Why nothing could be checked: the run failed, or the case expects nothing. */
  readonly problem?: string;
  readonly checks: readonly Check[];
  readonly warnings: readonly string[];
}
