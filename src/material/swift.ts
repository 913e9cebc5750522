import type { FlowLaw } from "./flow-law.js";
import {
  HARDENING_EXPONENT,
  PRESTRAIN,
  STRAIN_FLOOR,
  STRENGTH_COEFFICIENT,
  type LawDefinition,
} from "./law-definition.js";

export const swift: LawDefinition<"K" | "e0" | "n"> = {
  formula: "σ = K·(e0 + ε)ⁿ",
  parameters: { K: STRENGTH_COEFFICIENT, e0: PRESTRAIN, n: HARDENING_EXPONENT },
  create({ K, e0, n }): FlowLaw {
    const prestrain = Math.max(e0, STRAIN_FLOOR);
    return {
      evaluate(strain, _rate, _temperature, out): void {
        const total = prestrain + strain;
        out.stress = K * Math.pow(total, n);
        out.strainSlope = (n * out.stress) / total;
        out.rateSlope = 0;
      },
    };
  },
};
