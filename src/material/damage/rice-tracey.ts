import type { DamageDefinition } from "./definition.js";

/** A rigid zone can report any triaxiality, and its exponential must stay finite. */
const GREATEST_TRIAXIALITY = 5;

export const riceTracey: DamageDefinition<"alpha"> = {
  formula: "∫ exp(alpha·σm/σ) dε",
  parameters: { alpha: { description: "Weight of the triaxiality", unit: "", above: 0, atMost: 10, default: 1.5 } },
  create: ({ alpha }) => ({
    weight: (_principal, triaxiality) => Math.exp(alpha * Math.min(triaxiality, GREATEST_TRIAXIALITY)),
  }),
};
