import type { Tension } from "../process/model.js";

/** A roll's elastic constants: MPa, and a ratio. */
export interface RollSteel {
  readonly youngsModulus: number;
  readonly poissonsRatio: number;
}

/** One flat pass between equal rolls, in plane strain, in mm, s and MPa. */
export interface Pass {
  readonly radius: number;
  /** The whole thickness before and after. */
  readonly entry: number;
  readonly exit: number;
  /** Of the roll's surface. */
  readonly speed: number;
  /** Uniaxial, at the equivalent strain gained in this pass so far and its rate. */
  flowStress(strain: number, rate: number): number;
  /** The shear stress while the strip slides. `along` runs from 0 at the entry to 1 at the exit. */
  friction(pressure: number, shearYield: number, along: number): number;
  readonly tension: Tension;
  /** Without it the rolls are rigid. */
  readonly flattening?: RollSteel;
}

/** Stresses on a roll at a distance x before (negative) the line of its centre. Positive friction pulls the strip on. */
export interface HillPoint {
  readonly x: number;
  readonly pressure: number;
  readonly friction: number;
}

/** What one roll does, for each mm of the strip's width. */
export interface RollResult {
  /** N/mm, N·mm/mm and W/mm. The torque and the power are positive if the roll drives the strip. */
  readonly force: number;
  readonly torque: number;
  readonly power: number;
  /** Flattened, if the roll is elastic. */
  readonly radius: number;
  readonly contactLength: number;
  /** Absent if the strip is slower, or faster, than the roll all along the arc. `angle` is from the exit, in degrees. */
  readonly neutralPoint?: { readonly x: number; readonly angle: number };
  /** The strip's exit speed over the roll's surface speed, less one. */
  readonly forwardSlip: number;
  /** From the entry to the exit. */
  readonly hill: readonly HillPoint[];
}

/** Why a pass has no answer, in words for the user. */
export class RollingError extends Error {}
