import type { Lists } from "./adjacency.js";

/** The least and the greatest value that each cell or node may take. */
export interface Bounds {
  readonly low: Float64Array;
  readonly high: Float64Array;
}

/** The range of the values in each list. */
export function rangesOver({ start, items }: Lists, values: Float64Array): Bounds {
  const low = new Float64Array(start.length - 1);
  const high = new Float64Array(start.length - 1);
  for (let list = 0; list < low.length; list++) {
    let least = Infinity;
    let most = -Infinity;
    for (let i = start[list]; i < start[list + 1]; i++) {
      const value = values[items[i]];
      if (value < least) least = value;
      if (value > most) most = value;
    }
    low[list] = least;
    high[list] = most;
  }
  return { low, high };
}

export function weightedMean(values: Float64Array, weights: Float64Array): number {
  let total = 0;
  let weight = 0;
  for (let i = 0; i < values.length; i++) {
    total += weights[i] * values[i];
    weight += weights[i];
  }
  return total / weight;
}

/** Clips values to their bounds, in place. What is cut off goes to the neighbours, as far as they have room for it. */
export function clipAndShare(values: Float64Array, volumes: Float64Array, bounds: Bounds, around: Lists): void {
  const { start, items } = around;
  const excess = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const clipped = Math.min(Math.max(values[i], bounds.low[i]), bounds.high[i]);
    excess[i] = (values[i] - clipped) * volumes[i];
    values[i] = clipped;
  }
  for (let i = 0; i < values.length; i++) {
    if (excess[i] === 0) continue;
    const limit = excess[i] > 0 ? bounds.high : bounds.low;
    let room = 0;
    for (let j = start[i]; j < start[i + 1]; j++) room += (limit[items[j]] - values[items[j]]) * volumes[items[j]];
    const part = Math.min(Math.abs(excess[i] / room), 1);
    for (let j = start[i]; j < start[i + 1]; j++) values[items[j]] = towards(values[items[j]], limit[items[j]], part);
  }
}

/**
 * Brings the mean of values that lie within their bounds to a target, in place. Each goes the same part of the way to
 * its bound, so a uniform zone stays as it is. If that is not enough, all go on towards the extreme of `original`.
 */
export function restoreMean(
  values: Float64Array,
  volumes: Float64Array,
  bounds: Bounds,
  target: number,
  original: Float64Array,
): void {
  const rising = target > weightedMean(values, volumes);
  const approach = (limit: Float64Array): boolean => {
    const mean = weightedMean(values, volumes);
    const room = weightedMean(limit, volumes) - mean;
    const part = target === mean ? 0 : Math.abs((target - mean) / room);
    for (let i = 0; i < values.length; i++) values[i] = towards(values[i], limit[i], part);
    return part <= 1;
  };
  if (approach(rising ? bounds.high : bounds.low)) return;
  const extreme = original.reduce((a, b) => (rising ? Math.max(a, b) : Math.min(a, b)));
  approach(new Float64Array(values.length).fill(extreme));
}

/** Never passes the limit, even by round-off. */
function towards(value: number, limit: number, part: number): number {
  const moved = value + Math.min(part, 1) * (limit - value);
  return limit > value ? Math.min(moved, limit) : Math.max(moved, limit);
}
