import { shortNumber } from "./svg.js";

export type Range = readonly [low: number, high: number];

/** A linear map from values to pixels. It is plain data, so a page can carry it as JSON. */
export interface Scale {
  readonly domain: Range;
  /** Where the two ends of the domain are drawn. */
  readonly pixels: readonly [number, number];
  readonly ticks: readonly number[];
}

export function toPixel({ domain, pixels }: Scale, value: number): number {
  return pixels[0] + ((value - domain[0]) / (domain[1] - domain[0])) * (pixels[1] - pixels[0]);
}

export function fromPixel({ domain: [low, high], pixels: [from, to] }: Scale, pixel: number): number {
  return low + ((pixel - from) / (to - from)) * (high - low);
}

/** The least and the greatest of the finite values; 0 to 0 if there are none. */
export function rangeOf(values: ArrayLike<number>): Range {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low && value > -Infinity) low = value;
    if (value > high && value < Infinity) high = value;
  }
  return low <= high ? [low, high] : [0, 0];
}

/** Whether the ends differ by no more than a solver's noise. */
export function isFlat([low, high]: Range): boolean {
  return high - low <= 1e-9 * Math.max(Math.abs(low), Math.abs(high), 1e-3);
}

/** Multiples of 1, 2 or 5 times a power of ten that enclose a range, in about `count` intervals or fewer. */
export function roundTicks(range: Range, count: number): number[] {
  const margin = Math.abs(range[0]) < 1e-12 ? 0 : Math.abs(range[0]) / 10;
  const [low, high] = isFlat(range) ? (margin ? [range[0] - margin, range[1] + margin] : [0, 1]) : range;
  const least = (high - low) / Math.max(1, count);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least * (1 - 1e-6)) ?? 10);
  const [first, last] = [Math.floor(low / step + 1e-6), Math.ceil(high / step - 1e-6)];
  return Array.from({ length: last - first + 1 }, (_, i) => Number(((first + i) * step).toPrecision(13)));
}

export function tickLabel(tick: number): string {
  return shortNumber(tick, 12).replace(/^-/, "−");
}
