import type { Outcome } from "../../process/step.js";
import type { RollResult } from "../pass.js";

/** The steady flow, in mm, s and W. Thicknesses and the power are those of the whole real part. */
export interface SteadyFlow {
  /** Across the flow: a strip's thickness, a rod's diameter or a tube's wall. */
  readonly entry: { readonly thickness: number; readonly speed: number };
  readonly exit: {
    readonly thickness: number;
    readonly speed: number;
    /** Means by the flow through the section. */
    readonly strain: number;
    readonly temperature: number;
    /** Of the product's path, 1/mm; positive if it turns counter-clockwise. */
    readonly curvature: number;
  };
  /** Of plastic work and friction. */
  readonly power: number;
  /** The flow that leaves over the flow that enters, less one. */
  readonly flowChange: number;
  /** The turning rolls that touch the metal. */
  readonly rolls: readonly (RollResult & { readonly name: string })[];
}

export interface SteadyOutcome extends Outcome {
  /** Absent from a failed run. */
  readonly steady?: SteadyFlow;
}
