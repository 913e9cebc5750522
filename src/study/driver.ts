import type { Model } from "../process/model.js";
import { simulate, type Marking } from "../process/simulate.js";
import type { Step } from "../process/step.js";
import { simulateSteady } from "../rolling/steady/index.js";
import type { SteadyOutcome } from "../rolling/steady/result.js";

/** Solves a model by the analysis that it asks for. A steady flow is one step, so it leaves no bookmark. */
export function drive(model: Model, marking?: Marking): Generator<Step, SteadyOutcome> {
  return model.steady ? simulateSteady(model) : simulate(model, marking);
}
