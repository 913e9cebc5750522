/**
 * Rows that turn a cell's eight nodal velocities into strain rates.
 *
 * The deviator is written as the vector e = ((εx − εy)/√3, γ/√3, (2εz − εx − εy)/3), whose length is the equivalent rate.
 */

const ROOT_THIRD = Math.sqrt(1 / 3);

/** Shape function gradients at one or more points, four values a point. */
export interface Gradients {
  readonly byX: Float64Array;
  readonly byY: Float64Array;
  readonly hoop: Float64Array;
}

/** Writes the three rows of e at a point. In plane stress εz = −εx − εy, which keeps the volume. */
export function deviatorRows(
  from: Gradients,
  point: number,
  planeStress: boolean,
  rows: Float64Array,
  at: number,
): void {
  const lateral = planeStress ? -1 : -1 / 3;
  for (let i = 4 * point, k = at; i < 4 * point + 4; i++, k += 2) {
    const bx = from.byX[i];
    const by = from.byY[i];
    rows[k] = ROOT_THIRD * bx;
    rows[k + 1] = -ROOT_THIRD * by;
    rows[k + 8] = ROOT_THIRD * by;
    rows[k + 9] = ROOT_THIRD * bx;
    rows[k + 16] = lateral * bx + (2 / 3) * from.hoop[i];
    rows[k + 17] = lateral * by;
  }
}

/** Writes the row of the dilatation rate εx + εy + εz at a point, times a factor. */
export function dilatationRow(from: Gradients, point: number, factor: number, rows: Float64Array, at: number): void {
  for (let i = 4 * point, k = at; i < 4 * point + 4; i++, k += 2) {
    rows[k] = factor * (from.byX[i] + from.hoop[i]);
    rows[k + 1] = factor * from.byY[i];
  }
}

/** Writes the stress xx, yy, zz, xy whose power is s·e + mean × dilatation. */
export function stressTensor(s1: number, s2: number, s3: number, mean: number, out: Float64Array, at: number): void {
  out[at] = mean + ROOT_THIRD * s1 - s3 / 3;
  out[at + 1] = mean - ROOT_THIRD * s1 - s3 / 3;
  out[at + 2] = mean + (2 * s3) / 3;
  out[at + 3] = ROOT_THIRD * s2;
}
