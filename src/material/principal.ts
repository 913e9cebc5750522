/** The greatest principal value of the stress xx, yy, zz, xy that starts at an index. */
export function greatestPrincipal(stress: Float64Array, at: number): number {
  const radius = Math.sqrt((stress[at] - stress[at + 1]) ** 2 / 4 + stress[at + 3] ** 2);
  return Math.max((stress[at] + stress[at + 1]) / 2 + radius, stress[at + 2]);
}
