import { closest, show } from "./wording.js";

/** The units of bare numbers, and what each measures. */
const MEASURES = {
  "": "a pure number",
  mm: "a length",
  mm3: "a volume",
  s: "a time",
  "1/s": "a strain rate",
  "1/min": "a frequency",
  "mm/s": "a speed",
  N: "a force",
  "N·mm": "a torque or an energy",
  "N/mm": "a stiffness",
  W: "a power",
  MPa: "a stress",
  "1/MPa": "the inverse of a stress",
  "°C": "a temperature",
  "1/K": "a thermal expansion",
  kg: "a mass",
  "kg/m3": "a density",
  "J/kgK": "a specific heat",
  "W/mK": "a thermal conductivity",
  "W/m2K": "a heat transfer coefficient",
  "J/mol": "a molar energy",
} as const;

export type BaseUnit = keyof typeof MEASURES;

/** A quantity that cannot be read, or that has the wrong dimension. */
export class UnitError extends Error {}

type Powers = readonly [length: number, time: number, force: number, temperature?: number, amount?: number];

/** A size in mm, s, N, K and mol, then all five powers. */
type Unit = readonly number[];

const KGF = 9.80665;
const LBF = 4.4482216152605;
const PSI = LBF / 25.4 ** 2;

function family(powers: Powers, sizes: Record<string, number>): [string, Unit][] {
  const [length, time, force, temperature = 0, amount = 0] = powers;
  return Object.entries(sizes).map(([name, size]) => [name, [size, length, time, force, temperature, amount]]);
}

const UNITS = new Map([
  ...family([0, 0, 0], { "1": 1, "%": 0.01, ppm: 1e-6 }),
  ...family([1, 0, 0], { um: 1e-3, μm: 1e-3, mm: 1, cm: 10, m: 1000, in: 25.4, inch: 25.4, ft: 304.8 }),
  ...family([0, 1, 0], { ms: 1e-3, s: 1, sec: 1, min: 60, h: 3600, hr: 3600 }),
  ...family([0, 0, 1], { N: 1, kN: 1e3, MN: 1e6, kgf: KGF, tf: 1000 * KGF, lbf: LBF, kip: 1000 * LBF }),
  ...family([-2, 0, 1], { Pa: 1e-6, kPa: 1e-3, MPa: 1, GPa: 1e3, bar: 0.1, psi: PSI, ksi: 1000 * PSI }),
  ...family([1, 0, 1], { J: 1e3, kJ: 1e6, Nm: 1e3, kNm: 1e6, MJ: 1e9, kgfm: 1e3 * KGF }),
  ...family([1, 0, 1], { cal: 4186.8, kcal: 4186.8e3, Btu: 1055.05585262e3, BTU: 1055.05585262e3 }),
  ...family([0, -1, 0], { Hz: 1, rpm: 1 / 60, spm: 1 / 60 }),
  ...family([-1, 2, 1], { g: 1e-6, kg: 1e-3, t: 1, lb: 0.45359237e-3 }),
  ...family([1, -1, 1], { mW: 1, W: 1e3, kW: 1e6 }),
  ...family([0, 0, 0, 1], { K: 1, C: 1, F: 1 / 1.8 }),
  ...family([0, 0, 0, 0, 1], { mol: 1 }),
]);

/** Temperature scales have different zeros, which count only when the scale stands alone. */
const TO_CELSIUS = new Map<string, (value: number) => number>([
  ["C", (value) => value],
  ["K", (value) => value - 273.15],
  ["F", (value) => (value - 32) / 1.8],
]);

/** A number, or text such as "2 in" or "40 kgf/mm2", as a number in the base unit. */
export function inUnit(quantity: unknown, base: BaseUnit): number {
  const value = typeof quantity === "string" ? convert(quantity, base) : quantity;
  if (typeof value !== "number") throw new UnitError(`expected ${MEASURES[base]}, got ${show(quantity)}`);
  if (!Number.isFinite(value)) throw new UnitError(`must be a finite number, got ${show(quantity)}`);
  return value;
}

function convert(text: string, base: BaseUnit): number | undefined {
  // NFKC turns ² into 2, ℃ into °C and the micro sign into μ.
  const plain = text.normalize("NFKC").replaceAll("−", "-").trim();
  const match = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)$/.exec(plain);
  // A power on the number itself, as in 10³, would read as a further digit.
  if (!match || /^[^a-z]*[²³¹⁰-⁹]/i.test(text)) return undefined;
  const [value, symbol] = [Number(match[1]), match[2]];
  if (symbol === "") return value;
  if (/^(?!1\/)[\d.,]/.test(symbol)) {
    throw new UnitError(`cannot read the number in ${show(text)}; use a decimal point, and no commas or spaces`);
  }

  const toCelsius = TO_CELSIUS.get(symbol.replace(/^(°|deg)\s*/, ""));
  if (toCelsius && base === "°C") return toCelsius(value);
  const unit = toCelsius ? undefined : parseUnit(symbol, text);
  const wanted = parseUnit(base, base);
  if (unit && base !== "°C" && alike(unit, wanted)) return value * (unit[0] / wanted[0]);
  const measured = unit ? baseOf(unit) : "°C";
  const expected = `expected ${MEASURES[base]}${base && ` (such as ${base})`}`;
  throw new UnitError(
    `wrong unit: ${expected}, got ${show(text)}${measured === undefined ? "" : `, ${MEASURES[measured]}`}`,
  );
}

function baseOf(unit: Unit): BaseUnit | undefined {
  return (Object.keys(MEASURES) as BaseUnit[]).find((base) => base !== "°C" && alike(parseUnit(base, base), unit));
}

function alike(a: Unit, b: Unit): boolean {
  return a.every((power, i) => i === 0 || power === b[i]);
}

/** Products of powers, such as kN·m, mm^2 or W/(m2 K). Everything after the first slash divides. */
function parseUnit(symbol: string, text: string): Unit {
  const result = [1, 0, 0, 0, 0, 0];
  // A degree is often joined to the unit before it, as in W/m2K and J/kg°C, and a hyphen may stand for a product.
  const spaced = symbol.replace(/°|deg|[()]|-(?!\d)/g, " ").replace(/(?<=[mg\d])K\b/g, " K");
  spaced.split("/").forEach((part, slashes) => {
    for (const factor of part.split(/[\s*·⋅]+/).filter(Boolean)) {
      const [, name = factor, exponent = "1"] = /^(\p{L}+)\^?(-?\d)$/u.exec(factor) ?? [];
      const unit = UNITS.get(name);
      if (!unit) {
        const likely = closest(name, [...UNITS.keys()]);
        throw new UnitError(
          `unknown unit ${show(name)} in ${show(text)}${likely ? `; did you mean "${likely}"?` : ""}`,
        );
      }
      const power = Number(exponent) * (slashes ? -1 : 1);
      result[0] *= unit[0] ** power;
      for (let i = 1; i < result.length; i++) result[i] += unit[i] * power;
    }
  });
  return result;
}
