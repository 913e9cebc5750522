// Arithmetic on pairs of doubles.

export function pairOf(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

export function first(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

export function second(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

export function swapped(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

export function times(a: v128, factor: f64): v128 {
  return f64x2.mul(a, f64x2.splat(factor));
}

/** c + a·b, lane by lane. */
export function plusProduct(c: v128, a: v128, b: v128): v128 {
  return f64x2.add(c, f64x2.mul(a, b));
}

export function dot(a: v128, b: v128): f64 {
  const product = f64x2.mul(a, b);
  return first(product) + second(product);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** The same component of two neighbouring points. */
export function pair(address: usize, stride: usize): v128 {
  return v128.load_lane<f64>(address + stride, v128.load64_zero(address), 1);
}

export function storePair(address: usize, stride: usize, value: v128): void {
  v128.store_lane<f64>(address, value, 0);
  v128.store_lane<f64>(address + stride, value, 1);
}
