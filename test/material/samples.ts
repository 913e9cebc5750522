const STEEL = { A: 806, B: 614, n: 0.168, C: 0.0089, m: 1.1, meltingPoint: 1540 };
const CREEP = { A: 1e12, alpha: 0.012, n: 5, Q: 312_000 };
const ZENER = 10 * Math.exp(312_000 / (8.31446 * 1373.15));

/** Each law that depends on temperature, with its stress at 1100 °C, a strain of 0.3 and 10/s. */
export const HOT_SAMPLES: [name: string, constants: Record<string, number>, stress: number][] = [
  [
    "hensel-spittel",
    { A: 9000, m1: -0.002, m2: -0.1, m3: 0.15, m4: -0.05, m9: -0.3 },
    9000 * Math.exp(-2.2) * 0.3 ** -0.1 * 10 ** 0.15 * Math.exp(-0.05 / 0.3) * 1100 ** -0.3,
  ],
  ["johnson-cook", STEEL, (806 + 614 * 0.3 ** 0.168) * (1 + 0.0089 * Math.LN10) * (1 - (1080 / 1520) ** 1.1)],
  ["johnson-cook", { ...STEEL, B: 0, C: 0.2, m: 1 }, (806 * (1 + 0.2 * Math.LN10) * 440) / 1520],
  ["sinh", CREEP, Math.asinh((ZENER / 1e12) ** 0.2) / 0.012],
  ["misaka", { carbon: 0.45 }, 106.9],
  ["shida", { carbon: 0.45 }, 109.4],
];
