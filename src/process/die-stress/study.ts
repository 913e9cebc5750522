import { realLoads } from "../loads.js";
import type { Model } from "../model.js";
import type { Line, Load, Step } from "../step.js";
import { rounded } from "../wording.js";
import type { DieStressSpec } from "./spec.js";

/** A place in the history. Strokes and times run on through the stages. */
export interface Instant {
  readonly along: "stroke" | "time" | "step";
  readonly value: number;
}

/** A die whose stress a case asks for. */
export interface DieStudy {
  /** The die's own, or `STAGE.DIE` if several stages each draw a die of that name and ask for its stress. */
  readonly name: string;
  readonly spec: DieStressSpec;
  /** Without it, the step at which the metal presses hardest on the die. */
  readonly at?: Instant;
  /**
   * The stage that draws the die, and those that keep it: each with its number, the die's place among its dies, and a
   * model that has this die alone, as it is drawn.
   */
  readonly stages: readonly { readonly stage: number; readonly index: number; readonly model: Model }[];
}

/** Plain data: the best step for a study so far. */
export interface Loading extends Pick<Step, "step" | "stage" | "time" | "stroke"> {
  readonly surface: Line;
  readonly load: Load;
  /** The step with the greatest is kept. */
  readonly merit: number;
  /** The first and the last step of the die so far, measured as the study's `at` is. */
  readonly span: readonly [number, number];
}

/** One for each study; undefined until its die has had a step. */
export type Loadings = readonly (Loading | undefined)[];

/** What to keep once this step has been seen. */
export function keepLoadings(studies: readonly DieStudy[], before: Loadings, now: Step): Loadings {
  return studies.map(({ at, stages }, i) => {
    const [own, kept] = [stages.find(({ stage }) => stage === now.stage), before.at(i)];
    if (!own) return kept;
    const { points, pointData } = now.dieSurfaces[own.index];
    const { contactPressure, frictionStress } = pointData;
    const surface = { points, pointData: { contactPressure, frictionStress } };
    const load = { ...now.loads.find(({ name }) => name === own.model.dies[0].name)! };
    const place = now[at?.along ?? "step"];
    const merit = at ? -Math.abs(place - at.value) : pressingForce(surface, load, own.model);
    const span = [kept?.span[0] ?? place, place] as const;
    if (kept && !(merit > kept.merit)) return { ...kept, span };
    const { step, stage, time, stroke } = now;
    // Whoever else receives the step may change its arrays.
    return { step, stage, time, stroke, surface: structuredClone(surface), load, merit, span };
  });
}

/**
 * The size of the force on the modelled part if nothing cancelled: not round a bore, nor between opposite walls. The net
 * force is taken from the load wherever that has it, because the stations give it only roughly.
 */
function pressingForce({ points, pointData }: Line, load: Load, model: Model): number {
  const pressure = pointData.contactPressure.values;
  const width = (i: number): number =>
    model.geometry === "axisymmetric" ? 2 * Math.PI * Math.abs(points[2 * i]) : model.depth;
  const [copies] = realLoads(model, [[1, 1, 0]]);
  const parts = (["fx", "fy"] as const).map((key, axis) => {
    let [gross, net] = [0, 0];
    for (let i = 1; i < pressure.length; i++) {
      const across = points[2 * i + 1 - axis] - points[2 * i - 1 - axis];
      const force = (across * (pressure[i - 1] * width(i - 1) + pressure[i] * width(i))) / 2;
      [gross, net] = [gross + Math.abs(force), net + force];
    }
    return copies[key] ? gross - Math.abs(net) + Math.abs(load[key]) / copies[key] : gross;
  });
  return Math.hypot(...parts);
}

/** Why the step that was kept is not the one that was asked for, if it is not. */
export function missedInstant({ at }: DieStudy, { span: [first, last] }: Loading): string | undefined {
  if (!at) return undefined;
  // The summary rounds strokes and times, and what it prints must be accepted.
  const slack = at.along === "step" ? 0 : 1e-3 * at.value;
  if (at.value >= first - slack && at.value <= last + slack) return undefined;
  const shown = (value: number): string => (at.along === "step" ? String(value) : rounded(value));
  return `it is wanted at ${at.along} ${shown(at.value)}, but the die was in use only from ${shown(first)} to ${shown(last)}`;
}
