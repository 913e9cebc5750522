import { type SlabTheory, frictionAt } from "./theory.js";

/** The error in p/2k that is worth a warning. */
const MISJUDGED = 0.05;

/**
 * Kármán's balance for small angles, with f = 2kh·(p/2k − 1) and the term (p/2k − 1)·d(2kh) dropped, since hardening
 * offsets thinning. The unknown is p/2k. With one μ its solution is Bland and Ford's p/2k ∝ h·exp(±μH).
 */
export const blandFord: SlabTheory = {
  title: "Bland–Ford",
  smallAngles: true,
  friction: "sliding",
  meanFlowStress: false,
  start: (at, tension) => 1 - tension / (2 * at.k),
  stresses(ratio, at, side, pass) {
    const pressure = 2 * at.k * ratio;
    return { pressure, friction: side * frictionAt(pressure, at, pass) };
  },
  slope: ({ pressure, friction }, at) => (pressure * at.angle - friction) / (2 * at.k * at.thickness),
  // Where k changes steeply at an end, the dropped term is not small, and the whole slope is scaled wrongly.
  doubt: (at, tension, meanK) =>
    tension / (2 * at.k) - tension / (2 * meanK) > MISJUDGED
      ? "Bland–Ford's theory overrates a tension where the flow stress is far below its mean, as at the entry of " +
        "annealed strip or the exit of hot strip; use Orowan's or Kármán's"
      : undefined,
};
