import type { DamageDefinition } from "./definition.js";

export const oyane: DamageDefinition<"A"> = {
  formula: "∫ max(1 + A·σm/σ, 0) dε",
  parameters: {
    // At 3, uniaxial compression (σm/σ = −1/3) just does no damage.
    A: { description: "Weight of the triaxiality", unit: "", atLeast: 0, atMost: 100, default: 3 },
  },
  create: ({ A }) => ({ weight: (_principal, triaxiality) => Math.max(1 + A * triaxiality, 0) }),
};
