import { type Pass, RollingError } from "../pass.js";
import { Arc } from "./arc.js";
import type { Hill } from "./hill.js";
import { type SlabTheory, frictionAt } from "./theory.js";

/** A pass that is wrongly described, unlike one that is sound but cannot be rolled. */
export class PassError extends RollingError {}

/** Flatter than this, a real roll is no longer near a circle in the bite. */
const WELL_ROUNDED = 2;

const short = (value: number): number => Number(value.toPrecision(3));
export const inDegrees = (angle: number): number => (angle * 180) / Math.PI;

export function checkPass(pass: Pass): void {
  const { radius, entry, exit, speed, tension, flattening } = pass;
  const sizes = { "roll radius": radius, "entry thickness": entry, "exit thickness": exit, "roll speed": speed };
  for (const [name, size] of Object.entries(sizes))
    if (!(size > 0 && size < Infinity)) throw new PassError(`the ${name} must be above 0, got ${size}`);
  if (exit >= entry)
    throw new PassError(`the exit thickness, ${exit} mm, must be less than the entry thickness, ${entry} mm`);
  if (flattening && !(flattening.youngsModulus > 0 && flattening.poissonsRatio >= 0 && flattening.poissonsRatio <= 0.5))
    throw new PassError("the rolls need a Young's modulus above 0 and a Poisson's ratio from 0 to 0.5");
  if (entry - exit >= radius)
    throw new RollingError(
      `no bite and no neutral point: no friction holds a draught of ${short(entry - exit)} mm between rolls of radius ` +
        `${radius} mm. Use less draught or larger rolls`,
    );

  const { strain, meanRate } = new Arc(pass, radius, false);
  for (const end of ["back", "front"] as const) {
    const strength = pass.flowStress(end === "front" ? strain : 0, meanRate);
    if (tension[end] !== 0 && !(Math.abs(tension[end]) < strength))
      throw new PassError(
        `the ${end} tension, ${short(tension[end])} MPa, would yield the strip outside the rolls: ` +
          `its size must be below the flow stress there, ${short(strength)} MPa`,
      );
  }
}

export function checkNeutralPoint(theory: SlabTheory, { strip, arc }: Hill): void {
  const { front, back } = arc.pass.tension;
  const friction = theory.friction === "sticking" ? "" : "more friction, ";
  if (strip === "slower")
    throw new RollingError(
      `no neutral point: the rolls skid (no bite), since friction cannot draw the strip through a bite angle of ` +
        `${short(inDegrees(arc.angle))}°${back > 0 ? " against the back tension" : ""}. ` +
        `Use ${friction}less draught, larger rolls or ${back > 0 ? "less back" : "more front"} tension`,
    );
  if (strip === "faster")
    throw new RollingError(
      `no neutral point: too much ${front > 0 ? "front tension pulls" : "push from behind drives"} the strip through ` +
        `faster than the rolls all along the arc. Use ${front > 0 ? "less front tension, " : ""}${friction}` +
        "more back tension or more draught",
    );
}

/** The share of the contact length over which the friction has reached k. */
export function stickingShare({ entry, exit }: Hill): number {
  let share = 0;
  for (const slope of [entry, exit]) {
    const stuck = slope.map(({ friction, at }) => Number(Math.abs(friction) >= at.k));
    for (let i = 1; i < slope.length; i++)
      share += ((stuck[i - 1] + stuck[i]) / 2) * Math.abs(slope[i].at.along - slope[i - 1].at.along);
  }
  return Math.min(share, 1);
}

/** Where an answer stands, but needs care. `biteAngle` is that of the rolls before they are loaded. */
export function warningsOf(theory: SlabTheory, hill: Hill, biteAngle: number, sticking: number): string[] {
  const { pass, length, radius } = hill.arc;
  const warnings: string[] = [];
  const grip = theory.friction === "sticking" ? Math.PI / 4 : frictionAngle(hill);
  if (biteAngle > grip)
    warnings.push(
      `no bite without a push: the bite angle, ${short(inDegrees(biteAngle))}°, exceeds the friction angle, ` +
        `${short(inDegrees(grip))}°. Rolling is steady once the gap is filled; push the strip in or taper its head`,
    );
  if (theory.friction === "sliding" && sticking > 0)
    warnings.push(
      `the strip sticks over ${Math.ceil(100 * sticking)} % of the arc, where friction is held at the shear yield ` +
        `stress; ${theory.title}'s theory is made for sliding, and Orowan's for both`,
    );
  const doubt =
    theory.doubt?.(hill.entry[0].at, pass.tension.back, hill.meanShearYield) ??
    theory.doubt?.(hill.exit[0].at, pass.tension.front, hill.meanShearYield);
  if (doubt) warnings.push(doubt);
  const slenderness = (2 * length) / (pass.entry + pass.exit);
  if (slenderness < 1)
    warnings.push(
      `the contact length is only ${short(slenderness)} of the mean thickness; so thick a strip deforms unevenly, ` +
        "and slab theories give too low a force",
    );
  if (radius > WELL_ROUNDED * pass.radius)
    warnings.push(
      `the rolls flatten to ${short(radius / pass.radius)} times their radius; Hitchcock's circular arc is a rough guide there`,
    );
  if ([hill.entry, hill.exit].some((slope) => slope.some(({ pressure }) => pressure < 0)))
    warnings.push(
      "the pressure is negative on part of the arc: the tension is too near the flow stress for this theory",
    );
  return warnings;
}

/** atan(τ/p) at the entry under p = 2k; under p = k if the strip would stick, so that a μ above ½ still counts. */
function frictionAngle({ entry: [{ at }], arc: { pass }, meanShearYield: k }: Hill): number {
  const under = (pressure: number): number => frictionAt(pressure, { ...at, k }, pass) / pressure;
  return Math.atan(under(2 * k) < 0.5 ? under(2 * k) : under(k));
}
