/** What the curves must vary in for a constant to be found. */
export type Variable = "rate" | "temperature";

export interface Start {
  /** Values to start from, given a typical stress of the curves. Each is tried. */
  readonly from: (stress: number) => readonly number[];
  readonly needs?: readonly Variable[];
  /** It spans many decades, so it is fitted by its logarithm. */
  readonly logarithmic?: boolean;
}

const strength: Start = { from: (stress) => [stress], logarithmic: true };
const offset: Start = { from: (stress) => [stress / 2] };
const at = (values: readonly number[], ...needs: Variable[]): Start => ({ from: () => values, needs });

/** For each law, the constants that a fit finds. The others keep their defaults or must be given. */
export const STARTS: Readonly<Record<string, Readonly<Record<string, Start>>>> = {
  constant: { stress: strength },
  ludwik: { yield: offset, K: strength, n: at([0.2, 0.8]) },
  swift: { K: strength, e0: at([0.003, 0.1]), n: at([0.2]) },
  voce: { yield: { ...offset, logarithmic: true }, saturation: strength, n: { ...at([2, 20]), logarithmic: true } },
  power: { K: strength, e0: at([0.003, 0.1]), n: at([0.2]), m: at([0.1], "rate") },
  "hensel-spittel": {
    A: strength,
    m1: at([0], "temperature"),
    m2: at([0.2]),
    m3: at([0], "rate"),
    m4: at([0]),
    m5: at([0], "temperature"),
    m7: at([0]),
    m8: at([0], "rate", "temperature"),
  },
  "johnson-cook": { A: offset, B: strength, n: at([0.3]), C: at([0.02], "rate"), m: at([1], "temperature") },
  sinh: {
    A: { ...at([1e8, 1e14]), logarithmic: true },
    alpha: { from: (stress) => [1 / stress], logarithmic: true },
    n: at([5], "rate"),
    Q: { ...at([1.5e5, 3.5e5], "temperature"), logarithmic: true },
  },
  misaka: { carbon: at([0.3], "rate", "temperature") },
  shida: { carbon: at([0.1, 0.6], "rate", "temperature") },
};
