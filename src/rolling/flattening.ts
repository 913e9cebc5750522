import { RollingError, type RollSteel } from "./pass.js";

/** Beyond this many times its radius a roll is no longer circular in the bite, and Hitchcock's formula does not hold. */
const FLATTEST = 20;
const MOST_TRIES = 40;

/** Hitchcock's radius under a force in N/mm, where `draught` is the loss of the whole thickness. */
export function flattenedRadius(radius: number, draught: number, force: number, steel: RollSteel): number {
  return radius * (1 + (16 * (1 - steel.poissonsRatio ** 2) * force) / (Math.PI * steel.youngsModulus * draught));
}

/**
 * Solves a pass with rolls that its own force flattens. `solve` is given the ratio of the flattened radius to the true
 * one. The ratio rises from 1 to the least fixed point, by secant steps where those are safe.
 */
export function withFlattening<Result extends { readonly force: number }>(
  solve: (ratio: number) => Result,
  draught: number,
  steel: RollSteel,
  tolerance: number,
): Result {
  let last: { ratio: number; excess: number } | undefined;
  for (let ratio = 1, tries = 0; ratio <= FLATTEST && tries < MOST_TRIES; tries++) {
    const result = solve(ratio);
    const excess = flattenedRadius(1, draught, result.force, steel) - ratio;
    if (Math.abs(excess) <= tolerance * ratio) return result;
    const slope = last ? (last.excess - excess) / (ratio - last.ratio) : 1;
    last = { ratio, excess };
    // Near the thinnest strip that the rolls can make, the slope is small; a long step could pass both fixed points.
    const longest = Math.max(Math.abs(excess), ratio / 4);
    ratio += Math.sign(excess) * Math.min(Math.abs(excess) / Math.min(Math.max(slope, 0.01), 1), longest);
  }
  throw new RollingError(
    "the flattening of the rolls does not converge: more force only flattens them further. " +
      "Use smaller or stiffer rolls, more tension or less friction",
  );
}
