import { Dice } from "./dice.js";
import { drawn, type Brief, type Design } from "./drawing.js";
import { backwardCup, forwardExtrusion } from "./extrusion.js";
import { flashForging, flashlessForging } from "./impression.js";

/** Half of all are flash forgings. Taking the kind from the seed gives any ten seeds in a row the same mix. */
const KINDS: readonly ((brief: Brief) => Design)[] = [
  forwardExtrusion,
  flashForging,
  backwardCup,
  flashForging,
  flashlessForging,
  flashForging,
  backwardCup,
  flashForging,
  flashlessForging,
  flashForging,
];

/** A plausible forging as a case with default settings. A seed, a whole number from 0, always gives the same one. */
export function forging(seed: number): object {
  const dice = new Dice(seed);
  const axisymmetric = dice.chance(0.6);
  const radius = drawn(dice.magnitude(10, 300) / 2);
  const generosity = dice.chance(0.15) ? 0 : dice.magnitude(0.015, 0.15);
  const fillet = (): number => (dice.chance(0.05) ? 0 : generosity * radius * dice.between(0.7, 1.3));
  const { title, mirrored, billet, dies, stroke } = KINDS[seed % KINDS.length]({ dice, axisymmetric, radius, fillet });

  const friction = frictionOf(dice);
  const velocity = [0, -Math.round(dice.magnitude(5, 500))];
  const mirror = { ...(axisymmetric ? {} : { x: 0 }), ...(mirrored ? { y: 0 } : {}) };
  return {
    title: `${title}, ${axisymmetric ? "round" : "plane"}${mirrored ? ", mirrored" : ""}`,
    geometry: axisymmetric ? "axisymmetric" : "plane-strain",
    ...(Object.keys(mirror).length > 0 && { mirror }),
    workpiece: { rectangle: { x: [0, billet.radius], y: [0, billet.height] } },
    material: { flow: flowOf(dice) },
    dies: Object.fromEntries(
      Object.entries(dies).map(([name, profile], i) => [name, { profile, ...(i === 0 && { velocity }), friction }]),
    ),
    stop: { stroke },
  };
}

function frictionOf(dice: Dice): string | object {
  const [shear, coulomb] = [{ shear: drawn(dice.magnitude(0.08, 0.8)) }, { coulomb: drawn(dice.magnitude(0.04, 0.4)) }];
  return dice.pick(["none", shear, shear, shear, shear, shear, coulomb, coulomb, coulomb, "sticking"]);
}

function flowOf(dice: Dice): object {
  const stress = Math.round(dice.magnitude(50, 700));
  const n = drawn(dice.between(0.08, 0.3));
  return dice.pick([
    { law: "constant", stress },
    { law: "constant", stress },
    { law: "swift", K: stress, e0: 0.01, n },
    { law: "ludwik", yield: Math.round(0.5 * stress), K: stress, n: 2 * n },
    { law: "power", K: stress, e0: 0.01, n: n / 2, m: drawn(dice.between(0.05, 0.18)) },
  ]);
}
