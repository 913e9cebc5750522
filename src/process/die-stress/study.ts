import { distance, type Point } from "../../geometry/point.js";
import type { Model } from "../model.js";
import type { Line, Step } from "../step.js";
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
  /** As in `Step.loads`, N. */
  readonly load: number;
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
    const place = now[at?.along ?? "step"];
    const merit = at ? -Math.abs(place - at.value) : pressingForce(surface, own.model);
    const span = [kept?.span[0] ?? place, place] as const;
    if (kept && !(merit > kept.merit)) return { ...kept, span };
    const { step, stage, time, stroke, loads } = now;
    const { load } = loads.find(({ name }) => name === own.model.dies[0].name)!;
    // Whoever else receives the step may change its arrays.
    return { step, stage, time, stroke, surface: structuredClone(surface), load, merit, span };
  });
}

/** In proportion to ∫ p dA. Unlike the die's load it does not cancel round a bore, or between opposite walls. */
function pressingForce({ points, pointData }: Line, { geometry }: Model): number {
  const pressure = pointData.contactPressure.values;
  const station = (i: number): Point => [points[2 * i], points[2 * i + 1]];
  const density = (i: number): number => pressure[i] * (geometry === "axisymmetric" ? Math.abs(points[2 * i]) : 1);
  let sum = 0;
  for (let i = 1; i < pressure.length; i++) sum += (density(i - 1) + density(i)) * distance(station(i - 1), station(i));
  return sum;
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
