import type { Point } from "../geometry/point.js";
import type { Shape } from "../geometry/shape.js";
import type { ThermalMaterial } from "../material/material.js";
import type { Friction } from "./friction.js";

/** A rigid die, at its starting position. */
export interface Die {
  readonly name: string;
  readonly shape: Shape;
  readonly velocity: Point;
  /** Of a turning circle; counter-clockwise is positive. Zero for a profile. */
  readonly surfaceSpeed: number;
  readonly friction: Friction;
  /** Without this the die exchanges no heat. */
  readonly heat?: {
    /** °C: fixed or, with a `material`, the initial value of the die's own field. */
    readonly temperature: number;
    /** In contact, W/m²·K. */
    readonly transfer: number;
    /** Only for a closed profile. */
    readonly material?: ThermalMaterial;
  };
  /** Archard's law: the depth worn is coefficient × ∫ pressure × sliding / hardness, with the hardness in MPa. */
  readonly wear?: { readonly coefficient: number; readonly hardness: number };
}
