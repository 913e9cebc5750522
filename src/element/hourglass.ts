import type { Quad } from "./quad.js";
import type { Gradients } from "./strain-rate.js";

const MODE = [1, -1, 1, -1];

/**
 * Writes two rows q such that |q|² is the mean square of the deviatoric rate that a one-point rule misses.
 *
 * A bilinear field is a linear one plus (γ·v)·h, where h takes the values ±1 at the corners and γ is orthogonal to every
 * linear field (Flanagan and Belytschko). The variation of ∇h over the cell gives the missing rate, so no constant is tuned.
 * The dilatation takes no part, and the element does not lock.
 */
export function hourglassRows(quad: Quad, mean: Gradients, planeStress: boolean, rows: Float64Array, at: number): void {
  const { x, y, byX, byY, weight } = quad;
  const meanX = alternate(mean.byX, 0);
  const meanY = alternate(mean.byY, 0);
  let xx = 0;
  let xy = 0;
  let yy = 0;
  for (let g = 0; g < 4; g++) {
    const hx = alternate(byX, 4 * g) - meanX;
    const hy = alternate(byY, 4 * g) - meanY;
    xx += weight[g] * hx * hx;
    xy += weight[g] * hx * hy;
    yy += weight[g] * hy * hy;
  }
  // |e|² as a quadratic form in the two amplitudes, and its Cholesky factor.
  const volume = weight[0] + weight[1] + weight[2] + weight[3];
  const lateral = planeStress ? 1 : 1 / 9;
  const l11 = Math.sqrt(((xx + yy) / 3 + lateral * xx) / volume);
  const l21 = (lateral * xy) / volume / l11;
  const l22 = Math.sqrt(((xx + yy) / 3 + lateral * yy) / volume - l21 * l21);

  const modeX = alternate(x, 0);
  const modeY = alternate(y, 0);
  const scale = 1 / (4 - modeX * meanX - modeY * meanY);
  for (let a = 0, k = at; a < 4; a++, k += 2) {
    const gamma = scale * (MODE[a] - modeX * mean.byX[a] - modeY * mean.byY[a]);
    rows[k] = l11 * gamma;
    rows[k + 1] = l21 * gamma;
    rows[k + 8] = 0;
    rows[k + 9] = l22 * gamma;
  }
}

/**
 * Writes the row for a ring whose section turns about its own centre. Its mean hoop rate is zero, but the hoop rate u/r
 * varies with height, and a one-point rule would let the ring roll inside out for nothing.
 */
export function twistRow({ y }: Quad, mean: Gradients, rows: Float64Array, at: number): void {
  const height = Math.sqrt(((y[2] - y[0]) ** 2 + (y[3] - y[1]) ** 2) / 24);
  const curvature = mean.hoop[0] + mean.hoop[1] + mean.hoop[2] + mean.hoop[3];
  for (let a = 0; a < 4; a++) rows[at + 2 * a] = (2 / 3) * height * curvature * mean.byY[a];
}

function alternate(values: Float64Array, at: number): number {
  return values[at] - values[at + 1] + values[at + 2] - values[at + 3];
}
