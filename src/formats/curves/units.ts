import type { Quantity } from "./options.js";

/** A spelling, as `plainText` leaves it, and the way to fractions, MPa, 1/s and °C. */
type Unit = readonly [spelling: string, toBase: (value: number) => number];

const PSI = 4.4482216152605 / 25.4 ** 2;
const same = (value: number): number => value;

/** Longer spellings come before those that they contain. The first unit of each quantity is the base. */
const UNITS: Readonly<Record<Quantity, Readonly<Record<string, Unit>>>> = {
  strain: {
    "-": ["mm/mm|in/in|m/m", same],
    "%": ["%|percent|pct|prozent", (value) => value / 100],
    "mm/m": ["mm/m|‰|promille|millistrain", (value) => value / 1e3],
    "um/m": ["[uμ]m/m|με|(?:micro ?|[uμ])strain", (value) => value / 1e6],
  },
  stress: {
    MPa: ["mpa|n ?/ ?mm\\^?2|n[ ·]?mm\\^?-2|mn/m\\^?2", same],
    GPa: ["gpa|kn/mm\\^?2", (value) => value * 1e3],
    kPa: ["kpa|kn/m\\^?2", (value) => value / 1e3],
    Pa: ["pa|n/m\\^?2", (value) => value / 1e6],
    ksi: ["ksi|kpsi", (value) => value * 1e3 * PSI],
    psi: ["psi|lbf?/in\\^?2", (value) => value * PSI],
    "kgf/mm2": ["(?:kgf?|kp)/mm\\^?2", (value) => value * 9.80665],
  },
  rate: {
    "1/s": ["(?:1 ?)?/ ?s(?:ec)?|s(?:ec)?\\^?-1|per[ _]s(?:ec)?", same],
    "1/min": ["(?:1 ?)?/ ?min|min\\^?-1", (value) => value / 60],
  },
  temperature: {
    C: ["(?:°|o|deg ?|grad )?c|celsius", same],
    K: ["°?k|kelvin", (value) => value - 273.15],
    F: ["(?:°|deg ?)?f|fahrenheit", (value) => (value - 32) / 1.8],
  },
};

export function unitNames(quantity: Quantity): string[] {
  return Object.keys(UNITS[quantity]);
}

export function converter(quantity: Quantity, unit = unitNames(quantity)[0]): (value: number) => number {
  return UNITS[quantity][unit][1];
}

/** Lower case, with one spelling of each sign, and words that were run together set apart. */
export function plainText(text: string): string {
  const signs = text
    .slice(0, 300)
    .replace(/[º˚]/g, "°")
    .normalize("NFKC")
    .replace(/[−‐-–]/g, "-");
  return signs
    .replace(/([a-z]{3})([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .trim();
}

/** The unit that plain text names on its own, rather than after a number. */
export function unitIn(quantity: Quantity, text: string): string | undefined {
  const named = ([spelling]: Unit): boolean =>
    new RegExp(`(?<![a-z/]|\\d)(?:${spelling})(?![a-z/])`).test(text) ||
    (spelling.startsWith("%") && /[a-z]%/.test(text));
  return unitNames(quantity).find((name) => named(UNITS[quantity][name]));
}

/** The first value with a unit in plain text, such as "900 °c", in the base unit; and the text without it. */
export function valueIn(quantity: Quantity, text: string): { value: number; rest: string } | undefined {
  for (const [spelling, toBase] of Object.values(UNITS[quantity])) {
    const number = String.raw`(?<![\d.,])(?:(?<![a-z\d])-)?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?`;
    const match = new RegExp(`(${number}) ?(?:${spelling})(?![a-z\\d])`).exec(text);
    if (!match) continue;
    const value = toBase(Number(match[1].replace(",", ".")));
    return { value, rest: text.replace(match[0], " ") };
  }
  return undefined;
}
