import type { FlowLaw } from "./flow-law.js";
import { PROOF_STRAIN, type LawDefinition, type LawParameter } from "./law-definition.js";
import { clamp, Hold } from "./piecewise.js";

type Key = "A" | "m1" | "m2" | "m3" | "m4" | "m5" | "m7" | "m8" | "m9";

/** Where a fit with no range is held: the strains of the C15 fit, and any temperature at which T^m9 is tame. */
const STRAINS = [0.04, 1.5] as const;
const TEMPERATURES = [20, 2000] as const;

function exponent(description: string, size: number): LawParameter {
  return { description, unit: "", atLeast: -size, atMost: size, default: 0 };
}

export const henselSpittel: LawDefinition<Key> = {
  formula: "σ = A·exp(m1·T)·ε^m2·rate^(m3 + m8·T)·exp(m4/ε)·(1 + ε)^(m5·T)·exp(m7·ε)·T^m9, with T in °C",
  parameters: {
    A: { description: "Strength coefficient", unit: "MPa", above: 0 },
    m1: exponent("Temperature coefficient", 0.05),
    m2: exponent("Strain exponent", 2),
    m3: exponent("Rate exponent", 1),
    m4: exponent("Coefficient of 1/ε", 0.5),
    m5: exponent("Coupling of strain and temperature", 0.05),
    m7: exponent("Coefficient of ε", 10),
    m8: exponent("Coupling of rate and temperature", 0.01),
    m9: exponent("Temperature exponent", 10),
  },
  hot: true,
  create({ A, m1, m2, m3, m4, m5, m7, m8, m9 }, range): FlowLaw {
    const [least, most] = range?.strain ?? STRAINS;
    // The formula is singular at zero strain, whatever the range says.
    const low = least > 0 ? Math.max(least, PROOF_STRAIN) : Math.min(STRAINS[0], most / 2);
    const hold = new Hold(low, Math.max(most, low));
    const [coldest, hottest] = (range?.temperature ?? TEMPERATURES).map((t) => (m9 === 0 ? t : Math.max(t, 1)));
    return {
      evaluate(strain, rate, temperature, out): void {
        const e = hold.value(strain);
        const t = clamp(temperature, coldest, hottest);
        const m = m3 + m8 * t;
        const byStrain = m2 * Math.log(e) + m4 / e + m5 * t * Math.log(1 + e) + m7 * e;
        out.stress = A * Math.exp(m1 * t + (m9 === 0 ? 0 : m9 * Math.log(t)) + byStrain + m * Math.log(rate));
        out.strainSlope = out.stress * hold.slope(strain) * ((m2 - m4 / e) / e + (m5 * t) / (1 + e) + m7);
        out.rateSlope = (m * out.stress) / rate;
      },
    };
  },
};
