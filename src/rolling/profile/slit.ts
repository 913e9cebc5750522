import { flattenedRadius } from "../flattening.js";
import { RollingError, type Pass, type RollResult } from "../pass.js";
import { PassError, solveSlab } from "../slab/index.js";
import type { Stand } from "./stand.js";

/** One lengthwise ribbon of the strip, with the force in N/mm that flattens the rolls over it: its own and its neighbours'. */
export interface Slit extends Pick<Pass, "entry" | "exit" | "tension"> {
  readonly felt: number;
}

/** Only these hold when the flattened radius is passed off as the true one. */
export type SlitResult = Pick<RollResult, "force" | "contactLength" | "radius">;

/** In times the true radius. */
const FLATTEST = 20;

export function passOf({ mill, speed, flowStress, friction }: Stand, slit: Omit<Slit, "felt">): Pass {
  return { ...slit, radius: mill.work.diameter / 2, speed, flowStress, friction };
}

/** The slit between rolls flattened by a supposed force, so that Hitchcock's formula joins the one Newton iteration. */
export function rollSlit(stand: Stand, { felt, ...slit }: Slit): SlitResult {
  if (!(slit.exit < slit.entry && felt > 0)) throw new RollingError("the rolls lift off part of the strip");
  if (!(slit.exit > 0)) throw new RollingError("the rolls cut through part of the strip");
  const pass = passOf(stand, slit);
  const radius = flattenedRadius(pass.radius, slit.entry - slit.exit, felt, stand.mill.work);
  try {
    return solveSlab(stand.theory, { ...pass, radius });
  } catch (error) {
    // A slit's tensions are the iteration's, so they are never the user's mistake.
    throw error instanceof PassError ? new RollingError(`in part of the strip ${error.message}`) : error;
  }
}

/** Hitchcock's formula has a second root, with a far greater force, that no loading from rest reaches. */
export function checkFlattening({ mill }: Stand, slits: readonly Slit[]): void {
  if (slits.some(({ entry, exit, felt }) => flattenedRadius(1, entry - exit, felt, mill.work) > FLATTEST))
    throw new RollingError(
      "the flattening of the rolls runs away in part of the strip. Use smaller rolls, more tension or less friction",
    );
}
