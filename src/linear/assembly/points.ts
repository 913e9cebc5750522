// Short vectors, one at each point, stored one after another. Two points go through at a time, one in each lane; with an
// odd count the last lane works on the padding that every array has.
import { pair, storePair } from "./lanes";

/** ab = a·b and bb = b·b at each point. */
export function pointProducts(count: usize, components: usize, a: usize, b: usize, ab: usize, bb: usize): void {
  const stride = components * 8;
  for (const last = ab + count * 8; ab < last; ab += 16, bb += 16, a += stride, b += stride) {
    let mixed = f64x2.splat(0);
    let square = mixed;
    for (const end = a + stride; a < end; a += 8, b += 8) {
      const value = pair(b, stride);
      mixed = f64x2.add(mixed, f64x2.mul(pair(a, stride), value));
      square = f64x2.add(square, f64x2.mul(value, value));
    }
    v128.store(ab, mixed);
    v128.store(bb, square);
  }
}

/** norm = √(floor + e·e) and its inverse at each point. */
export function pointNorms(count: usize, components: usize, floor: f64, e: usize, norm: usize, inverse: usize): void {
  const stride = components * 8;
  for (const last = norm + count * 8; norm < last; norm += 16, inverse += 16, e += stride) {
    let sum = f64x2.splat(floor);
    for (const end = e + stride; e < end; e += 8) {
      const value = pair(e, stride);
      sum = f64x2.add(sum, f64x2.mul(value, value));
    }
    const root = f64x2.sqrt(sum);
    v128.store(norm, root);
    v128.store(inverse, f64x2.div(f64x2.splat(1), root));
  }
}

/** out = √(m² + t·(2·ab + t·bb)) − m at each point, without cancellation: how a norm grows along a line. */
export function normGrowths(count: usize, t: f64, norm: usize, ab: usize, bb: usize, out: usize): void {
  const step = f64x2.splat(t);
  for (let at: usize = 0; at < count * 8; at += 16) {
    const m = v128.load(norm + at);
    const mixed = v128.load(ab + at);
    const rise = f64x2.mul(step, f64x2.add(f64x2.add(mixed, mixed), f64x2.mul(step, v128.load(bb + at))));
    const root = f64x2.sqrt(f64x2.abs(f64x2.add(f64x2.mul(m, m), rise)));
    v128.store(out + at, f64x2.div(rise, f64x2.add(root, m)));
  }
}

/** z ← z + t·(gain·(a + b) − z·(1 + ab·gain²)) at each point, then scaled back into the unit ball. */
export function blendIntoBall(
  count: usize,
  components: usize,
  t: f64,
  ab: usize,
  gain: usize,
  a: usize,
  b: usize,
  z: usize,
): void {
  const stride = components * 8;
  const one = f64x2.splat(1);
  for (
    const last = ab + count * 8;
    ab < last;
    ab += 16, gain += 16, a += 2 * stride, b += 2 * stride, z += 2 * stride
  ) {
    const add = f64x2.mul(f64x2.splat(t), v128.load(gain));
    const keep = f64x2.sub(f64x2.splat(1 - t), f64x2.mul(f64x2.mul(add, v128.load(gain)), v128.load(ab)));
    let sum = f64x2.splat(0);
    for (let k: usize = 0; k < stride; k += 8) {
      const fresh = f64x2.mul(add, f64x2.add(pair(a + k, stride), pair(b + k, stride)));
      const value = f64x2.add(f64x2.mul(keep, pair(z + k, stride)), fresh);
      storePair(z + k, stride, value);
      sum = f64x2.add(sum, f64x2.mul(value, value));
    }
    const shrink = f64x2.div(one, f64x2.sqrt(f64x2.pmax(one, sum)));
    for (let k: usize = 0; k < stride; k += 8) storePair(z + k, stride, f64x2.mul(shrink, pair(z + k, stride)));
  }
}
