import type { Model } from "../process/model.js";
import type { StageOutcome, Step } from "../process/step.js";
import { type DieWear, greatestDamage, greatestWear, temperatureRange } from "./extremes.js";
import { type Condition, type Count, type StageSummary, type Summary, Tally } from "./summary.js";

/** What the summary needs to know of a case beside its steps. */
export type Route = Pick<Model, "stage" | "later" | "dies" | "heat" | "material">;

export interface StageRecord {
  readonly start: Pick<Step, "time" | "stroke" | "energy">;
  readonly count: Count;
  readonly last: Step;
  readonly hottest: number;
}

/** Follows a run stage by stage, and the state of the part and of the dies through it. */
export class StageTally {
  readonly #route: Route;
  readonly #stages: StageRecord[];

  constructor(route: Route, records: readonly StageRecord[] = []) {
    this.#route = route;
    this.#stages = [...records];
  }

  get records(): readonly StageRecord[] {
    return [...this.#stages];
  }

  add(step: Step): void {
    const { time, stroke, energy } = step;
    const before = this.#stages.at(step.stage);
    const tally = new Tally(before?.count);
    tally.add(step);
    const hottest = Math.max(before?.hottest ?? -Infinity, temperatureRange(step).max);
    this.#stages[step.stage] = {
      start: before?.start ?? { time, stroke, energy },
      count: tally.count,
      last: step,
      hottest,
    };
  }

  /** A stage that has no outcome, because the run failed or was interrupted, is summed up as far as it went. */
  summarise(
    outcomes: readonly StageOutcome[],
  ): Pick<Summary, "stages" | "temperature" | "damage" | "wear" | "release"> {
    const names = [this.#route.stage, ...this.#route.later.map(({ name }) => name)];
    const stages = this.#stages.map(({ start, count, last, hottest }, i): StageSummary => ({
      name: names[i],
      time: last.time - start.time,
      stroke: last.stroke - start.stroke,
      energy: last.energy - start.energy,
      ...outcomes.at(i),
      peakLoads: count.totals.peakLoads.filter(({ load }) => load > 0),
      ...this.#condition(last, hottest),
    }));
    const last = this.#stages.at(-1)?.last;
    const hottestEver = Math.max(...this.#stages.map(({ hottest }) => hottest));
    const release = outcomes.findLast((outcome) => outcome.release)?.release;
    return { ...(last && this.#condition(last, hottestEver)), wear: this.#wear(), release, stages };
  }

  #condition(step: Step, peak: number): Condition {
    const { heat, material } = this.#route;
    return {
      temperature: heat && { ...temperatureRange(step), peak },
      damage: { ...greatestDamage(step), critical: material.damage.critical },
    };
  }

  /** Wear only grows, so the last step of each stage holds that stage's greatest. */
  #wear(): DieWear[] {
    const { dies, later } = this.#route;
    const names = [dies.map(({ name }) => name), ...later.map(({ loadNames }) => loadNames)];
    const greatest = new Map<string, DieWear>();
    for (const wear of this.#stages.flatMap(({ last }, i) => greatestWear(last, names[i]))) {
      if (wear.index > (greatest.get(wear.name)?.index ?? -1)) greatest.set(wear.name, wear);
    }
    return [...greatest.values()];
  }
}
