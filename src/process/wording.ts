import type { Point } from "../geometry/point.js";

export function rounded(value: number): number {
  return Number(value.toPrecision(4));
}

export function place(point: Point): string {
  return `[${point.map(rounded).join(", ")}]`;
}
