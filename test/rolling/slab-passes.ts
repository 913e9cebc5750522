import { coulombFriction, stickingFriction } from "../../src/contact/friction.js";
import type { HillPoint, Pass } from "../../src/rolling/pass.js";
import { THEORIES, type TheoryName } from "../../src/rolling/slab/index.js";

export const NAMES = Object.keys(THEORIES) as TheoryName[];
export const STEEL = { youngsModulus: 210_000, poissonsRatio: 0.3 };
export const TWO_K = 200 / Math.sqrt(3);

/** A flow stress of 100 MPa. Without μ the strip sticks. */
export function pass(radius, entry, exit, mu?, changes: Partial<Pass> = {}): Pass {
  const friction = mu === undefined ? stickingFriction : coulombFriction(mu);
  const tension = { front: 0, back: 0 };
  return { radius, entry, exit, speed: 1000, flowStress: () => 100, friction, tension, ...changes };
}

export const hot = (changes?: Partial<Pass>) => pass(400, 14.5, 9.5, 0.3, changes);
export const cold = (changes?: Partial<Pass>) => pass(100, 2, 1.5, 0.1, changes);

export const error = (value, reference) => Math.abs(value / reference - 1);

/** Over x, by the trapezium rule. */
export function integral(hill: readonly HillPoint[], of: (point: HillPoint) => number): number {
  return hill.slice(1).reduce((sum, point, i) => sum + ((point.x - hill[i].x) * (of(point) + of(hill[i]))) / 2, 0);
}
