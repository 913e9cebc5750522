import type { Point } from "./point.js";

/** A value, or a range from low to high. */
export type Span = number | readonly [number, number];

/** A part of the plane, by a span of x, of y or of both. */
export interface Where {
  readonly x?: Span;
  readonly y?: Span;
}

export function boundsOf(span: Span | undefined): readonly [number, number] {
  return span === undefined ? [-Infinity, Infinity] : typeof span === "number" ? [span, span] : span;
}

export function selects({ x, y }: Where, point: Point, margin: number): boolean {
  return [x, y].map(boundsOf).every(([from, to], axis) => from - margin <= point[axis] && point[axis] <= to + margin);
}
