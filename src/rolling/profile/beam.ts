import type { Slice } from "./slices.js";
import type { Roll } from "./stand.js";

/**
 * The deflection of a roll's axis at z under unit forces at ±s on its barrel: a stepped Timoshenko beam, simply
 * supported at its bearings. By virtual work it is ∫ M·m/EI + V·v/κGA over the half span a, where a pair of forces at ±s
 * gives the moment a − max(x, s), and a unit shear force beyond s.
 */
export function influence(roll: Roll, barrel: number, z: number, s: number): number {
  const { youngsModulus: E, poissonsRatio: nu } = roll;
  const half = roll.span / 2;
  const [near, far, neck] = [half - Math.max(z, s), half - Math.min(z, s), half - barrel / 2];
  // Cowper's shear coefficient of a solid circle.
  const kappa = (6 * (1 + nu)) / (7 + 6 * nu);
  const bending = (diameter: number): number => 64 / (E * Math.PI * diameter ** 4);
  const shear = (diameter: number): number => (8 * (1 + nu)) / (kappa * E * Math.PI * diameter ** 2);
  const moments = near * (half * far - far ** 2 / 2 - near ** 2 / 6);
  return (
    (moments - neck ** 3 / 3) * bending(roll.diameter) +
    (neck ** 3 / 3) * bending(roll.neckDiameter) +
    (near - neck) * shear(roll.diameter) +
    neck * shear(roll.neckDiameter)
  );
}

/** The divided beam: from a load in N/mm on each slice to the deflection at each. */
export function dividedBeam(
  roll: Roll,
  barrel: number,
  slices: readonly Slice[],
): (loads: readonly number[]) => number[] {
  const rows = slices.map((at) =>
    slices.map(({ centre, width }) => width * influence(roll, barrel, at.centre, centre)),
  );
  return (loads) => rows.map((row) => row.reduce((sum, value, j) => sum + value * loads[j], 0));
}

/** How far the crown takes a roll's surface at z below that in the middle. */
export function relief(roll: Roll, barrel: number, z: number): number {
  return (roll.crown / 2) * ((2 * z) / barrel) ** 2;
}
