import type { Model } from "./model.js";
import { enterStage, stageModel } from "./next-stage.js";
import { Account, type Ledger } from "./outcome.js";
import { runStage, type Place } from "./stage.js";
import { initialState } from "./state.js";
import type { Outcome, Step } from "./step.js";

/** Plain data from which a run goes on, bit for bit, with the step after the one that it was made for. */
export interface Bookmark {
  readonly place: Place;
  readonly ledger: Ledger;
}

export interface Marking {
  readonly from?: Bookmark;
  /** Called just before a step is yielded, unless it is the last of its stage. */
  readonly mark?: (bookmark: Bookmark) => void;
}

/** Takes the workpiece through its stages, step by step. */
export function* simulate(first: Model, { from, mark }: Marking = {}): Generator<Step, Outcome> {
  let state = from?.place.state ?? initialState(first);
  let model = state.handovers.reduce((before, handover, i) => stageModel(before, first.later[i], handover), first);
  const account = new Account(first, from?.ledger);
  const marked = (place: Place): void => mark?.({ place, ledger: account.ledger() });
  for (let start = from?.place; ; start = undefined) {
    const end = yield* runStage(model, start ?? state, account.programme, marked);
    const failure = account.close(model, end.state, end.ending);
    const stage = first.later.at(end.state.stage);
    if (failure || !stage) return account.outcome(model, end.state, failure);

    const entered = enterStage(model, end.state, stage, end.fields);
    if (typeof entered === "string")
      return account.outcome(model, end.state, `Stage "${stage.name}" cannot start: ${entered}`);
    ({ model, state } = entered);
    account.warn(entered.warnings);
  }
}
