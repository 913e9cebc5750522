import type { FlowLaw } from "./flow-law.js";
import { HARDENING_EXPONENT, ZERO_CELSIUS, type LawDefinition } from "./law-definition.js";
import { ludwik } from "./ludwik.js";

type Key = "A" | "B" | "n" | "C" | "m" | "referenceRate" | "referenceTemperature" | "meltingPoint";

/** The share of its strength that the metal keeps at the melting point and above. */
const MOLTEN = 1e-3;
const TEMPERATURE = { unit: "°C", above: -ZERO_CELSIUS, atMost: 4000 } as const;

export const johnsonCook: LawDefinition<Key> = {
  formula:
    "σ = (A + B·εⁿ)·(1 + C·ln(rate/referenceRate))·(1 − θᵐ), with θ = (T − referenceTemperature)/(meltingPoint − referenceTemperature)",
  parameters: {
    A: { description: "Initial yield stress", unit: "MPa", atLeast: 0 },
    B: { description: "Strength coefficient", unit: "MPa", atLeast: 0 },
    n: HARDENING_EXPONENT,
    C: { description: "Rate sensitivity", unit: "", atLeast: 0, atMost: 1 },
    m: { description: "Softening exponent", unit: "", above: 0, atMost: 10 },
    referenceRate: { description: "The rate at which A and B hold", unit: "1/s", above: 0, default: 1 },
    referenceTemperature: { description: "The temperature at which A and B hold", ...TEMPERATURE, default: 20 },
    meltingPoint: { description: "Melting point", ...TEMPERATURE },
  },
  meltingPoint: ({ meltingPoint }) => meltingPoint,
  fault: ({ referenceTemperature, meltingPoint }) =>
    meltingPoint > referenceTemperature
      ? undefined
      : { key: "meltingPoint", cause: `must be above the referenceTemperature of ${referenceTemperature} °C` },
  create({ A, B, n, C, m, referenceRate, referenceTemperature, meltingPoint }): FlowLaw {
    const hardening = ludwik.create({ yield: A, K: B, n });
    return {
      evaluate(strain, rate, temperature, out): void {
        hardening.evaluate(strain, rate, temperature, out);
        const theta = (temperature - referenceTemperature) / (meltingPoint - referenceTemperature);
        const softening = theta > 0 ? Math.max(1 - Math.exp(m * Math.log(theta)), MOLTEN) : 1;
        // 1 + x would turn negative in rigid zones; exp(x) meets it, and its slope, at the reference rate.
        const x = C * Math.log(rate / referenceRate);
        const byRate = x >= 0 ? 1 + x : Math.exp(x);
        out.rateSlope = (out.stress * softening * C * Math.min(byRate, 1)) / rate;
        out.stress *= softening * byRate;
        out.strainSlope *= softening * byRate;
      },
    };
  },
};
