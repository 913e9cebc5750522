import type { Point } from "../geometry/point.js";

/** A number to some significant digits, without trailing zeros. */
export function rounded(value: number, digits = 4): string {
  const short = Number(value.toPrecision(digits));
  return short !== 0 && Math.abs(short) < 1e-4 ? short.toExponential() : String(short);
}

/** A point, with no round-off in place of a zero. */
export function place(point: Point): string {
  return `[${point.map((value) => rounded(Number(value.toFixed(6)))).join(", ")}]`;
}
