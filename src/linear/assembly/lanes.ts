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
