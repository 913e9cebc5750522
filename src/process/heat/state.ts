import type { Point } from "../../geometry/point.js";
import type { Mesh } from "../../mesh/mesh.js";
import { clamp, type Range } from "../../thermal/limiter.js";

/** How the temperatures of a body changed over the last step. */
export interface Trend {
  /** At each node, K. */
  readonly change: Float64Array;
  readonly seconds: number;
  /** What an extrapolation must stay within. */
  readonly range: Range;
}

export interface TemperatureField {
  /** At each node, °C. */
  readonly temperature: Float64Array;
  readonly trend?: Trend;
}

/** The field of a die that has a material. Its mesh stays where the die was at the start of the stage. */
export interface DieField extends TemperatureField {
  readonly mesh: Mesh;
  /** The first point of the die's profile, in the same position. */
  readonly anchor: Point;
}

/** The temperatures of the workpiece and the dies. It is plain data, never changed in place. */
export interface HeatState extends TemperatureField {
  readonly dies: readonly (DieField | undefined)[];
  /**
   * Of the modelled workpiece since the first stage, N·mm. All the work of friction counts as generated, and the dies' part
   * of it as lost. The heat in trimmed metal is in neither.
   */
  readonly balance: { readonly generated: number; readonly lost: number };
}

/** A trend is followed for at most this many times the step that it was taken from. */
const LONGEST_LEAD = 2;

/** The temperatures to be expected a time ahead. */
export function extrapolated({ temperature, trend }: TemperatureField, seconds: number): Float64Array {
  if (!trend) return temperature;
  const part = Math.min(seconds / trend.seconds, LONGEST_LEAD);
  const ahead = new Float64Array(temperature.length);
  for (let i = 0; i < ahead.length; i++) ahead[i] = clamp(temperature[i] + part * trend.change[i], trend.range);
  return ahead;
}
