import type { FlowLaw } from "./flow-law.js";
import { ZERO_CELSIUS, type LawDefinition } from "./law-definition.js";

/** J/mol·K. */
const GAS_CONSTANT = 8.314462618;

export const sinh: LawDefinition<"A" | "alpha" | "n" | "Q"> = {
  formula: "σ = asinh((Z/A)^(1/n))/alpha, with Z = rate·exp(Q/RT) and T in K",
  parameters: {
    A: { description: "Structure factor", unit: "1/s", above: 0, atMost: 1e60 },
    alpha: { description: "Stress multiplier", unit: "1/MPa", atLeast: 1e-5, atMost: 10 },
    n: { description: "Stress exponent", unit: "", atLeast: 1, atMost: 50 },
    Q: { description: "Activation energy", unit: "J/mol", atLeast: 1e4, atMost: 5e6 },
  },
  hot: true,
  create({ A, alpha, n, Q }): FlowLaw {
    const logA = Math.log(A);
    return {
      evaluate(_strain, rate, temperature, out): void {
        // Z itself overflows in the cold, so this works with u = ln(Z/A)/n, for which asinh(exp(u)) tends to u + ln 2.
        const u = (Math.log(rate) + Q / (GAS_CONSTANT * Math.max(temperature + ZERO_CELSIUS, 1)) - logA) / n;
        const x = Math.exp(Math.min(u, 20));
        out.stress = (u > 20 ? u + Math.LN2 : Math.asinh(x)) / alpha;
        out.strainSlope = 0;
        out.rateSlope = x / (Math.sqrt(1 + x * x) * alpha * n * rate);
      },
    };
  },
};
