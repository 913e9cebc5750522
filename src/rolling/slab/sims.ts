import { FORCE_BALANCE, type SlabTheory } from "./theory.js";

/** Orowan's theory for small angles, one flow stress and sticking throughout: τ = k and f/h = p − (π/4)·2k. */
export const sims: SlabTheory = {
  title: "Sims",
  smallAngles: true,
  friction: "sticking",
  meanFlowStress: true,
  ...FORCE_BALANCE,
  stresses: (force, { thickness, k }, side) => ({
    pressure: force / thickness + (Math.PI / 2) * k,
    friction: side * k,
  }),
};
