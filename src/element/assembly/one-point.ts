// B·v, Bᵀ·s and Bᵀ·D·B for a rule with one point. There B is the product of two small maps, and is never written out.
//
// The shape turns the velocities (u, v) into their mean gradient, the hoop rate u/r and the hourglass amplitudes q. The
// rates follow from those: the deviator of `strain-rate.ts`, then with two `stabilizers` Lᵀ·q, with three also
// twist·∂u/∂y, and last the dilatation times `compressible`, if that is not zero. Forces come from the transposed maps.
// Each lane holds a cell. An odd last cell takes both, and counts for nothing in the second.
import { add, mul, pair, pairOf, plusProduct, storePair, sub, times } from "../../linear/assembly/lanes";
import { addTo, corner } from "../../linear/assembly/rows";
import { BY_X, BY_Y, CORNER_BYTES, GAMMA, HOOP, L11, L21, L22, SHAPE_BYTES, TWIST, xOf, yOf } from "./shape";
import { ROOT_THIRD, THIRD } from "./strain-rate";

const TWO_THIRDS: f64 = 2.0 / 3;

/** The bytes of the rates, or of the stresses, of a cell. */
function pointBytes(stabilizers: usize, compressible: f64): usize {
  return (3 + stabilizers + usize(compressible !== 0)) * 8;
}

/** Σ c·v over the corners, where c is one of the numbers that the shape holds for each. */
function gather(c: usize, v0: v128, v1: v128, v2: v128, v3: v128): v128 {
  const half = plusProduct(mul(v0, v128.load(c)), v1, v128.load(c, CORNER_BYTES));
  return add(half, plusProduct(mul(v2, v128.load(c, 2 * CORNER_BYTES)), v3, v128.load(c, 3 * CORNER_BYTES)));
}

/** e = B·velocity. */
export function applyPoint(
  cellCount: usize,
  stabilizers: usize,
  compressible: f64,
  lateral: f64,
  shape: usize,
  cells: usize,
  velocity: usize,
  e: usize,
): void {
  const step = pointBytes(stabilizers, compressible);
  for (let cell: usize = 0; cell < cellCount; cell += 2, cells += 32, shape += SHAPE_BYTES, e += 2 * step) {
    const other = cell + 1 < cellCount ? cells + 16 : cells;
    const p0 = v128.load(corner(velocity, cells, 0));
    const p1 = v128.load(corner(velocity, cells, 4));
    const p2 = v128.load(corner(velocity, cells, 8));
    const p3 = v128.load(corner(velocity, cells, 12));
    const q0 = v128.load(corner(velocity, other, 0));
    const q1 = v128.load(corner(velocity, other, 4));
    const q2 = v128.load(corner(velocity, other, 8));
    const q3 = v128.load(corner(velocity, other, 12));
    const ux = inline.always(gather(shape + BY_X, xOf(p0, q0), xOf(p1, q1), xOf(p2, q2), xOf(p3, q3)));
    const uy = inline.always(gather(shape + BY_Y, xOf(p0, q0), xOf(p1, q1), xOf(p2, q2), xOf(p3, q3)));
    const hoop = inline.always(gather(shape + HOOP, xOf(p0, q0), xOf(p1, q1), xOf(p2, q2), xOf(p3, q3)));
    const qx = inline.always(gather(shape + GAMMA, xOf(p0, q0), xOf(p1, q1), xOf(p2, q2), xOf(p3, q3)));
    const vx = inline.always(gather(shape + BY_X, yOf(p0, q0), yOf(p1, q1), yOf(p2, q2), yOf(p3, q3)));
    const vy = inline.always(gather(shape + BY_Y, yOf(p0, q0), yOf(p1, q1), yOf(p2, q2), yOf(p3, q3)));
    const qy = inline.always(gather(shape + GAMMA, yOf(p0, q0), yOf(p1, q1), yOf(p2, q2), yOf(p3, q3)));
    storePair(e, step, times(sub(ux, vy), ROOT_THIRD));
    storePair(e + 8, step, times(add(uy, vx), ROOT_THIRD));
    storePair(e + 16, step, add(times(add(ux, vy), lateral), times(hoop, TWO_THIRDS)));
    if (stabilizers) storePair(e + 24, step, plusProduct(mul(v128.load(shape, L11), qx), v128.load(shape, L21), qy));
    if (stabilizers) storePair(e + 32, step, mul(v128.load(shape, L22), qy));
    if (stabilizers > 2) storePair(e + 40, step, mul(v128.load(shape, TWIST), uy));
    if (compressible) storePair(e + step - 8, step, times(add(add(ux, vy), hoop), compressible));
  }
}

/** Bᵀ·s: its x and then its y at each corner of `out`. The second cell's s lies `step` further. */
function forces(
  stabilizers: usize,
  compressible: f64,
  lateral: f64,
  shape: usize,
  s: usize,
  step: usize,
  out: usize,
): void {
  const none = f64x2.splat(0);
  const stretch = times(pair(s, step), ROOT_THIRD);
  const yx = times(pair(s + 8, step), ROOT_THIRD);
  const third = pair(s + 16, step);
  const s3 = stabilizers ? pair(s + 24, step) : none;
  const s4 = stabilizers ? pair(s + 32, step) : none;
  const xy = stabilizers > 2 ? plusProduct(yx, v128.load(shape, TWIST), pair(s + 40, step)) : yx;
  const mean = compressible ? times(pair(s + 24 + stabilizers * 8, step), compressible) : none;
  const xx = add(add(times(third, lateral), mean), stretch);
  const yy = sub(add(times(third, lateral), mean), stretch);
  const hoop = add(times(third, TWO_THIRDS), mean);
  const qx = mul(v128.load(shape, L11), s3);
  const qy = plusProduct(mul(v128.load(shape, L21), s3), v128.load(shape, L22), s4);
  inline.always(cornerForce(shape, xx, xy, yx, yy, hoop, qx, qy, out));
  inline.always(cornerForce(shape + 64, xx, xy, yx, yy, hoop, qx, qy, out + 64));
  inline.always(cornerForce(shape + 128, xx, xy, yx, yy, hoop, qx, qy, out + 128));
  inline.always(cornerForce(shape + 192, xx, xy, yx, yy, hoop, qx, qy, out + 192));
}

function cornerForce(
  c: usize,
  xx: v128,
  xy: v128,
  yx: v128,
  yy: v128,
  hoop: v128,
  qx: v128,
  qy: v128,
  out: usize,
): void {
  const byX = v128.load(c, BY_X);
  const byY = v128.load(c, BY_Y);
  const gamma = v128.load(c, GAMMA);
  v128.store(out, add(plusProduct(mul(xx, byX), xy, byY), plusProduct(mul(qx, gamma), hoop, v128.load(c, HOOP))));
  v128.store(out, plusProduct(plusProduct(mul(yx, byX), yy, byY), qy, gamma), 16);
}

/** force += a·Bᵀ·s. `work` is as long as a shape. */
export function spreadPoint(
  cellCount: usize,
  stabilizers: usize,
  compressible: f64,
  lateral: f64,
  shape: usize,
  cells: usize,
  a: usize,
  s: usize,
  work: usize,
  force: usize,
): void {
  const step = pointBytes(stabilizers, compressible);
  for (let cell: usize = 0; cell < cellCount; cell += 2, cells += 32, shape += SHAPE_BYTES, s += 2 * step) {
    const next = usize(cell + 1 < cellCount);
    const scale = mul(pair(a + cell * 8, next * 8), pairOf(1, f64(next)));
    inline.always(forces(stabilizers, compressible, lateral, shape, s, next * step, work));
    for (let at: usize = 0; at < 16; at += 4) {
      const x = mul(scale, v128.load(work + at * 16));
      const y = mul(scale, v128.load(work + at * 16, 16));
      addTo(corner(force, cells, at), xOf(x, y));
      addTo(corner(force, cells + next * 16, at), yOf(x, y));
    }
  }
}

/**
 * Adds to a sparse matrix what `addStiffness` adds for rows that are written out. With one point its g lies along Bᵀ·e,
 * so D = plain·I + mixed·(z·eᵀ + e·zᵀ) + along·e·eᵀ, with `bulk` on the dilatation. `work` is as long as a shape.
 */
export function addPointStiffness(
  cellCount: usize,
  stabilizers: usize,
  compressible: f64,
  lateral: f64,
  dual: f64,
  penalty: f64,
  shape: usize,
  a: usize,
  inverse: usize,
  weights: usize,
  z: usize,
  e: usize,
  h: usize,
  slots: usize,
  work: usize,
  values: usize,
): void {
  const step = pointBytes(stabilizers, compressible);
  for (let cell: usize = 0; cell < cellCount; cell += 2, shape += SHAPE_BYTES, slots += 288) {
    const next = usize(cell + 1 < cellCount);
    const counts = pairOf(1, f64(next));
    const plain = mul(pair(a + cell * 8, next * 8), counts);
    const weight = mul(pair(weights + cell * 8, next * 8), counts);
    const gain = pair(inverse + cell * 8, next * 8);
    const mixed = times(mul(plain, gain), -0.5 * dual);
    const along = mul(mul(pair(h + cell * 8, next * 8), mul(weight, gain)), mul(weight, gain));
    const bulk = add(times(weight, penalty), times(plain, compressible * compressible));
    inline.always(forces(stabilizers, compressible, lateral, shape, e + cell * step, next * step, work));
    inline.always(forces(stabilizers, compressible, lateral, shape, z + cell * step, next * step, work + 32));

    // The stresses that plain·I and `bulk` give for each unit rate of the shape.
    const shear = times(plain, THIRD);
    const crosswise = sub(add(times(plain, lateral * lateral), bulk), shear);
    const lengthwise = add(add(times(plain, lateral * lateral), bulk), shear);
    const hoopwise = add(times(plain, lateral * TWO_THIRDS), bulk);
    const round = add(times(plain, TWO_THIRDS * TWO_THIRDS), bulk);
    const twisted = plusProduct(shear, mul(plain, v128.load(shape, TWIST)), v128.load(shape, TWIST));
    const l11 = v128.load(shape, L11);
    const l21 = v128.load(shape, L21);
    const qxx = mul(plain, mul(l11, l11));
    const qxy = mul(plain, mul(l11, l21));
    const qyy = mul(plain, plusProduct(mul(l21, l21), v128.load(shape, L22), v128.load(shape, L22)));

    let slot = slots;
    let c: usize = 0;
    // With its test at the end, V8 moves the constants out of the loop.
    do {
      // The rows of a unit velocity of this corner: along x, then along y.
      const byX = v128.load(shape + c, BY_X);
      const byY = v128.load(shape + c, BY_Y);
      const byR = v128.load(shape + c, HOOP);
      const gamma = v128.load(shape + c, GAMMA);
      // prettier-ignore
      slot = inline.always(addRow(
        plusProduct(mul(lengthwise, byX), hoopwise, byR), mul(twisted, byY),
        mul(shear, byY), plusProduct(mul(crosswise, byX), hoopwise, byR),
        plusProduct(mul(hoopwise, byX), round, byR), mul(qxx, gamma), mul(qxy, gamma),
        mixed, along, c, 0, shape, work, slot, next * 144, values,
      ));
      // prettier-ignore
      slot = inline.always(addRow(
        mul(crosswise, byY), mul(shear, byX),
        mul(shear, byX), mul(lengthwise, byY),
        mul(hoopwise, byY), mul(qxy, gamma), mul(qyy, gamma),
        mixed, along, c, 16, shape, work, slot, next * 144, values,
      ));
      c += CORNER_BYTES;
    } while (c < 4 * CORNER_BYTES);
  }
}

/** Adds a row of the lower triangle, from its stresses and from Bᵀ·e and Bᵀ·z in `work`. Returns the next slot. */
// prettier-ignore
function addRow(
  xx: v128, xy: v128, yx: v128, yy: v128, hoop: v128, qx: v128, qy: v128, mixed: v128, along: v128,
  last: usize, axis: usize, shape: usize, work: usize, slot: usize, step: usize, values: usize,
): usize {
  const byE = v128.load(work + last + axis);
  const withZ = mul(mixed, byE);
  const withE = plusProduct(mul(along, byE), mixed, v128.load(work + last + axis, 32));
  for (last += shape; ; shape += CORNER_BYTES, work += CORNER_BYTES, slot += 8) {
    const byX = v128.load(shape, BY_X);
    const byY = v128.load(shape, BY_Y);
    const gamma = v128.load(shape, GAMMA);
    const x = add(plusProduct(mul(xx, byX), xy, byY), plusProduct(mul(qx, gamma), hoop, v128.load(shape, HOOP)));
    inline.always(addEntry(add(x, plusProduct(mul(withE, v128.load(work)), withZ, v128.load(work, 32))), slot, step, values));
    if (!axis && shape === last) break;
    const y = plusProduct(plusProduct(mul(yx, byX), yy, byY), qy, gamma);
    inline.always(addEntry(add(y, plusProduct(mul(withE, v128.load(work, 16)), withZ, v128.load(work, 48))), slot + 4, step, values));
    if (axis && shape === last) break;
  }
  return slot + (axis ? 8 : 4);
}

function addEntry(value: v128, slot: usize, step: usize, values: usize): void {
  const one = values + load<u32>(slot) * 8;
  const other = values + load<u32>(slot + step) * 8;
  store<f64>(one, load<f64>(one) + f64x2.extract_lane(value, 0));
  store<f64>(other, load<f64>(other) + f64x2.extract_lane(value, 1));
}
