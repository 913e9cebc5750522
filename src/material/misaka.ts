import type { FlowLaw } from "./flow-law.js";
import {
  CARBON,
  IRON_MELTING_POINT,
  KGF_PER_MM2,
  PROOF_STRAIN,
  ZERO_CELSIUS,
  type LawDefinition,
} from "./law-definition.js";
import { clamp, Hold } from "./piecewise.js";

const [COLDEST, HOTTEST] = [750, 1200];
const [N, M] = [0.21, 0.13];

export const misaka: LawDefinition<"carbon"> = {
  formula: "σ = exp(0.126 − 1.75C + 0.594C² + (2851 + 2968C − 1120C²)/T)·ε^0.21·rate^0.13 kgf/mm², with T in K",
  parameters: { carbon: { ...CARBON, atLeast: 0.05 } },
  hot: true,
  meltingPoint: () => IRON_MELTING_POINT,
  create({ carbon: c }): FlowLaw {
    const base = Math.log(KGF_PER_MM2) + 0.126 - 1.75 * c + 0.594 * c * c;
    const activation = 2851 + 2968 * c - 1120 * c * c;
    const hold = new Hold(PROOF_STRAIN, Infinity);
    return {
      range: { temperature: [COLDEST, HOTTEST] },
      evaluate(strain, rate, temperature, out): void {
        const e = hold.value(strain);
        const kelvin = clamp(temperature, COLDEST, HOTTEST) + ZERO_CELSIUS;
        out.stress = Math.exp(base + activation / kelvin + N * Math.log(e) + M * Math.log(rate));
        out.strainSlope = (N * out.stress * hold.slope(strain)) / e;
        out.rateSlope = (M * out.stress) / rate;
      },
    };
  },
};
