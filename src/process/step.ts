import type { Point } from "../geometry/point.js";
import type { Mesh } from "../mesh/mesh.js";

/** What the workpiece does to a real die or boundary: all 360°, the whole depth, and both halves if it reaches a mirror. */
export interface Load {
  readonly name: string;
  /** N. */
  readonly fx: number;
  readonly fy: number;
  /** The size of the force, N. */
  readonly load: number;
  /** N·mm, counter-clockwise, about a roll's centre; for anything else, about the origin as it moves with the die. */
  readonly torque: number;
}

/** Values at every node or in every cell. Vectors have two components; `stress` has xx, yy, zz, xy, yz, xz. */
export interface Field {
  readonly components: number;
  readonly values: Float64Array;
}

/** The state at one instant. Its arrays are the receiver's to keep. */
export interface Step {
  /** 0 is the initial shape. */
  readonly step: number;
  readonly time: number;
  readonly stroke: number;
  /** From 0 to 1. */
  readonly progress: number;
  /** Of the modelled part, mm³. */
  readonly volume: number;
  /** Newton iterations spent on reaching this step, those of failed attempts included. */
  readonly iterations: number;
  /** Work done so far on the whole real part, N·mm. */
  readonly energy: number;
  readonly mesh: Mesh;
  /** `velocity`, `displacement`. */
  readonly pointData: Readonly<Record<string, Field>>;
  /** `strain`, `strainRate`, `stress`, `effectiveStress`, `meanStress`, and `thickness` in plane stress. */
  readonly cellData: Readonly<Record<string, Field>>;
  /** The dies, then the boundaries, in the model's order. */
  readonly loads: readonly Load[];
  /** How far each die has moved from its starting position. */
  readonly dieTravel: readonly Point[];
}

/** How a run ended. Every step yielded before a failure is a converged one. */
export interface Outcome {
  readonly status: "completed" | "failed";
  /** Why the run stopped, in plain words. */
  readonly reason: string;
  readonly warnings: readonly string[];
}
