import type { FlowLaw } from "./flow-law.js";
import {
  HARDENING_EXPONENT,
  PRESTRAIN,
  STRAIN_FLOOR,
  STRENGTH_COEFFICIENT,
  type LawDefinition,
} from "./law-definition.js";

export const power: LawDefinition<"K" | "e0" | "n" | "m"> = {
  formula: "σ = K·(e0 + ε)ⁿ·rateᵐ, with the rate in 1/s",
  parameters: {
    K: STRENGTH_COEFFICIENT,
    e0: { ...PRESTRAIN, default: 0 },
    n: { ...HARDENING_EXPONENT, default: 0 },
    m: { description: "Rate sensitivity", unit: "", atLeast: 0, atMost: 1, default: 0 },
  },
  create({ K, e0, n, m }): FlowLaw {
    const prestrain = Math.max(e0, STRAIN_FLOOR);
    return {
      evaluate(strain, rate, _temperature, out): void {
        const total = prestrain + strain;
        out.stress = K * (n === 0 ? 1 : Math.pow(total, n)) * (m === 0 ? 1 : Math.pow(rate, m));
        out.strainSlope = (n * out.stress) / total;
        out.rateSlope = (m * out.stress) / rate;
      },
    };
  },
};
