import type { Increment, Setback } from "./increment.js";
import { strokeSpeed, type Model } from "./model.js";
import { volumeOf, type State } from "./state.js";
import type { Outcome } from "./step.js";

const CAUSES: Record<Setback | "stalled", string> = {
  distorted: "a cell would turn inside out, however short the step",
  unconverged:
    "the flow does not converge. Check that the metal has room to flow, and that no pressure exceeds what it can carry",
  penetrating: "the metal cannot be kept out of the dies, however short the step",
  stalled: "the dies do not bite: friction cannot draw the fed piece in. Raise the friction or lower the draught",
};

/** Volume changes beyond which a run gets a warning, and beyond which its answer is wrong. */
const VOLUME = { warning: 0.005, failure: 0.05 };

function rounded(value: number): number {
  return Number(value.toPrecision(4));
}

export function explain(model: Model, { time }: State, cause: keyof typeof CAUSES): string {
  return `At time ${rounded(time)} s (stroke ${rounded(time * strokeSpeed(model))} mm) ${CAUSES[cause]}.`;
}

/** Follows a run for what the user should be told at its end. */
export class Watch {
  private readonly volume: number;
  private touched: boolean;

  constructor(
    private readonly model: Model,
    initial: State,
  ) {
    this.volume = volumeOf(initial);
    this.touched = model.dies.length === 0;
  }

  see(_state: State, { contacts }: Increment): void {
    this.touched ||= contacts.some(({ active, obstacle }) => active && obstacle < this.model.dies.length);
  }

  failed(reason: string): Outcome {
    return { status: "failed", reason, warnings: [] };
  }

  completed(state: State, final: Increment): Outcome {
    this.see(state, final);
    const change = volumeOf(state) / this.volume - 1;
    const volume = `The volume changed by ${rounded(100 * change)} %`;
    if (Math.abs(change) > VOLUME.failure) return this.failed(`${volume}, so the result cannot be trusted.`);
    const { integration, formulation } = this.model.solver;
    const warnings = [
      Math.abs(change) > VOLUME.warning &&
        `${volume}; ${formulation === "compressible" ? "lower solver.g" : "take more steps"}.`,
      !this.touched && "No die touched the workpiece.",
      integration === "reduced" &&
        "Plain reduced integration does not resist hourglass modes; use it for demonstration only.",
      integration === "full" &&
        this.model.geometry !== "plane-stress" &&
        "Full integration locks and overstates loads; use it for demonstration only.",
    ];
    return {
      status: "completed",
      reason: "The stop was reached.",
      warnings: warnings.filter((warning) => warning !== false),
    };
  }
}
