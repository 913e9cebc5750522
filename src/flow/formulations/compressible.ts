import type { Formulation } from "./formulation.js";

/** A slightly porous metal: σ̄² = (3/2)·s:s + g·σm², whose conjugate rate is √(|e|² + εv²/g). Nothing is constrained. */
export function compressible({ g }: { readonly g: number }): Formulation {
  return { dilatationWeight: 1 / Math.sqrt(g), penalty: 0 };
}
