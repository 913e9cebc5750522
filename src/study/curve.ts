/** A piecewise linear function. `x` never decreases, and there is at least one point. */
export interface Curve {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** Whether the curve is defined at x. A sum of steps misses its end by round-off, which must not count. */
export function covers({ x: xs }: Curve, x: number): boolean {
  const [first, last] = [xs[0], xs[xs.length - 1]];
  const slack = 1e-9 * (last - first);
  return x >= first - slack && x <= last + slack;
}

/** The value at x, held constant beyond the ends. */
export function valueAt({ x: xs, y: ys }: Curve, x: number): number {
  const i = xs.findIndex((knot) => knot >= x);
  if (i <= 0) return ys[i === 0 ? 0 : ys.length - 1];
  return ys[i - 1] + ((ys[i] - ys[i - 1]) * (x - xs[i - 1])) / (xs[i] - xs[i - 1]);
}

/** The part between two values of x, with its ends interpolated. At a jump, an end takes the value from inside. */
export function between(curve: Curve, from: number, to: number): Curve {
  const inside = [...curve.x.keys()].filter((i) => curve.x[i] > from && curve.x[i] < to);
  const knot = curve.x.lastIndexOf(from);
  return {
    x: [from, ...inside.map((i) => curve.x[i]), to],
    y: [knot < 0 ? valueAt(curve, from) : curve.y[knot], ...inside.map((i) => curve.y[i]), valueAt(curve, to)],
  };
}

/** The integral over the length, so that short steps do not weigh more than long ones. */
export function integralMean({ x, y }: Curve): number {
  const length = x[x.length - 1] - x[0];
  if (length === 0) return y[y.length - 1];
  let area = 0;
  for (let i = 1; i < x.length; i++) area += ((y[i - 1] + y[i]) / 2) * (x[i] - x[i - 1]);
  return area / length;
}
