import type { Grid } from "../formats/grid.js";
import type { Model } from "../process/model.js";
import { rangeOf } from "../report/scale.js";
import { type Result, columnOf } from "../results/read.js";
import { neutralOf } from "../rolling/neutral-point.js";
import type { Roll, Stand } from "../rolling/pass-of.js";
import type { HillPoint, RollResult } from "../rolling/pass.js";
import { between, integralMean } from "./curve.js";

/** The part of an incremental pass in which the strip's ends are clear of the bite. */
export interface Stretch {
  /** s. */
  readonly from: number;
  readonly to: number;
  readonly rolls: readonly (RollResult & { readonly name: string })[];
}

export const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

/**
 * Averages a run over the frames in which both ends of the strip are an entry thickness clear of the bite. Undefined if
 * there are fewer than two, or if a roll does not bear on the strip.
 */
export function steadyStretch(result: Result, model: Model, stand: Stand): Stretch | undefined {
  const { pass, along, sense } = stand;
  const past = (roll: Roll, points: Float64Array, i: number): number =>
    sense * (points[2 * i + along] - roll.shape.center[along]);
  const bite = Math.sqrt(pass.radius * (pass.entry - pass.exit));
  const frames = result.frames.flatMap(({ time }, frame) => {
    const { points, pointData } = result.grid("workpiece", frame)!;
    const places = new Float64Array(points.length / 2).map((_, i) => past(stand.rolls[0], points, i));
    const [tail, head] = rangeOf(places);
    if (head < pass.entry || tail > -bite - pass.entry) return [];
    const velocity = pointData.velocity.values;
    const rolled = [...places.keys()].filter((i) => places[i] > pass.entry / 2);
    const speed = mean(rolled.map((i) => Math.hypot(velocity[2 * i], velocity[2 * i + 1])));
    return { time, speed, dies: result.grid("dies", frame)! };
  });
  if (frames.length < 2) return undefined;

  const [from, to] = [frames[0].time, frames.at(-1)!.time];
  const perWidth = (column: string): number => {
    const curve = { x: columnOf(result.history, "time")!, y: columnOf(result.history, column)! };
    return integralMean(between(curve, from, to)) / model.depth;
  };
  const rolls = stand.rolls.flatMap((roll) => {
    const { name, surfaceSpeed, shape } = roll;
    const surfaces = frames.map(({ dies }) => dies);
    const hill = meanHill(surfaces, model.dies.indexOf(roll), roll, (i) => past(roll, surfaces[0].points, i));
    if (hill.length === 0) return [];
    const torque = -Math.sign(surfaceSpeed) * perWidth(`${name}.torque`);
    const x = neutralOf(hill);
    // The mesh smears the entry over a cell to either side, so it is taken to be half-way up the rise.
    const bearing = Math.min(pass.flowStress(0, 0), rangeOf(hill.map(({ pressure }) => pressure))[1]) / 2;
    return {
      name,
      force: Math.abs(perWidth(`${name}.${along === 0 ? "fy" : "fx"}`)),
      torque,
      power: (torque * Math.abs(surfaceSpeed)) / shape.radius / 1000,
      radius: shape.radius,
      contactLength: -hill.find(({ pressure }) => pressure >= bearing)!.x,
      neutralPoint: x === undefined ? undefined : { x, angle: (Math.asin(-x / shape.radius) * 180) / Math.PI },
      forwardSlip: mean(frames.map(({ speed }) => speed)) / Math.abs(surfaceSpeed) - 1,
      hill,
    };
  });
  return rolls.length === stand.rolls.length ? { from, to, rolls } : undefined;
}

/** A roll's stations stand still while it turns, so each can be averaged over the frames. */
function meanHill(frames: readonly Grid[], die: number, roll: Roll, xOf: (station: number) => number): HillPoint[] {
  const { offsets } = frames[0];
  const first = die === 0 ? 0 : offsets[die - 1];
  const at = (field: string, i: number): number => mean(frames.map(({ pointData }) => pointData[field].values[i]));
  // The last station repeats the first.
  return Array.from({ length: offsets[die] - first - 1 }, (_, i) => ({
    x: xOf(first + i),
    pressure: at("contactPressure", first + i),
    friction: -Math.sign(roll.surfaceSpeed) * at("frictionStress", first + i),
  }))
    .filter(({ pressure }) => pressure > 0)
    .sort((a, b) => a.x - b.x);
}
