import type { LawDefinition } from "./law-definition.js";

export const constant: LawDefinition<"stress"> = {
  formula: "σ = stress",
  parameters: { stress: { description: "Flow stress", unit: "MPa", above: 0 } },
  create: ({ stress }) => ({
    evaluate(_strain, _rate, _temperature, out): void {
      out.stress = stress;
      out.strainSlope = 0;
      out.rateSlope = 0;
    },
  }),
};
