import { edgeLength, surfaceOf } from "../mesh/surface.js";
import { Drive } from "./drive.js";
import { elasticityOf } from "./elasticity.js";
import { isIdle, needsTime } from "./rest.js";
import type { Increment } from "./increment.js";
import type { Model } from "./model.js";
import type { State } from "./state.js";

/**
 * What one step may hold: the strain where the work is done (a mean by power), the strain of any one cell, and the
 * distance that a node slides on a die, in lengths of its edges. A case that sets `steps` is held only to the safe limits.
 */
const ACCURATE = { meanStrain: 0.05, cellStrain: 0.35, slide: 1.2 };
const SAFE = { meanStrain: Infinity, cellStrain: 0.6, slide: 2.5 };
const LEAST_STEPS = 40;

/** The longest step that a flow allows. */
export function allowedDuration(
  model: Model,
  { mesh }: State,
  { fields, contacts }: Pick<Increment, "fields" | "contacts">,
): number {
  const limits = model.steps ? SAFE : ACCURATE;
  const greatestRate = fields.strainRate.reduce((most, rate) => Math.max(most, rate), 0);
  let duration = Math.min(limits.cellStrain / greatestRate, limits.meanStrain / fields.typicalRate);
  const { previous } = surfaceOf(mesh);
  for (const { active, node, slip, obstacle } of contacts) {
    if (!active || obstacle >= model.dies.length) continue;
    // A roll's outline stands still while its surface turns.
    const slide = Math.abs(slip + model.dies[obstacle].surfaceSpeed);
    duration = Math.min(
      duration,
      (limits.slide * (edgeLength(mesh, node) + edgeLength(mesh, previous[node]))) / 2 / slide,
    );
  }
  return duration;
}

/**
 * An elastic stage starts with a step this short, to follow the rise to yield. Its last steps shrink to it again, which brings the
 * stress up to the final shape and temperature.
 */
function briefStep(model: Model, { problem: { scales } }: Increment, nominal: number): number {
  const toYield = isIdle(model) ? 0 : scales.stress / elasticityOf(model).youngsModulus / scales.rate;
  return Math.max(toYield / 2, nominal / 50);
}

/** The length of the next step: no more than twice the last, and an even share of the time that is left. */
export function nextDuration(model: Model, state: State, last: Increment): number {
  const nominal = model.stop.time / (model.steps ?? LEAST_STEPS);
  // Temperatures change fastest at first.
  const brief = needsTime(model) ? briefStep(model, last, nominal) : undefined;
  const first = isIdle(model) && !model.steps ? nominal / 32 : (brief ?? Infinity);
  const drive = new Drive(model, state, last);
  // The stub of a step that ends a hammer's blow says nothing about the next. An elastic blow builds up its load anew.
  const striking = brief === undefined ? Infinity : Math.max(2 * last.duration, brief);
  const grown = model.machine?.type === "hammer" ? striking : 2 * last.duration || first;
  const rest = model.stop.time - state.time;
  const closing = brief === undefined ? Infinity : Math.max(0.7 * rest, brief);
  const longest = Math.min(nominal, allowedDuration(model, state, last), grown, drive.stride(), closing);
  const left = Math.min(rest, drive.reach());
  return left / Math.ceil(left / longest - 1e-6);
}
