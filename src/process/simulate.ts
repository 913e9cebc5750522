import type { Model } from "./model.js";
import { enterStage } from "./next-stage.js";
import { Account } from "./outcome.js";
import { runStage } from "./stage.js";
import { initialState } from "./state.js";
import type { Outcome, Step } from "./step.js";

/** Takes the workpiece through its stages, step by step. */
export function* simulate(first: Model): Generator<Step, Outcome> {
  let model = first;
  let state = initialState(first);
  const account = new Account(first);
  for (;;) {
    const end = yield* runStage(model, state, account.programme);
    const failure = account.close(model, end.state, end.ending);
    const stage = first.later.at(end.state.stage);
    if (failure || !stage) return account.outcome(model, end.state, failure);

    const entered = enterStage(model, end.state, stage);
    if (typeof entered === "string")
      return account.outcome(model, end.state, `Stage "${stage.name}" cannot start: ${entered}`);
    ({ model, state } = entered);
    account.warn(entered.warnings);
  }
}
