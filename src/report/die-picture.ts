import type { Grid } from "../formats/grid.js";
import { boxAround } from "../geometry/point.js";
import { type FramePicture, framePicture } from "./picture.js";
import { nodesOf } from "./shapes.js";
import { padded } from "./view.js";

/** The margin runs to 100 where there is little stress, but only its low end is of interest. */
const MARGINS = [1, 5] as const;

/** A die and its rings, as SVG. */
export function diePicture(die: Grid, picture: Omit<FramePicture, "workpiece">): string {
  return framePicture({
    workpiece: die,
    box: padded(boxAround(nodesOf({ points: die.points, cells: die.connectivity })), 0.05),
    range: picture.field === "margin" ? MARGINS : undefined,
    outlined: true,
    ...picture,
  });
}
