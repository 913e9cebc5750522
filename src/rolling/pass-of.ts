import type { Die } from "../contact/die.js";
import { boxAround, distance, type Point } from "../geometry/point.js";
import type { Circle } from "../geometry/shape.js";
import { flowStress } from "../material/flow-law.js";
import { ringsOf } from "../mesh/surface.js";
import { mirrorPlanes } from "../process/mirrors.js";
import type { Model } from "../process/model.js";
import { sum } from "../process/state.js";
import { rounded } from "../process/wording.js";
import type { Pass } from "./pass.js";

export type Roll = Die & { readonly shape: Circle };

/** A model that is one flat pass, and the pass that slab theory solves for it. */
export interface Stand {
  readonly pass: Pass;
  /** One, with its mirror image, or two. */
  readonly rolls: readonly Roll[];
  /** The strip runs along this axis (0 is x), towards greater coordinates if `sense` is 1. */
  readonly along: 0 | 1;
  readonly sense: number;
  /** Where the pass differs from the model, as sentences. */
  readonly notes: readonly string[];
}

/** The least strain rate, over the mean. The rate is zero at the exit, where a rate-sensitive law has no stress. */
const LEAST_RATE = 1e-4;

const isRoll = (die: Die): die is Roll => die.shape.kind === "circle" && die.surfaceSpeed !== 0;
const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;

/** Undefined unless the model is one stage in plane strain, in which a pair of driven rolls thins a strip. */
export function standOf(model: Model): Stand | undefined {
  const rolls = model.dies.filter(isRoll);
  if (model.geometry !== "plane-strain" || model.later.length > 0) return undefined;
  if (rolls.some(({ velocity }) => velocity[0] !== 0 || velocity[1] !== 0)) return undefined;
  const gap = gapOf(model, rolls);
  if (!gap || gap.exit <= 0 || gap.exit >= gap.entry) return undefined;
  const { across, middle, entry, exit } = gap;
  // The underside of a roll that turns counter-clockwise moves along +x, and its left side along -y.
  const senses = rolls.map(
    ({ shape, surfaceSpeed }) => Math.sign((shape.center[across] - middle) * surfaceSpeed) * (across === 1 ? 1 : -1),
  );
  if (senses.some((sense) => sense !== senses[0])) return undefined;

  const radius = 1 / mean(rolls.map(({ shape }) => 1 / shape.radius));
  const speed = mean(rolls.map(({ surfaceSpeed }) => Math.abs(surfaceSpeed)));
  const slowest = (LEAST_RATE * speed * Math.log(entry / exit)) / Math.sqrt(radius * (entry - exit));
  const carried = model.initial?.strain;
  const before = carried ? sum(carried) / carried.length : 0;
  const pass: Pass = {
    radius,
    entry,
    exit,
    speed,
    flowStress: (strain, rate) =>
      flowStress(model.material.flow, before + strain, Math.max(rate, slowest), model.temperature).stress,
    friction: (pressure, k) => mean(rolls.map(({ friction }) => Math.min(friction(pressure, k), k))),
    tension: model.steady?.tension ?? { front: 0, back: 0 },
    flattening: model.steady?.flattening,
  };
  return { pass, rolls, along: across === 1 ? 0 : 1, sense: senses[0], notes: notesOn(model, rolls, pass) };
}

/** The axis across the strip, the level of its middle, and its whole thickness before and after. */
function gapOf(
  model: Model,
  rolls: readonly Roll[],
): { across: 0 | 1; middle: number; entry: number; exit: number } | undefined {
  const planes = mirrorPlanes(model);
  const { min, max } = boxAround(ringsOf(model.mesh).flat());
  const [first, second] = rolls.map(({ shape }) => shape);
  if (rolls.length === 1 && planes.length === 1) {
    const [{ axis, level, side }] = planes;
    const entry = 2 * side * ((side > 0 ? max : min)[axis] - level);
    return { across: axis, middle: level, entry, exit: 2 * (side * (first.center[axis] - level) - first.radius) };
  }
  if (rolls.length !== 2 || planes.length > 0) return undefined;
  const apart: Point = [first.center[0] - second.center[0], first.center[1] - second.center[1]];
  const across = Math.abs(apart[1]) >= Math.abs(apart[0]) ? 1 : 0;
  const middle = (min[across] + max[across]) / 2;
  if ((first.center[across] - middle) * (second.center[across] - middle) >= 0) return undefined;
  const exit = distance(first.center, second.center) - first.radius - second.radius;
  return { across, middle, entry: max[across] - min[across], exit };
}

function notesOn(model: Model, rolls: readonly Roll[], pass: Pass): string[] {
  const { radius, speed } = pass;
  const differ = (of: (roll: Roll) => number): boolean => rolls.some((roll) => of(roll) !== of(rolls[0]));
  const k = pass.flowStress(0.1, 1) / Math.sqrt(3);
  const others = [...model.dies.filter((die) => !isRoll(die)), ...model.boundaries].map(({ name }) => name);
  return [
    differ(({ shape }) => shape.radius) &&
      `The rolls are unequal, so slab theory takes their equivalent radius, 2·R₁·R₂/(R₁ + R₂) = ${rounded(radius)} mm.`,
    differ(({ surfaceSpeed }) => Math.abs(surfaceSpeed)) &&
      `The rolls turn at different speeds. Slab theory takes the mean, ${rounded(speed)} mm/s, and misses the shear between them.`,
    differ(({ friction }) => friction(2 * k, k)) && "The rolls differ in friction, and slab theory takes the mean.",
    model.heat !== undefined && `Slab theory keeps the strip at its initial ${rounded(model.temperature)} °C.`,
    others.length > 0 && `Slab theory leaves out ${others.join(", ")}.`,
  ].filter((note) => note !== false);
}
