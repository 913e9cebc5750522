import type { Formulation } from "./formulation.js";

/** Mean stress = κ·εv. At a pressure of σ̄ the volume shrinks by 10⁻⁵ of the typical strain. */
export function penalty(): Formulation {
  return { dilatationWeight: 0, penalty: 1e5 };
}
