/** Seeded random choices, the same on every machine. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x2c1b3c6d);
  }

  between(low: number, high: number): number {
    // A counter through a mixing function, so that neighbouring seeds share nothing.
    let bits = (this.#state = (this.#state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return low + ((high - low) * ((bits ^ (bits >>> 16)) >>> 0)) / 2 ** 32;
  }

  /** Each doubling is as likely as any other. */
  magnitude(low: number, high: number): number {
    return low * (high / low) ** this.between(0, 1);
  }

  chance(probability: number): boolean {
    return this.between(0, 1) < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.between(0, choices.length))];
  }

  /** The tangent of an angle between two values in degrees. */
  slope(low: number, high: number): number {
    return Math.tan((this.between(low, high) * Math.PI) / 180);
  }
}
