import type { Pass } from "../pass.js";
import type { Station } from "./arc.js";
import { rootBetween } from "./root.js";

/** 1 between the entry and the neutral point, where friction pulls the strip on; −1 beyond, where it holds it back. */
export type Side = 1 | -1;

/** On the roll. `friction` has the sign of the side. */
export interface Stresses {
  readonly pressure: number;
  readonly friction: number;
}

/** A slab theory: one ordinary differential equation in the angle from the exit, for an unknown of its own choice. */
export interface SlabTheory {
  /** As a person writes it. */
  readonly title: string;
  readonly smallAngles: boolean;
  /** The friction that it is made for. One made for sticking ignores the friction of the pass. */
  readonly friction: "sliding" | "sticking" | "mixed";
  /** Whether it takes the mean flow stress all along the arc. */
  readonly meanFlowStress: boolean;
  /** The unknown at an end of the arc. It must rise with the compression along the strip. */
  start(at: Station, tension: number): number;
  stresses(unknown: number, at: Station, side: Side, pass: Pass): Stresses;
  /** The unknown's derivative by the angle, over the roll's diameter. */
  slope(stresses: Stresses, at: Station): number;
  /** A warning, if the theory misjudges the tension at this end of the arc. `meanK` is the mean of k over the arc. */
  doubt?(at: Station, tension: number, meanK: number): string | undefined;
}

/** The unknown is the compressive force along the strip, f, and a slab's balance is df/dφ = 2R·(p sin φ − τ cos φ). */
export const FORCE_BALANCE: Pick<SlabTheory, "start" | "slope"> = {
  start: (at, tension) => -tension * at.thickness,
  slope: ({ pressure, friction }, at) => pressure * at.sin - friction * at.cos,
};

/** The size of the friction under a pressure. The metal shears at k, whatever the interface could carry. */
export function frictionAt(pressure: number, at: Station, pass: Pass): number {
  return Math.min(pass.friction(Math.max(pressure, 0), at.k, at.along), at.k);
}

/** The stresses that agree with the friction law, where the pressure itself depends on the size of the friction. */
export function consistentStresses(
  pressureAt: (shear: number) => number,
  at: Station,
  side: Side,
  pass: Pass,
): Stresses {
  const excess = (shear: number): number => frictionAt(pressureAt(shear), at, pass) - shear;
  const whenStuck = excess(at.k);
  const shear = whenStuck >= 0 ? at.k : rootBetween(excess, at.k, whenStuck, 0, excess(0));
  return { pressure: pressureAt(shear), friction: side * shear };
}
