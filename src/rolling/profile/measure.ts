import { rounded } from "../../process/wording.js";
import { integral, valueAt } from "./slices.js";
import type { Profile } from "./solve.js";
import type { Stand } from "./stand.js";

/** Where the thickness is read, in mm from the strip's edge. */
export interface Gauges {
  readonly crown: number;
  readonly edge: number;
}

/** In N and mm. */
export interface Measures {
  readonly force: number;
  /** In the middle, as are the gap between the unloaded rolls and the stretch that opens it to this thickness. */
  readonly exit: number;
  readonly gap: number;
  readonly stretch: number;
  readonly crown: number;
  readonly edgeDrop: number;
  /** The longest slit against the shortest, in I-units. */
  readonly flatness: number;
  /** Where the longest slit is, from the middle. */
  readonly longestAt: number;
}

/** How much longer than the mean each slit would be if it were cut free, in I-units: parts in 100,000. */
export function elongations({ strip, tension }: Stand, { slits }: Profile): number[] {
  return slits.map((slit) => (1e5 * (tension.front - slit.tension.front)) / strip.youngsModulus);
}

export function measure(stand: Stand, profile: Profile, gauges: Gauges): Measures {
  const { slices, slits, force, gap } = profile;
  const thickness = (z: number): number =>
    valueAt(
      slices,
      slits.map((slit) => slit.exit),
      z,
    );
  const edge = stand.strip.width / 2;
  const [exit, shoulder] = [thickness(0), thickness(edge - gauges.crown)];
  const lengths = elongations(stand, profile);
  const longest = Math.max(...lengths);
  return {
    force,
    exit,
    gap,
    stretch: exit - gap,
    crown: exit - shoulder,
    edgeDrop: shoulder - thickness(edge - gauges.edge),
    flatness: longest - Math.min(...lengths),
    longestAt: slices[lengths.indexOf(longest)].centre,
  };
}

export function profileWarnings({ slices, slits, yields, below, above, warnings: ofPass }: Profile): string[] {
  const warnings = ofPass.map((text) => `${text[0].toUpperCase()}${text.slice(1)}.`);
  const where = (holds: (i: number) => boolean): string | undefined => {
    const starts = slices.filter((_, i) => holds(i) && !(i > 0 && holds(i - 1)));
    const ends = slices.filter((_, i) => holds(i) && !(i + 1 < slices.length && holds(i + 1)));
    const zones = starts.map(({ from }, i) => `${rounded(from)} to ${rounded(ends[i].to)}`);
    return zones.length > 0 ? `at ${zones.join(" and ")} mm from the middle` : undefined;
  };

  const kissing = where((i) => i >= slits.length && below[i] > 0);
  if (kissing) {
    const force =
      2 *
      integral(
        slices,
        below.map((load, i) => (i < slits.length ? 0 : load)),
      );
    warnings.push(`The work rolls touch beyond the strip, ${kissing}, with ${rounded(force / 1000)} kN of the force.`);
  }
  const parted = where((i) => above[i] === 0);
  if (parted) warnings.push(`The work rolls part from the backup rolls ${parted}.`);
  const yielded = where((i) => yields[i]);
  if (yielded)
    warnings.push(`The tension nears the flow stress outside the rolls ${yielded}, so it is only a rough guide.`);
  const least = Math.min(...slits.map(({ tension }) => tension.front));
  // Round-off is no compression.
  const slack = where((i) => slits[i]?.tension.front < -1e-3);
  if (slack) {
    warnings.push(
      `The strip leaves in compression ${slack}, by up to ${rounded(-least, 3)} MPa. It may buckle, which is not modelled.`,
    );
  }
  return warnings;
}
