/** A friction law: the greatest shear stress that the interface can carry. */
export type Friction = (pressure: number, shearYield: number) => number;

export const frictionless: Friction = () => 0;

/**
 * τ = m·k, and never more than the pressure. Full friction on a wall that the metal only brushes would have no solution:
 * it lifts the metal off, and without it the metal returns.
 */
export function shearFriction(m: number): Friction {
  return (pressure, shearYield) => Math.min(m * shearYield, pressure);
}

/** τ = μ·p, and never more than the shear yield stress k. */
export function coulombFriction(mu: number): Friction {
  return (pressure, shearYield) => Math.min(mu * pressure, shearYield);
}

/** An interface so much stronger than the metal that the metal shears first. */
export const stickingFriction: Friction = (_pressure, shearYield) => 10 * shearYield;

/**
 * Once the mesh has had to be rebuilt, the layer that shears along a sticking die is thinner than any cell, and τ = k
 * stands for it. Holding the nodes still would make the metal tumble along the wall, node by node.
 */
export function afterRemeshing(friction: Friction): Friction {
  return friction === stickingFriction ? shearFriction(1) : friction;
}
