import { dieStress, springback } from "./starters/elastic.js";
import { extrusion, forging, hotForging } from "./starters/forging.js";
import { rolling, steadyRolling } from "./starters/rolling.js";
import { ring, tension, upsetting } from "./starters/specimens.js";

/** The commented cases that `tanzo init KIND` writes. */
export const STARTERS: Record<string, string> = {
  upsetting,
  ring,
  extrusion,
  forging,
  "hot-forging": hotForging,
  rolling,
  "steady-rolling": steadyRolling,
  tension,
  springback,
  "die-stress": dieStress,
};
