import type { Point } from "../geometry/point.js";
import type { Face } from "./face.js";
import type { Friction } from "./friction.js";

/** Something that the metal cannot enter, where it is now: a die, or a plane of symmetry. */
export interface Obstacle {
  readonly face: Face;
  readonly travel: Point;
  readonly velocity: Point;
  readonly surfaceSpeed: number;
  readonly friction: Friction;
}

/** One wall that one node may press on: n·v ≥ bound. The tangent is t = (−ny, nx), counter-clockwise round the die. */
export interface Contact {
  readonly node: number;
  /** Its index among the obstacles. */
  readonly obstacle: number;
  /** A cell at the node, whose flow stress sets the shear yield stress. */
  readonly cell: number;
  readonly nx: number;
  readonly ny: number;
  readonly bound: number;
  /** The velocity of the die's surface along t. */
  readonly surfaceVelocity: number;
  /** The node's share of the surface, and the part of it that lies against this wall. */
  readonly nodeArea: number;
  readonly area: number;
  /** The part of the step that the node spends on the wall: below 1 while it lands. */
  readonly share: number;
  /** The distance along the die's outline. */
  readonly arc: number;

  // What the solve finds. It starts from the values given.
  active: boolean;
  /** Forces on the node, along n and t. */
  normalForce: number;
  frictionForce: number;
  /** The velocity of the metal along t, relative to the die. */
  slip: number;
  /** The friction force over its limit, with the sign of the slip: the dual unknown. */
  direction: number;
}
