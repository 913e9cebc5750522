import type { LawDefinition } from "./law-definition.js";

export const voce: LawDefinition<"yield" | "saturation" | "n"> = {
  formula: "σ = saturation − (saturation − yield)·exp(−n·ε)",
  parameters: {
    yield: { description: "Initial yield stress", unit: "MPa", above: 0 },
    saturation: { description: "Flow stress at large strain", unit: "MPa", above: 0 },
    n: { description: "How quickly the stress saturates with strain", unit: "", above: 0 },
  },
  create: ({ yield: initial, saturation, n }) => ({
    evaluate(strain, _rate, _temperature, out): void {
      const remaining = (saturation - initial) * Math.exp(-n * strain);
      out.stress = saturation - remaining;
      out.strainSlope = n * remaining;
      out.rateSlope = 0;
    },
  }),
};
