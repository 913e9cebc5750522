import { RollingError } from "../pass.js";
import { type Arc, type Station, meanShearYield } from "./arc.js";
import { Branch, type Reach } from "./branch.js";
import { rootBetween } from "./root.js";
import type { SlabTheory } from "./theory.js";

const MOST_TRIES = 30;
/** Of the mean flow stress, between two guesses of the strip's speed. */
const TOLERANCE = 1e-7;

/** The two slopes, each from its end of the arc to where they meet. */
interface Slopes {
  readonly entry: readonly Reach[];
  readonly exit: readonly Reach[];
  /** If they do not meet, one slope covers the arc, and this is how the strip moves against the roll. */
  readonly strip?: "slower" | "faster";
}

export interface Hill extends Slopes {
  readonly arc: Arc;
  readonly neutral: Station;
  readonly force: number;
  readonly drag: number;
  readonly meanShearYield: number;
}

/** The strain rates hang on the neutral point, so a flow stress that depends on them takes a few rounds, from that of `near`. */
export function frictionHill(theory: SlabTheory, arc: Arc, steps: number, near?: Hill): Hill {
  const fluxAt = (neutral: Station): number => arc.pass.speed * neutral.cos * neutral.thickness;
  let flux = near ? fluxAt(near.neutral) : arc.pass.speed * arc.pass.exit;
  let stations = arc.stations(steps, flux);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const k = meanShearYield(stations);
    if (!(k > 0 && k < Infinity)) throw new RollingError("the flow stress is not a positive number in this pass");
    const taken = (at: Station): Station => (theory.meanFlowStress ? { ...at, k } : at);
    const slopes = meet(theory, arc, stations.map(taken), (angle) => taken(arc.at(angle, flux)));
    const [entry, exit] = [slopes.entry[slopes.entry.length - 1], slopes.exit[slopes.exit.length - 1]];
    const neutral = exit.at;
    flux = fluxAt(neutral);
    stations = arc.stations(steps, flux);
    if (Math.abs(meanShearYield(stations) - k) <= TOLERANCE * k)
      return {
        ...slopes,
        arc,
        neutral,
        force: entry.force + exit.force,
        drag: entry.drag + exit.drag,
        meanShearYield: k,
      };
  }
  throw new RollingError(
    "the neutral point does not converge: the flow stress changes too steeply with the strain rate",
  );
}

/** The slopes meet where their unknowns are equal, so that the force along the strip has no jump. */
function meet(theory: SlabTheory, arc: Arc, stations: readonly Station[], at: (angle: number) => Station): Slopes {
  const steps = (stations.length - 1) / 2;
  const [fromEntry, fromExit] = [new Branch(theory, arc, 1), new Branch(theory, arc, -1)];
  const entry = [fromEntry.start(stations[2 * steps])];
  for (let i = steps; i > 0; i--)
    entry.push(fromEntry.step(entry[steps - i], stations[2 * i - 1], stations[2 * i - 2]));
  const exit = [fromExit.start(stations[0])];
  const gap = (i: number): number => entry[steps - i].unknown - exit[i].unknown;
  if (gap(0) < 0) return { entry, exit, strip: "slower" };

  for (let i = 1; i <= steps; i++) {
    exit.push(fromExit.step(exit[i - 1], stations[2 * i - 1], stations[2 * i]));
    if (gap(i) > 0) continue;
    const [before, after] = [entry[steps - i], exit[i - 1]];
    const both = (angle: number): [Reach, Reach] => {
      const to = at(angle);
      return [
        fromEntry.step(before, at((before.at.angle + angle) / 2), to),
        fromExit.step(after, at((after.at.angle + angle) / 2), to),
      ];
    };
    const gapAt = (angle: number): number => {
      const [one, other] = both(angle);
      return one.unknown - other.unknown;
    };
    const [top, otherTop] = both(rootBetween(gapAt, after.at.angle, gap(i - 1), before.at.angle, gap(i)));
    return { entry: [...entry.slice(0, steps - i + 1), top], exit: [...exit.slice(0, i), otherTop] };
  }
  return { entry: entry.slice(0, 1), exit, strip: "faster" };
}
