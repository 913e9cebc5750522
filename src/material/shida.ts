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

const [COLDEST, HOTTEST] = [700, 1200];
/** Further on, the strain term falls to zero and below. */
const GREATEST_STRAIN = 0.7;
/** The two branches do not quite meet at the transformation, so they are blended over 5 K below it. */
const BLEND = 0.005;

export const shida: LawDefinition<"carbon"> = {
  formula:
    "σ = 0.28·g·exp(5/max(t, td) − 0.01/(C + 0.05))·(1.3(ε/0.2)ⁿ − 0.3ε/0.2)·(rate/10)ᵐ kgf/mm², with t = T/1000 in K",
  parameters: { carbon: CARBON },
  hot: true,
  meltingPoint: () => IRON_MELTING_POINT,
  create({ carbon: c }): FlowLaw {
    const strength = 0.28 * KGF_PER_MM2 * Math.exp(-0.01 / (c + 0.05));
    const transformation = (0.95 * (c + 0.41)) / (c + 0.32);
    const trough = (0.95 * (c + 0.49)) / (c + 0.42);
    const n = 0.41 - 0.07 * c;
    const hold = new Hold(PROOF_STRAIN, GREATEST_STRAIN);
    return {
      range: { strain: [0, GREATEST_STRAIN], rate: [0.1, 100], temperature: [COLDEST, HOTTEST] },
      evaluate(strain, rate, temperature, out): void {
        const t = (clamp(temperature, COLDEST, HOTTEST) + ZERO_CELSIUS) / 1000;
        let g = 1;
        let m = (0.126 - 0.019 * c) * t + 0.075 * c - 0.05;
        if (t < transformation) {
          const share = Math.min((transformation - t) / BLEND, 1);
          g += share * (30 * (c + 0.9) * (t - trough) * (t - trough) + (c + 0.06) / (c + 0.09) - g);
          m += share * ((0.081 * c - 0.154) * t - 0.019 * c + 0.207 + 0.027 / (c + 0.32) - m);
        }
        const scale = strength * g * Math.exp(5 / Math.max(t, transformation) + m * Math.log(rate / 10));
        const x = hold.value(strain) / 0.2;
        const power = 1.3 * Math.exp(n * Math.log(x));
        out.stress = scale * (power - 0.3 * x);
        out.strainSlope = (scale * ((n * power) / x - 0.3) * hold.slope(strain)) / 0.2;
        out.rateSlope = (m * out.stress) / rate;
      },
    };
  },
};
