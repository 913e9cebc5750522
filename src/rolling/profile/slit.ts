import { flattenedRadius } from "../flattening.js";
import { RollingError, type Pass, type RollResult } from "../pass.js";
import { solveSlab } from "../slab/index.js";
import type { Stand } from "./stand.js";

/** One lengthwise ribbon of the strip, with the force in N/mm that is supposed to act on it. */
export interface Slit extends Pick<Pass, "entry" | "exit" | "tension"> {
  readonly force: number;
}

/** Only these hold when the flattened radius is passed off as the true one. */
export type SlitResult = Pick<RollResult, "force" | "contactLength" | "radius">;

export function passOf({ mill, speed, flowStress, friction }: Stand, slit: Omit<Slit, "force">): Pass {
  return { ...slit, radius: mill.work.diameter / 2, speed, flowStress, friction };
}

/** The slit between rolls flattened by its supposed force, so that Hitchcock's formula joins the one Newton iteration. */
export function rollSlit(stand: Stand, { force, ...slit }: Slit): SlitResult {
  if (!(slit.exit < slit.entry && force > 0)) throw new RollingError("the rolls lift off part of the strip");
  if (!(slit.exit > 0)) throw new RollingError("the rolls cut through part of the strip");
  const pass = passOf(stand, slit);
  const radius = flattenedRadius(pass.radius, slit.entry - slit.exit, force, stand.mill.work);
  return solveSlab(stand.theory, { ...pass, radius });
}

/** The equivalent strain of a pass in plane strain. */
export function strainOf(entry: number, exit: number): number {
  return (2 / Math.sqrt(3)) * Math.log(entry / exit);
}

/**
 * The tension that a slit gains for each unit of strain by which it is reduced less than the others. Two compliances act
 * in series. The body's is elastic, 1/ξE. At a free edge nothing holds the metal sideways, so by the flow rule a change of
 * tension dσ changes the width's strain by −dσ·ε/σ; friction makes that die away inwards.
 */
export function tensionModulus(stand: Stand, exit: number, arc: number, fromEdge: number): number {
  const { thickness, youngsModulus, feedback, edgeZone = Math.sqrt(((thickness + exit) / 2) * arc) } = stand.strip;
  const strain = strainOf(thickness, exit);
  const sideways = strain / stand.flowStress(strain / 2, (strain * stand.speed) / arc);
  return 1 / (1 / (feedback * youngsModulus) + sideways * Math.exp(-fromEdge / edgeZone));
}
