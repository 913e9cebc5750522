import { boxAround, type Box, type Point } from "./point.js";

/**
 * A chain of straight segments, with arcs already divided finely. The solid lies to the left of the direction of travel,
 * so a closed profile runs counter-clockwise. A closed profile does not repeat its first point.
 */
export interface Profile {
  readonly kind: "profile";
  readonly points: readonly Point[];
  readonly closed: boolean;
}

/** A solid disc. */
export interface Circle {
  readonly kind: "circle";
  readonly center: Point;
  readonly radius: number;
}

export type Shape = Profile | Circle;

/** A point that moves with a shape. */
export function anchorOf(shape: Shape): Point {
  return shape.kind === "circle" ? shape.center : shape.points[0];
}

export function translated(shape: Shape, [dx, dy]: Point): Shape {
  const move = ([x, y]: Point): Point => [x + dx, y + dy];
  return shape.kind === "circle"
    ? { ...shape, center: move(shape.center) }
    : { ...shape, points: shape.points.map(move) };
}

export function boxOfShape(shape: Shape): Box {
  if (shape.kind === "profile") return boxAround(shape.points);
  const [x, y] = shape.center;
  return { min: [x - shape.radius, y - shape.radius], max: [x + shape.radius, y + shape.radius] };
}
