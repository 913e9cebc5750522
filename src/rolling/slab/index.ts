import { withFlattening } from "../flattening.js";
import type { Pass, RollResult } from "../pass.js";
import { Arc, PLANE_STRAIN } from "./arc.js";
import { blandFord } from "./bland-ford.js";
import { type Hill, frictionHill } from "./hill.js";
import { karman } from "./karman.js";
import { checkNeutralPoint, checkPass, inDegrees, stickingShare, warningsOf } from "./limits.js";
import { orowan } from "./orowan.js";
import { sims } from "./sims.js";

export { PassError } from "./limits.js";

export const THEORIES = { orowan, karman, sims, "bland-ford": blandFord } as const;
export type TheoryName = keyof typeof THEORIES;

const STEPS = 40;
const FLATTENING_TOLERANCE = 1e-8;

export interface SlabResult extends RollResult {
  readonly neutralPoint: NonNullable<RollResult["neutralPoint"]>;
  readonly neutralThickness: number;
  /** In degrees, before the rolls flatten. */
  readonly biteAngle: number;
  /** Uniaxial, over the arc. */
  readonly meanFlowStress: number;
  /** The force over 2k·√(R·Δh), with the mean flow stress and the flattened radius. */
  readonly q: number;
  /** Equivalent, and its mean rate. */
  readonly strain: number;
  readonly strainRate: number;
  /** The share of the contact length that sticks, to the nearest step. */
  readonly sticking: number;
  readonly warnings: readonly string[];
}

/** Throws a `RollingError` if the pass has no steady answer. `steps` is of the integration along the arc. */
export function solveSlab(name: TheoryName, pass: Pass, steps = STEPS): SlabResult {
  checkPass(pass);
  const theory = THEORIES[name];
  const draught = pass.entry - pass.exit;
  let last: Hill | undefined;
  const solve = (ratio: number): Hill =>
    (last = frictionHill(theory, new Arc(pass, ratio * pass.radius, theory.smallAngles), steps, last));
  // Only the last hill needs a neutral point: flattened rolls can hold a pass in which rigid ones skid.
  const hill = pass.flattening ? withFlattening(solve, draught, pass.flattening, FLATTENING_TOLERANCE) : solve(1);
  checkNeutralPoint(theory, hill);

  const { arc, neutral, force, drag, meanShearYield } = hill;
  const biteAngle = new Arc(pass, pass.radius, false).angle;
  const sticking = stickingShare(hill);
  return {
    force,
    // The surface moves at the true radius, however flat it is: only this arm makes the power equal the work done.
    torque: drag * pass.radius,
    power: (drag * pass.speed) / 1000,
    radius: arc.radius,
    contactLength: arc.length,
    neutralPoint: { x: -arc.radius * neutral.sin, angle: inDegrees(neutral.angle) },
    neutralThickness: neutral.thickness,
    forwardSlip: (neutral.thickness * neutral.cos) / pass.exit - 1,
    biteAngle: inDegrees(biteAngle),
    meanFlowStress: (2 * meanShearYield) / PLANE_STRAIN,
    q: force / (2 * meanShearYield * Math.sqrt(arc.radius * draught)),
    strain: arc.strain,
    strainRate: arc.meanRate,
    sticking,
    warnings: warningsOf(theory, hill, biteAngle, sticking),
    hill: [...hill.entry, ...hill.exit.toReversed()].map(({ at, pressure, friction }) => ({
      x: 0 - arc.radius * at.sin,
      pressure,
      friction,
    })),
  };
}
