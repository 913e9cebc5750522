import type { FlowLaw } from "./flow-law.js";
import { HARDENING_EXPONENT, STRAIN_FLOOR, STRENGTH_COEFFICIENT, type LawDefinition } from "./law-definition.js";
import { swift } from "./swift.js";

export const ludwik: LawDefinition<"yield" | "K" | "n"> = {
  formula: "σ = yield + K·εⁿ",
  parameters: {
    yield: { description: "Initial yield stress", unit: "MPa", atLeast: 0 },
    K: { ...STRENGTH_COEFFICIENT, above: undefined, atLeast: 0 },
    n: HARDENING_EXPONENT,
  },
  create({ yield: initial, K, n }): FlowLaw {
    if (initial === 0) return swift.create({ K, e0: 0, n });
    const secantAtFloor = K * Math.pow(STRAIN_FLOOR, n - 1);
    return {
      evaluate(strain, _rate, _temperature, out): void {
        if (strain >= STRAIN_FLOOR) {
          const secant = n === 1 ? K : K * Math.pow(strain, n - 1);
          out.stress = initial + secant * strain;
          out.strainSlope = n * secant;
        } else {
          // The parabola that starts at the yield stress and meets the law, and its slope, at the floor.
          const bend = ((n - 1) * strain) / STRAIN_FLOOR;
          out.stress = initial + secantAtFloor * strain * (2 - n + bend);
          out.strainSlope = secantAtFloor * (2 - n + 2 * bend);
        }
        out.rateSlope = 0;
      },
    };
  },
};
