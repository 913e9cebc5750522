// The rows that turn the eight nodal velocities of a four-node cell into strain rates. A pair of lanes holds x and y.
//
// The shape function of a corner is N = (1 ± ξ ± η ± h)/4 with h = ξη, so ∇ξ, ∇η and ∇h give every gradient. The deviator
// is the vector e = ((εx − εy)/√3, γ/√3, (2εz − εx − εy)/3), whose length is the equivalent rate.
import { dot, first, pairOf, second, swapped, times } from "../../linear/assembly/lanes";
import { corner, ROW_BYTES } from "../../linear/assembly/rows";

export const THIRD: f64 = 1.0 / 3;
export const ROOT_THIRD: f64 = 0.5773502691896257;

/**
 * Writes each cell's rows: `components` at each of its four Gauss points, then the dilatation at each `constrained`
 * point, where a single point takes the mean by volume. After the deviator comes the dilatation times `compressible`, if
 * that is not zero. `lateral` is the share of εx + εy in the third component. Returns 0 if a cell is inside out.
 */
export function formRows(
  cellCount: usize,
  components: usize,
  constrained: usize,
  compressible: f64,
  pointwiseDilatation: bool,
  revolved: bool,
  lateral: f64,
  cells: usize,
  coordinates: usize,
  thickness: usize,
  rows: usize,
  weights: usize,
  volumes: usize,
): i32 {
  const pointBytes = components * ROW_BYTES;
  // The rows of the dilatation are the last at each point, or follow those of all the points.
  const dilatationAt = compressible ? pointBytes - ROW_BYTES : 4 * pointBytes;
  const dilatationStride = compressible ? pointBytes : ROW_BYTES;
  const dilatationCount: usize = compressible ? 4 : constrained;
  const dilatationFactor = compressible ? compressible : 1;

  for (let cell: usize = 0; cell < cellCount; cell++, cells += 16) {
    const p0 = v128.load(corner(coordinates, cells, 0));
    const p1 = v128.load(corner(coordinates, cells, 4));
    const p2 = v128.load(corner(coordinates, cells, 8));
    const p3 = v128.load(corner(coordinates, cells, 12));
    // The position is centre + alongXi·ξ + alongEta·η + warp·h.
    const rising = f64x2.sub(p2, p0);
    const falling = f64x2.sub(p1, p3);
    const alongXi = times(f64x2.add(rising, falling), 0.25);
    const alongEta = times(f64x2.sub(rising, falling), 0.25);
    const warp = times(f64x2.add(f64x2.sub(p0, p1), f64x2.sub(p2, p3)), 0.25);
    // The Jacobian is linear in ξ and η, and the width out of the plane is bilinear.
    const j0 = dot(alongXi, clockwise(alongEta));
    const jXi = dot(alongXi, clockwise(warp));
    const jEta = dot(warp, clockwise(alongEta));
    const turn: f64 = revolved ? 2 * Math.PI : 0;
    const centre = 0.25 * first(f64x2.add(f64x2.add(p0, p1), f64x2.add(p2, p3)));
    const w0 = revolved ? turn * centre : load<f64>(thickness + cell * 8);
    const wXi = turn * first(alongXi);
    const wEta = turn * first(alongEta);
    const wH = turn * first(warp);
    // Both at the Gauss points on the rising diagonal, and at those on the falling one.
    const jRising = around(j0, ROOT_THIRD * (jXi + jEta));
    const jFalling = around(j0, ROOT_THIRD * (jXi - jEta));
    const wRising = around(w0 + THIRD * wH, ROOT_THIRD * (wXi + wEta));
    const wFalling = around(w0 - THIRD * wH, ROOT_THIRD * (wXi - wEta));
    if (!(isPositive(jRising) && isPositive(jFalling) && isPositive(wRising) && isPositive(wFalling))) return 0;

    let gauss = pairOf(-ROOT_THIRD, -ROOT_THIRD);
    for (let g: usize = 0; g < 4; g++, gauss = f64x2.neg(clockwise(gauss))) {
      const xi = first(gauss);
      const eta = second(gauss);
      const jacobian = j0 + jXi * xi + jEta * eta;
      const width = w0 + wXi * xi + (wEta + wH * xi) * eta;
      const gradXi = times(clockwise(f64x2.add(alongEta, times(warp, xi))), 1 / jacobian);
      const gradEta = times(clockwise(f64x2.add(alongXi, times(warp, eta))), -1 / jacobian);
      const gradH = f64x2.add(times(gradXi, eta), times(gradEta, xi));
      const low = times(pairOf(1, xi), (0.25 * turn) / width);
      const high = times(low, eta);
      store<f64>(weights + (4 * cell + g) * 8, jacobian * width);
      inline.always(deviatorRows(gradXi, gradEta, gradH, low, high, lateral, rows + g * pointBytes));
      if (pointwiseDilatation && dilatationCount) {
        dilatationRow(gradXi, gradEta, gradH, low, high, dilatationFactor, rows + dilatationAt + g * dilatationStride);
      }
    }

    // The means by volume are integrals of polynomials.
    const volume = 4 * (j0 * w0 + THIRD * (jXi * wXi + jEta * wEta));
    store<f64>(volumes + cell * 8, volume);
    const inverse = 1 / volume;
    const level = 4 * inverse * w0;
    const tiltXi = 4 * THIRD * inverse * wXi;
    const tiltEta = 4 * THIRD * inverse * wEta;
    const meanXi = clockwise(f64x2.add(times(alongEta, level), times(warp, tiltXi)));
    const meanEta = f64x2.neg(clockwise(f64x2.add(times(alongXi, level), times(warp, tiltEta))));
    const meanH = clockwise(f64x2.sub(times(alongEta, tiltEta), times(alongXi, tiltXi)));
    const low = times(pairOf(j0, THIRD * jXi), turn * inverse);
    const high = times(pairOf(THIRD * jEta, 0), turn * inverse);
    for (let g: usize = 0; g < dilatationCount && !pointwiseDilatation; g++) {
      const row = rows + dilatationAt + g * dilatationStride;
      inline.always(dilatationRow(meanXi, meanEta, meanH, low, high, dilatationFactor, row));
    }
    rows += 4 * pointBytes + constrained * ROW_BYTES;
  }
  return 1;
}

function around(middle: f64, half: f64): v128 {
  return pairOf(middle - half, middle + half);
}

function isPositive(a: v128): bool {
  return i64x2.all_true(f64x2.gt(a, f64x2.splat(0)));
}

function clockwise(a: v128): v128 {
  return f64x2.mul(swapped(a), f64x2(1, -1));
}

/** 4·∇N of the corner at (ξ, η) = (i, j). */
function gradient(i: i32, j: i32, gradXi: v128, gradEta: v128, gradH: v128): v128 {
  const linear = i === j ? f64x2.add(gradEta, gradXi) : f64x2.sub(gradEta, gradXi);
  const even = i === j ? gradH : f64x2.neg(gradH);
  return j > 0 ? f64x2.add(even, linear) : f64x2.sub(even, linear);
}

/** (N/r, 0) of the corner at (i, j), from low = (1, ξ)/4r and high = (η, h)/4r. */
function hoop(i: i32, j: i32, low: v128, high: v128): v128 {
  const both = j > 0 ? f64x2.add(low, high) : f64x2.sub(low, high);
  return v128.shuffle<f64>(i > 0 ? f64x2.add(both, swapped(both)) : f64x2.sub(both, swapped(both)), f64x2(0, 0), 0, 2);
}

function deviatorRows(xi: v128, eta: v128, h: v128, low: v128, high: v128, lateral: f64, at: usize): void {
  inline.always(
    deviator(inline.always(gradient(-1, -1, xi, eta, h)), inline.always(hoop(-1, -1, low, high)), lateral, at),
  );
  inline.always(
    deviator(inline.always(gradient(1, -1, xi, eta, h)), inline.always(hoop(1, -1, low, high)), lateral, at + 16),
  );
  inline.always(
    deviator(inline.always(gradient(1, 1, xi, eta, h)), inline.always(hoop(1, 1, low, high)), lateral, at + 32),
  );
  inline.always(
    deviator(inline.always(gradient(-1, 1, xi, eta, h)), inline.always(hoop(-1, 1, low, high)), lateral, at + 48),
  );
}

/** One corner's part of the three rows of e. */
function deviator(fourGradients: v128, hoopRate: v128, lateral: f64, at: usize): void {
  const scaled = times(fourGradients, ROOT_THIRD / 4);
  v128.store(at, f64x2.mul(scaled, f64x2(1, -1)));
  v128.store(at, swapped(scaled), ROW_BYTES);
  v128.store(at, f64x2.add(times(fourGradients, lateral / 4), times(hoopRate, 2.0 / 3)), 2 * ROW_BYTES);
}

/** εx + εy + εz, times a factor. */
function dilatationRow(xi: v128, eta: v128, h: v128, low: v128, high: v128, factor: f64, at: usize): void {
  inline.always(
    dilatation(inline.always(gradient(-1, -1, xi, eta, h)), inline.always(hoop(-1, -1, low, high)), factor, at),
  );
  inline.always(
    dilatation(inline.always(gradient(1, -1, xi, eta, h)), inline.always(hoop(1, -1, low, high)), factor, at + 16),
  );
  inline.always(
    dilatation(inline.always(gradient(1, 1, xi, eta, h)), inline.always(hoop(1, 1, low, high)), factor, at + 32),
  );
  inline.always(
    dilatation(inline.always(gradient(-1, 1, xi, eta, h)), inline.always(hoop(-1, 1, low, high)), factor, at + 48),
  );
}

function dilatation(fourGradients: v128, hoopRate: v128, factor: f64, at: usize): void {
  v128.store(at, times(f64x2.add(times(fourGradients, 0.25), hoopRate), factor));
}
