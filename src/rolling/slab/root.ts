const TOLERANCE = 1e-11;
const MOST_STEPS = 100;

/** A zero of `f` between a and b, where it has the values fa and fb of opposite signs (Anderson and Björck's false position). */
export function rootBetween(f: (x: number) => number, a: number, fa: number, b: number, fb: number): number {
  const small = TOLERANCE * Math.abs(fa - fb);
  for (let step = 0; step < MOST_STEPS && Math.abs(fb) > small; step++) {
    const x = (a * fb - b * fa) / (fb - fa);
    const fx = f(x);
    if (fx * fb < 0) {
      a = b;
      fa = fb;
    } else fa *= fx / fb < 1 ? 1 - fx / fb : 0.5;
    b = x;
    fb = fx;
  }
  return b;
}
