/** A friction law: the greatest shear stress that the interface can carry. */
export type Friction = (pressure: number, shearYield: number) => number;

export const frictionless: Friction = () => 0;

/** τ = m·k. */
export function shearFriction(m: number): Friction {
  return (_pressure, shearYield) => m * shearYield;
}

/** τ = μ·p, and never more than the shear yield stress k. */
export function coulombFriction(mu: number): Friction {
  return (pressure, shearYield) => Math.min(mu * pressure, shearYield);
}

/** An interface so much stronger than the metal that the metal shears first. */
export const stickingFriction: Friction = (_pressure, shearYield) => 10 * shearYield;
