import type { DamageDefinition } from "./definition.js";

export const cockcroftLatham: DamageDefinition<never> = {
  formula: "∫ max(σ1/σ, 0) dε",
  parameters: {},
  create: () => ({ weight: (principal) => Math.max(principal, 0) }),
};
