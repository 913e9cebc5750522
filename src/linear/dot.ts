export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** y ← y + factor·x */
export function addMultiple(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i];
}

/** y + factor·x, as a new vector. */
export function plusMultiple(y: Float64Array, factor: number, x: Float64Array): Float64Array {
  const result = y.slice();
  addMultiple(result, factor, x);
  return result;
}
