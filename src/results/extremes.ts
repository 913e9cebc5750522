import type { Point } from "../geometry/point.js";
import { pointOf } from "../mesh/mesh.js";
import type { Field, Step } from "../process/step.js";

export interface TemperatureRange {
  /** °C. */
  readonly min: number;
  readonly max: number;
}

export interface Damage {
  readonly max: number;
  /** The middle of the cell that holds it. */
  readonly at: Point;
}

/** The most worn point of a die. */
export interface DieWear {
  readonly name: string;
  /** The integral of the pressure over the sliding distance, MPa·mm. */
  readonly index: number;
  /** mm; zero for a die without a wear law. */
  readonly depth: number;
  /** With the die where the last stage that wore it left it. */
  readonly at: Point;
}

function placeOfGreatest(values: Float64Array): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

export function temperatureRange({ pointData }: Step): TemperatureRange {
  const { values } = pointData.temperature;
  let min = Infinity;
  for (let i = 0; i < values.length; i++) min = Math.min(min, values[i]);
  return { min, max: values[placeOfGreatest(values)] };
}

export function greatestDamage({ mesh, cellData }: Step): Damage {
  const { values } = cellData.damage;
  const cell = placeOfGreatest(values);
  const corners = Array.from(mesh.cells.subarray(4 * cell, 4 * cell + 4), (node) => pointOf(mesh, node));
  const middle = (axis: 0 | 1): number => corners.reduce((sum, corner) => sum + corner[axis] / 4, 0);
  return { max: values[cell], at: [middle(0), middle(1)] };
}

/** `names` are those of the step's dies, in order. */
export function greatestWear({ dieSurfaces }: Step, names: readonly string[]): DieWear[] {
  return dieSurfaces.map(({ points, pointData: { wearIndex, wear } }, die) => {
    const i = placeOfGreatest(wearIndex.values);
    const at: Point = [points[2 * i], points[2 * i + 1]];
    return { name: names[die], index: wearIndex.values[i], depth: (wear as Field | undefined)?.values[i] ?? 0, at };
  });
}
