import type { Point } from "../geometry/point.js";
import type { Shape } from "../geometry/shape.js";
import type { Friction } from "./friction.js";

/** A rigid die, at its starting position. */
export interface Die {
  readonly name: string;
  readonly shape: Shape;
  readonly velocity: Point;
  /** Of a turning circle; counter-clockwise is positive. Zero for a profile. */
  readonly surfaceSpeed: number;
  readonly friction: Friction;
}
