export const TAKES = ["first", "last", "max", "min", "mean"] as const;

/** A value that a run must reproduce, in mm, s, N and MPa. */
export interface Expectation {
  readonly name?: string;
  /**
   * A history column (`top.load`), `volumeChange` (a fraction), `laps` (a count), `fill` (a fraction), `FIELD.min|max|mean`
   * of the last frame, or `x.min|x.max|y.min|y.max` of the last shape.
   */
  readonly of: string;
  /** How a history column becomes one number. */
  readonly take: (typeof TAKES)[number];
  /** Read a history column at this stroke or time. */
  readonly at?: { readonly stroke?: number; readonly time?: number };
  /** Take from this part of the history only. */
  readonly over?: { readonly stroke?: readonly [number, number]; readonly time?: readonly [number, number] };
  readonly value: number;
  /** `relative` is a fraction of `value`. */
  readonly tolerance: { readonly relative: number } | { readonly absolute: number };
  /** Where the value comes from. */
  readonly source: string;
}
