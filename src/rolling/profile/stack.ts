import { dividedBeam, relief } from "./beam.js";
import { approach } from "./indentation.js";
import { integral, type Slice } from "./slices.js";
import type { Mill, Roll } from "./stand.js";

/** The upper rolls under their loads, at each slice. Displacements are in mm, away from the strip. */
export interface Bent {
  readonly work: number[];
  /** Empty on a two-high mill, as is `overlap`: how far the work roll and the backup roll would lie within each other. */
  readonly backup: number[];
  readonly overlap: number[];
  /** The force in N that is left over on half a work roll which floats between the strip and a backup roll. */
  readonly imbalance: number;
}

/** `below` and `above` are the loads in N/mm on the work roll, and `lift` is how far its bearings have risen. */
export function rollStack(
  { barrel, work, backup }: Mill,
  slices: readonly Slice[],
): (below: readonly number[], above: readonly number[], lift: number) => Bent {
  const workBeam = dividedBeam(work, barrel, slices);
  if (!backup) return (below) => ({ work: workBeam(below), backup: [], overlap: [], imbalance: 0 });
  const backupBeam = dividedBeam(backup, barrel, slices);
  const clearance = slices.map(({ centre }) => relief(work, barrel, centre) + relief(backup, barrel, centre));
  return (below, above, lift) => {
    const net = below.map((load, i) => load - above[i]);
    const [lower, upper] = [workBeam(net).map((y) => y + lift), backupBeam(above)];
    return {
      work: lower,
      backup: upper,
      overlap: clearance.map((apart, i) => lower[i] - upper[i] - apart),
      imbalance: integral(slices, net) + backup.bendingForce,
    };
  };
}

/**
 * Rolls press on each other but never pull, so one signed unknown serves for both states. If it is positive it is the
 * load, and if not it measures the clearance, on the scale of a `typical` load.
 */
export function overlapOf(first: Roll, second: Roll, typical: number): (signed: number) => number {
  const compliance = approach(first, second, typical) / typical;
  return (signed) => (signed > 0 ? approach(first, second, signed) : compliance * signed);
}
