import type { Point } from "../geometry/point.js";
import { FILE_UNITS, type FileInput } from "./schema/drawing.js";

/** The length in the model, in mm, of 1 in a file. `ownUnit` is the unit that the file states, in mm. */
export function magnificationOf({ units, scale = 1 }: FileInput, ownUnit = 1): number {
  return (units ? FILE_UNITS[units] : ownUnit) * scale;
}

/** From a file's coordinates to the model's: units, scale, flip, rotate, shift. A flip reverses the sense of a loop. */
export function placementOf(input: FileInput, ownUnit = 1): (point: Point) => Point {
  const { flip, rotate = 0, shift = [0, 0] } = input;
  const factor = magnificationOf(input, ownUnit);
  const [sx, sy] = [flip === "x" ? -factor : factor, flip === "y" ? -factor : factor];
  // A quarter turn must be exact, or a side on the axis would come to lie just beside it.
  const [cos, sin] = [Math.cos, Math.sin]
    .map((of) => of((rotate * Math.PI) / 180))
    .map((value) => (rotate % 90 === 0 ? Math.round(value) : value));
  return ([x, y]) => [cos * sx * x - sin * sy * y + shift[0], sin * sx * x + cos * sy * y + shift[1]];
}
