import type { Slice } from "./slices.js";
import type { Roll } from "./stand.js";

function softness({ youngsModulus, poissonsRatio }: Roll): number {
  return (1 - poissonsRatio ** 2) / (Math.PI * youngsModulus);
}

/**
 * How much nearer the axes of two rolls come under a load in N/mm. Each is a cylinder pressed over Hertz's half width b,
 * whose radius shortens by q·(1 − ν²)/πE · (2·ln(4R/b) − 1).
 */
export function approach(first: Roll, second: Roll, load: number): number {
  const halfWidth = Math.sqrt(
    (2 * load * (softness(first) + softness(second))) / (1 / first.diameter + 1 / second.diameter),
  );
  const shortening = (roll: Roll): number =>
    load * softness(roll) * (2 * Math.log((2 * roll.diameter) / halfWidth) - 1);
  return shortening(first) + shortening(second);
}

/**
 * How far a roll's surface at z sinks towards its axis under 1 N/mm on a slice and on its mirror image. The load is spread
 * evenly over an arc, and the surface is taken at the arc's end, where the strip leaves. This is Boussinesq's half-space:
 * the displacement of the surface, less that at the depth of the axis, from where the arc looks like a line.
 */
export function indentation(roll: Roll, arc: number, { from, to }: Pick<Slice, "from" | "to">, z: number): number {
  const radius = roll.diameter / 2;
  const upTo = (t: number): number => {
    if (t === 0) return 0;
    const surface = Math.asinh(t / arc) + (t / arc) * Math.asinh(arc / Math.abs(t));
    const axis = Math.asinh(t / radius) + t / (2 * (1 - roll.poissonsRatio) * Math.hypot(t, radius));
    return surface - axis;
  };
  return softness(roll) * (upTo(to - z) - upTo(from - z) + upTo(to + z) - upTo(from + z));
}

/**
 * The share of a slice's load, and its mirror image's, that changes the roll's curvature at z. A narrow slit cannot
 * flatten the roll alone: on a half-space the effect falls off as the cube of the distance, beyond half the arc.
 */
export function shareFelt(arc: number, { from, to }: Slice, z: number): number {
  const upTo = (t: number): number => t / (2 * Math.hypot(t, arc / 2));
  return upTo(to - z) - upTo(from - z) + upTo(to + z) - upTo(from + z);
}
