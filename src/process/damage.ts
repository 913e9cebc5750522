import type { FlowFields } from "../flow/solution.js";
import type { DamageLaw } from "../material/material.js";

/** No yielding metal holds a tension of more than this many flow stresses. */
const MOST_TENSION = 4;

/** The damage in each cell after a step. */
export function damageAfter(
  law: DamageLaw,
  damage: Float64Array,
  { stress, meanStress, effectiveStress, strainRate }: FlowFields,
  duration: number,
): Float64Array {
  return damage.map((before, cell) => {
    const flowStress = effectiveStress[cell];
    if (flowStress === 0) return before;
    const [xx, yy, zz, xy] = [stress[6 * cell], stress[6 * cell + 1], stress[6 * cell + 2], stress[6 * cell + 3]];
    const principal = Math.max((xx + yy) / 2 + Math.sqrt((xx - yy) ** 2 / 4 + xy * xy), zz);
    // In a rigid zone the ratios can be anything, and must not blow up the little that it creeps.
    const bounded = (value: number): number => Math.min(value / flowStress, MOST_TENSION);
    return before + duration * strainRate[cell] * law.weight(bounded(principal), bounded(meanStress[cell]));
  });
}
