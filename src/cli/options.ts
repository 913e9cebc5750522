import { type BaseUnit, UnitError, inUnit } from "../case/units.js";
import { UsageError } from "./terminal.js";

/** An option of yargs that takes a value and reads it. */
export interface ValueOption<Value> {
  readonly type: "string";
  readonly requiresArg: true;
  readonly describe: string;
  coerce(value: unknown): Value;
}

export const JSON_OPTION = { type: "boolean", describe: "Print JSON" } as const;

function valueOption<Value>(describe: string, coerce: (value: unknown) => Value): ValueOption<Value> {
  return { type: "string", requiresArg: true, describe, coerce };
}

/** An option with exactly one value, which must match a pattern. */
export function single<Value>(
  name: string,
  what: string,
  pattern: RegExp,
  convert: (text: string) => Value,
  describe: string,
): ValueOption<Value> {
  return valueOption(describe, (value) => {
    if (typeof value === "string" && pattern.test(value)) return convert(value);
    throw new UsageError(`--${name} takes one ${what}`);
  });
}

export function pathOption(name: string, describe: string): ValueOption<string> {
  return single(name, "path", /./s, String, describe);
}

export function wholeNumber(name: string, least: number, most: number, describe: string): ValueOption<number> {
  return valueOption(describe, (value) => {
    const number = typeof value === "string" && /^\d+$/.test(value) ? Number(value) : NaN;
    if (number >= least && number <= most) return number;
    throw new UsageError(`--${name} takes one whole number from ${least} to ${most}`);
  });
}

export function numberOption(name: string, describe: string, above = 0): ValueOption<number> {
  return valueOption(describe, (value) => {
    const number = typeof value === "string" && value.trim() !== "" ? Number(value) : NaN;
    if (Number.isFinite(number) && number > above) return number;
    throw new UsageError(
      `--${name} takes one number above ${above}, with a decimal point, got ${JSON.stringify(value)}`,
    );
  });
}

export interface Bounds {
  readonly above?: number;
  readonly least?: number;
  readonly most?: number;
}

/** A bare number in `unit`, or one with its own unit as in a case file. Unless told otherwise it must be above 0. */
export function quantityOption(
  name: string,
  unit: BaseUnit,
  describe: string,
  bounds: Bounds = { above: 0 },
): ValueOption<number> {
  return valueOption(describe, (value) => {
    if (typeof value !== "string") throw new UsageError(`--${name} takes one value`);
    return readQuantity(name, value, unit, bounds);
  });
}

/** One quantity of the option `name`. */
export function readQuantity(name: string, text: string, unit: BaseUnit, bounds: Bounds): number {
  const { above = -Infinity, least = -Infinity, most = Infinity } = bounds;
  let number: number;
  try {
    number = inUnit(text, unit);
  } catch (error) {
    throw error instanceof UnitError ? new UsageError(`--${name}: ${error.message}`) : error;
  }
  if (number > above && number >= least && number <= most) return number;
  const wanted = number <= above ? `above ${above}` : number < least ? `at least ${least}` : `at most ${most}`;
  throw new UsageError(`--${name} must be ${wanted}${unit && ` ${unit}`}, got ${JSON.stringify(text)}`);
}

/** An option that may be given several times, each with one value. */
export function repeated(describe: string): ValueOption<string[]> {
  return valueOption(describe, (value) => [value].flat().map(String));
}
