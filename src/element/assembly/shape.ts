// The shape of a cell with one point: all that `one-point.ts` needs to know of it. Two cells go through at a time, one
// in each lane; an odd last cell takes both lanes. The notation is that of `strain-rate.ts`.
import { add, div, mul, pair, plusProduct, sub, times } from "../../linear/assembly/lanes";
import { corner, ROW_BYTES } from "../../linear/assembly/rows";
import { ROOT_THIRD, THIRD } from "./strain-rate";

// At each corner, the means of ∂N/∂x, ∂N/∂y and N/r, and the hourglass vector γ. The stabilizers' factors follow.
export const BY_X: usize = 0;
export const BY_Y: usize = 16;
export const HOOP: usize = 32;
export const GAMMA: usize = 48;
export const CORNER_BYTES: usize = 64;
export const L11: usize = 256;
export const L21: usize = 272;
export const L22: usize = 288;
export const TWIST: usize = 304;
export const SHAPE_BYTES: usize = 320;

export function xOf(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function yOf(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/**
 * Writes the shapes, and each cell's row of the dilatation. The means are by volume, so the mean dilatation is the exact
 * rate of the cell's volume, in a ring too. Returns 0 if a cell is inside out.
 */
export function formShapes(
  cellCount: usize,
  stabilizers: usize,
  revolved: bool,
  lateral: f64,
  shape: usize,
  cells: usize,
  coordinates: usize,
  thickness: usize,
  rows: usize,
  weights: usize,
  volumes: usize,
): i32 {
  const turn = f64x2.splat(revolved ? 2 * Math.PI : 0);
  const one = f64x2.splat(1);
  for (let cell: usize = 0; cell < cellCount; cell += 2, cells += 32, shape += SHAPE_BYTES, rows += 2 * ROW_BYTES) {
    const next = usize(cell + 1 < cellCount);
    const other = cells + next * 16;
    const p0 = v128.load(corner(coordinates, cells, 0));
    const p1 = v128.load(corner(coordinates, cells, 4));
    const p2 = v128.load(corner(coordinates, cells, 8));
    const p3 = v128.load(corner(coordinates, cells, 12));
    const q0 = v128.load(corner(coordinates, other, 0));
    const q1 = v128.load(corner(coordinates, other, 4));
    const q2 = v128.load(corner(coordinates, other, 8));
    const q3 = v128.load(corner(coordinates, other, 12));
    // The position is centre + a·ξ + b·η + warp·h.
    const risingX = xOf(sub(p2, p0), sub(q2, q0));
    const risingY = yOf(sub(p2, p0), sub(q2, q0));
    const fallingX = xOf(sub(p1, p3), sub(q1, q3));
    const fallingY = yOf(sub(p1, p3), sub(q1, q3));
    const warpP = add(sub(p0, p1), sub(p2, p3));
    const warpQ = add(sub(q0, q1), sub(q2, q3));
    const warpX = times(xOf(warpP, warpQ), 0.25);
    const warpY = times(yOf(warpP, warpQ), 0.25);
    const aX = times(add(risingX, fallingX), 0.25);
    const aY = times(add(risingY, fallingY), 0.25);
    const bX = times(sub(risingX, fallingX), 0.25);
    const bY = times(sub(risingY, fallingY), 0.25);
    const j0 = sub(mul(aX, bY), mul(aY, bX));
    const jXi = sub(mul(aX, warpY), mul(aY, warpX));
    const jEta = sub(mul(warpX, bY), mul(warpY, bX));
    const centre = times(xOf(add(add(p0, p1), add(p2, p3)), add(add(q0, q1), add(q2, q3))), 0.25);
    const w0 = revolved ? mul(turn, centre) : pair(thickness + cell * 8, next * 8);
    const wXi = mul(turn, aX);
    const wEta = mul(turn, bX);
    const wH = times(mul(turn, warpX), THIRD);

    // Width over Jacobian, summed over the two Gauss points of each diagonal.
    const jRising = times(add(jXi, jEta), ROOT_THIRD);
    const jFalling = times(sub(jXi, jEta), ROOT_THIRD);
    const wRising = times(add(wXi, wEta), ROOT_THIRD);
    const wFalling = times(sub(wXi, wEta), ROOT_THIRD);
    const rightWay = v128.and(exceeds(j0, jRising), exceeds(j0, jFalling));
    const wide = v128.and(exceeds(add(w0, wH), wRising), exceeds(sub(w0, wH), wFalling));
    if (!i64x2.all_true(v128.and(rightWay, wide))) return 0;
    const onRising = inline.always(sumOfRatios(add(w0, wH), wRising, j0, jRising));
    const onFalling = inline.always(sumOfRatios(sub(w0, wH), wFalling, j0, jFalling));

    // The means of ∇ξ, ∇η and ∇h, each over 4, are integrals of polynomials.
    const volume = times(add(mul(j0, w0), times(plusProduct(mul(jXi, wXi), jEta, wEta), THIRD)), 4);
    v128.store(volumes + cell * 8, volume);
    v128.store(weights + cell * 8, volume);
    const inverse = div(one, volume);
    const third = times(inverse, THIRD);
    const level = mul(inverse, w0);
    const tiltXi = mul(third, wXi);
    const tiltEta = mul(third, wEta);
    const xiX = plusProduct(mul(bY, level), warpY, tiltXi);
    const xiY = f64x2.neg(plusProduct(mul(bX, level), warpX, tiltXi));
    const etaX = f64x2.neg(plusProduct(mul(aY, level), warpY, tiltEta));
    const etaY = plusProduct(mul(aX, level), warpX, tiltEta);
    const hX = sub(mul(bY, tiltEta), mul(aY, tiltXi));
    const hY = sub(mul(aX, tiltXi), mul(bX, tiltEta));
    const hoop = mul(mul(turn, inverse), j0);
    inline.always(storeCorners(shape + BY_X, hX, xiX, etaX, hX));
    inline.always(storeCorners(shape + BY_Y, hY, xiY, etaY, hY));
    inline.always(
      storeCorners(shape + HOOP, hoop, mul(mul(turn, third), jXi), mul(mul(turn, third), jEta), f64x2.neg(hoop)),
    );
    inline.always(storeDilatation(shape, rows));
    inline.always(storeDilatation(shape + CORNER_BYTES, rows + 16));
    inline.always(storeDilatation(shape + 2 * CORNER_BYTES, rows + 32));
    inline.always(storeDilatation(shape + 3 * CORNER_BYTES, rows + 48));
    // Without stabilizers, their factors stay zero.
    if (!stabilizers) continue;

    // A bilinear field is a linear one plus q·h, with q = Σ γ·(u, v) and γ orthogonal to every linear field (Flanagan and
    // Belytschko). At the corner (i, j), γ = i·j/4 − (i·warp·∇ξ + j·warp·∇η) / 4(1 − warp·∇h).
    const scale = div(one, sub(times(plusProduct(mul(warpX, hX), warpY, hY), 4), one));
    const gammaXi = mul(scale, plusProduct(mul(warpX, xiX), warpY, xiY));
    const gammaEta = mul(scale, plusProduct(mul(warpX, etaX), warpY, etaY));
    inline.always(storeCorners(shape + GAMMA, f64x2.splat(0.25), gammaXi, gammaEta, f64x2.splat(0.25)));

    // The variances of ∇h. At a Gauss point it is the other diagonal, turned, over √12 times the Jacobian.
    const f = mul(onRising, times(inverse, 1.0 / 12));
    const r = mul(onFalling, times(inverse, 1.0 / 12));
    const xx = sub(plusProduct(mul(mul(f, fallingY), fallingY), mul(r, risingY), risingY), mul(times(hX, 16), hX));
    const yy = sub(plusProduct(mul(mul(f, fallingX), fallingX), mul(r, risingX), risingX), mul(times(hY, 16), hY));
    const minusXy = add(plusProduct(mul(mul(f, fallingY), fallingX), mul(r, risingY), risingX), mul(times(hX, 16), hY));
    inline.always(storeHourglass(xx, yy, f64x2.neg(minusXy), lateral, shape));

    // A ring whose section turns about its own centre has no mean hoop rate, but the hoop rate u/r varies with height.
    // Without this weight on ∂u/∂y, a one-point rule would let the ring roll inside out for nothing.
    if (stabilizers > 2) {
      const height = f64x2.sqrt(times(plusProduct(mul(risingY, risingY), fallingY, fallingY), 1.0 / 24));
      v128.store(shape, times(mul(height, hoop), 8.0 / 3), TWIST);
    }
  }
  return 1;
}

/** Whether middle ± half are both positive. */
function exceeds(middle: v128, half: v128): v128 {
  return f64x2.gt(middle, f64x2.abs(half));
}

/** (w + dw)/(j + dj) + (w − dw)/(j − dj). */
function sumOfRatios(w: v128, dw: v128, j: v128, dj: v128): v128 {
  const half = sub(mul(w, j), mul(dw, dj));
  return div(add(half, half), mul(add(j, dj), sub(j, dj)));
}

/** At the corner (i, j), i·xi + j·eta, plus `rising` where i = j and minus `falling` elsewhere. */
function storeCorners(at: usize, rising: v128, xi: v128, eta: v128, falling: v128): void {
  v128.store(at, sub(rising, add(xi, eta)));
  v128.store(at, sub(sub(xi, eta), falling), CORNER_BYTES);
  v128.store(at, add(rising, add(xi, eta)), 2 * CORNER_BYTES);
  v128.store(at, sub(sub(eta, xi), falling), 3 * CORNER_BYTES);
}

/** One corner's part of εx + εy + εz, in the row of each cell. */
function storeDilatation(at: usize, row: usize): void {
  const x = add(v128.load(at, BY_X), v128.load(at, HOOP));
  const y = v128.load(at, BY_Y);
  v128.store(row, xOf(x, y));
  v128.store(row, yOf(x, y), ROW_BYTES);
}

/**
 * The triangle L such that |Lᵀ·q|² is the mean square of the deviatoric rate that a one-point rule misses. The variation
 * of ∇h over the cell gives the missing rate, so no constant is tuned. The dilatation takes no part, and the element
 * does not lock.
 */
function storeHourglass(xx: v128, yy: v128, xy: v128, lateral: f64, shape: usize): void {
  // |e|² as a quadratic form in the two amplitudes, and its Cholesky factor.
  const shear = times(add(xx, yy), THIRD);
  const leading = add(shear, times(xx, lateral * lateral));
  const coupling = times(xy, lateral * lateral);
  const ratio = div(coupling, leading);
  const l11 = f64x2.sqrt(leading);
  v128.store(shape, l11, L11);
  v128.store(shape, mul(ratio, l11), L21);
  v128.store(shape, f64x2.sqrt(sub(add(shear, times(yy, lateral * lateral)), mul(ratio, coupling))), L22);
}
