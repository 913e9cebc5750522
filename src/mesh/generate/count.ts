import type { Draft } from "./draft.js";
import type { Scale } from "./size-field.js";

/** Drafts a mesh at a scale, or gives up on one that would have far more than `most` cells. */
export type Drafter = (scale: Scale, most: number) => Draft | undefined;

const TOLERANCE = 0.07;
const MOST_TRIES = 24;
/**
 * A bracket this narrow holds a jump in the count, as when a long thin section loses a row of cells all at once. The
 * search then starts again with a lower limit on the base size, so that the rest of the mesh makes up the difference.
 */
const JUMP = { bracket: 0.03, shrink: 0.7 };
/** How far the base size may grow beyond the uniform size to pay for refinement: with a fixed count, and with a cap. */
const MOST_GROWTH = 2.5;
const MOST_GROWTH_UNDER_CAP = 1.6;
/** The span of coarseness over which refinements go from honoured to ignored. */
const RELAXING = 1.5;

/** The draft with about `elements` cells or, if refinement needs them, up to `most`. */
export function draftForCount(drafter: Drafter, area: number, elements: number, most?: number): Draft {
  const uniform = Math.sqrt(area / elements);
  const growth = most === undefined ? MOST_GROWTH : MOST_GROWTH_UNDER_CAP;
  const ladder = new Ladder(drafter, growth * uniform, Math.max(elements, most ?? 0));
  const start = -Math.log(growth);
  if (most === undefined) return ladder.search(start, -Infinity, Infinity, elements);
  const honoured = ladder.at(0);
  if (!honoured || honoured.count > most) return ladder.searchBelow(most);
  if (honoured.count >= (1 - TOLERANCE) * elements) return honoured;
  // The count is between the honoured one and what it would be if all cells shrank with the base size.
  const guess = Math.max(start, 0.6 * Math.log(honoured.count / elements));
  return ladder.search(guess, -Infinity, 0, Math.min(elements, most / (1 + TOLERANCE)), most);
}

/** The draft with a base size, made coarser only if it would have more than `most` cells. */
export function draftForSize(drafter: Drafter, area: number, size: number, most = Infinity): Draft {
  const ladder = new Ladder(drafter, Math.max(size, 1.1 * Math.sqrt(area / most)), most);
  const honoured = ladder.at(0);
  return honoured && honoured.count <= most ? honoured : ladder.searchBelow(most);
}

/**
 * Drafts ordered by one number, their coarseness. Up to zero it is the logarithm of the base size over its limit.
 * Beyond that the refinements are relaxed, and once they are gone the base size grows again.
 */
class Ladder {
  constructor(
    private readonly drafter: Drafter,
    private readonly limit: number,
    private readonly most: number,
  ) {}

  at(coarseness: number, shrink = 1): Draft | undefined {
    const relaxation = Math.min(Math.max(coarseness / RELAXING, 0), 1);
    const base = shrink * this.limit * Math.exp(coarseness - relaxation * RELAXING);
    // However coarse, a mesh needs nodes at all the corners, so the last rungs are never given up.
    return this.drafter({ base, relaxation }, relaxation < 1 ? this.most : Infinity);
  }

  searchBelow(most: number): Draft {
    return this.search(0.2, 0, Infinity, most / (1 + TOLERANCE), most);
  }

  /** The secant method on the logarithm of the count, which is rough, so kept within a bracket. */
  search(start: number, finest: number, coarsest: number, wanted: number, cap = Infinity): Draft {
    let best: { draft: Draft; miss: number } | undefined;
    let last: { coarseness: number; excess: number } | undefined;
    let [coarseness, fine, coarse, shrink] = [start, finest, coarsest, 1];
    for (let tries = 1; ; tries++) {
      const draft = this.at(coarseness, shrink);
      if (draft) {
        const miss = Math.abs(draft.count / wanted - 1) + (draft.count > cap ? 1 : 0);
        if (!best || miss < best.miss) best = { draft, miss };
      }
      // Where the count jumps over the goal, more tries gain little, so the demand eases.
      if (best && (best.miss <= TOLERANCE * Math.min(Math.max(1, tries / 5), 2) || tries >= MOST_TRIES))
        return best.draft;

      const excess = draft ? Math.log(draft.count / wanted) : 1.5;
      if (excess > 0) fine = coarseness;
      else coarse = coarseness;
      if (coarse - fine < JUMP.bracket && coarsest === Infinity) {
        [fine, coarse, last] = [finest, coarsest, undefined];
        shrink *= JUMP.shrink;
        coarseness -= Math.log(JUMP.shrink);
        continue;
      }
      const slope = last && draft ? (last.excess - excess) / (coarseness - last.coarseness) : 1.7;
      last = draft && { coarseness, excess };
      coarseness += Math.min(Math.max(excess / Math.min(Math.max(slope, 0.4), 4), -1), 1);
      const margin = Number.isFinite(coarse - fine) ? (coarse - fine) / 10 : 0;
      if (!(coarseness > fine + margin && coarseness < coarse - margin)) coarseness = (fine + coarse) / 2;
    }
  }
}
