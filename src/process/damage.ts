import { greatestPrincipal } from "../material/principal.js";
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
    const principal = greatestPrincipal(stress, 6 * cell);
    // In a rigid zone the ratios can be anything, and must not blow up the little that it creeps.
    const tension = Math.min(principal / flowStress, MOST_TENSION);
    const triaxiality = Math.min(meanStress[cell] / flowStress, MOST_TENSION);
    return before + duration * strainRate[cell] * law.weight(tension, triaxiality);
  });
}
