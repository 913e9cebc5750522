/** The index of the interval of ascending `knots` that holds x: the first or the last if x is beyond them. */
export function intervalOf(knots: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = knots.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

export function clamp(x: number, low: number, high: number): number {
  return x < low ? low : x > high ? high : x;
}

/**
 * Holds a variable at the edges of an interval without a kink, which would stall Newton's method. Inside, the variable
 * is itself; outside, its slope falls linearly to zero over a margin, so that it comes to rest half a margin out.
 */
export class Hold {
  constructor(
    private readonly low: number,
    private readonly high: number,
    private readonly lowMargin: number = low / 4,
    private readonly highMargin: number = high / 4,
  ) {}

  value(x: number): number {
    if (x < this.low) return this.low - eased(this.low - x, this.lowMargin);
    return x > this.high ? this.high + eased(x - this.high, this.highMargin) : x;
  }

  slope(x: number): number {
    if (x < this.low) return Math.max(1 - (this.low - x) / this.lowMargin, 0);
    return x > this.high ? Math.max(1 - (x - this.high) / this.highMargin, 0) : 1;
  }
}

function eased(excess: number, margin: number): number {
  return excess < margin ? excess - (excess * excess) / (2 * margin) : margin / 2;
}
