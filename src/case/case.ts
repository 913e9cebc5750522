import type { DieStudy } from "../process/die-stress/study.js";
import type { Model } from "../process/model.js";
import type { Expectation } from "./expectation.js";

/** A checked case file. */
export interface Case {
  readonly file: string;
  /** The same, if the case was read from disk. */
  readonly path?: string;
  readonly model: Model;
  /** The dies whose stress is wanted. */
  readonly dieStudies: readonly DieStudy[];
  /** `frames` is the most frames that a run writes. */
  readonly output: { readonly frames: number };
  readonly expect: readonly Expectation[];
  /** Input that is valid but probably not what was meant. */
  readonly warnings: readonly string[];
  /** How the files that the case names were understood. */
  readonly notes: readonly string[];
  /** A SHA-256 of the case's data and of the files that it names. Comments and layout do not count. */
  readonly fingerprint: string;
}
