import type { FlowLaw } from "./flow-law.js";

/** The flow stress in MPa at an equivalent strain, a strain rate in 1/s and a temperature in °C. */
export type FlowFunction = (strain: number, rate: number, temperature: number) => number;

/** A user's law gave no usable stress. */
export class FlowLawError extends Error {
  override readonly name = "FlowLawError";
}

/** Near the square root of the machine precision, where a forward difference errs least. */
const STEP = 1e-7;

/** Takes its slopes from forward differences, which never ask for a negative strain. */
export function userLaw(flow: FlowFunction): FlowLaw {
  const checked: FlowFunction = (strain, rate, temperature) => {
    const stress: unknown = flow(strain, rate, temperature);
    if (typeof stress === "number" && stress > 0 && stress < Infinity) return stress;
    const [e, r, t] = [strain, rate, temperature].map((value) => Number(value.toPrecision(4)));
    const got =
      typeof stress === "number" || stress === undefined ? String(stress) : `a value of type ${typeof stress}`;
    throw new FlowLawError(
      `the flow function returned ${got} at strain ${e}, rate ${r}/s and ${t} °C; it must return a positive, finite stress in MPa`,
    );
  };
  return {
    evaluate(strain, rate, temperature, out): void {
      // An iterate that has diverged is the solver's to reject, and no fault of the function.
      if (!Number.isFinite(strain + rate + temperature)) {
        out.stress = out.strainSlope = out.rateSlope = NaN;
        return;
      }
      const strainStep = STEP * (strain + 0.01);
      const rateStep = STEP * rate;
      out.stress = checked(strain, rate, temperature);
      out.strainSlope = (checked(strain + strainStep, rate, temperature) - out.stress) / strainStep;
      out.rateSlope = (checked(strain, rate + rateStep, temperature) - out.stress) / rateStep;
    },
  };
}
