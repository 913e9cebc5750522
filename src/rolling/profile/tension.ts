import type { Nominal } from "./nominal.js";
import type { Stand } from "./stand.js";

/**
 * The tension that a slit gains for each unit of strain by which it is reduced less than the others. Two compliances act
 * in series. The body's is elastic, 1/ξE. At a free edge nothing holds the metal sideways, so by the flow rule a change of
 * tension dσ changes the width's strain by −dσ·ε/σ; friction makes that die away inwards.
 */
export function tensionModulus({ strip }: Stand, nominal: Nominal, fromEdge: number): number {
  const { exit, contactLength, strain, meanFlowStress } = nominal;
  const { thickness, youngsModulus, feedback, edgeZone = Math.sqrt(((thickness + exit) / 2) * contactLength) } = strip;
  return 1 / (1 / (feedback * youngsModulus) + (strain / meanFlowStress) * Math.exp(-fromEdge / edgeZone));
}

/**
 * From the stress that a slit outside the rolls would have if it stayed elastic, to the one that it has. They are equal
 * up to half way from the mean tension to the flow stress; beyond, the slit yields, and the stress levels off smoothly.
 */
export function yielding(mean: number, strength: number): (elastic: number) => number {
  const [knee, reserve] = [(mean + strength) / 2, 0.4 * (strength - mean)];
  return (elastic) => {
    const excess = Math.abs(elastic) - knee;
    return excess > 0 ? Math.sign(elastic) * (knee + excess / Math.hypot(1, excess / reserve)) : elastic;
  };
}
