import { FormatError } from "../error.js";
import type { Row } from "../table.js";
import { isData, type Parts } from "./header.js";
import { columnName, STRAIN_OR_STRESS } from "./layout.js";
import type { Quantity } from "./options.js";
import { converter, plainText, unitIn, unitNames, valueIn } from "./units.js";

/** A column whose unit is settled. */
export interface Column {
  readonly description: string;
  /** In the base unit; nothing if the row has no value here. */
  value(row: Row): number | undefined;
}

/** In MPa: above the strength of any solid, and below that of any metal in Pa. */
export const IMPOSSIBLE_STRESS = 1e5;

const MISSING = /^(?:|[-–—?.]+|n\/?a|nan|null|none|#.*)$/i;
const FACTOR = /[x×*·] ?10|(?<![\d.])10(?:\^|-\d|(?:00|[36]) ?(?:psi|[km]?pa|n\/))|\de[-+]?\d/;
const FOREIGN_UNIT = /[[(][^[(]*(?:pa|bar|psi|tsi|msi|\/|(?<![a-z])(?:[km]?n|mm|kgf?|lbf?))(?![a-z])/;

/** `given` is the case's unit. `percent` tells that the cells were percentages, and so hold fractions already. */
export function columnOf(
  parts: Parts,
  index: number,
  quantity: Quantity,
  given: string | undefined,
  percent: boolean,
): Column {
  const name = columnName(parts, index);
  const { words } = parts.headings[index];
  const refuse = (cause: string): never => {
    const fix = `set units.${quantity} to one of ${unitNames(quantity)
      .map((unit) => `"${unit}"`)
      .join(", ")}`;
    throw new FormatError(`${name} ${cause}; ${fix}`, parts.header.at(-1)?.line);
  };
  const stated =
    unitIn(quantity, words.replace(/^t(?![a-z])|k_f/, "")) ??
    (/[[(] ?[-1] ?[\])]/.test(words) && quantity === "strain" ? "-" : undefined);
  const unit = percent ? "-" : (given ?? stated ?? unitInTitle(parts, quantity));
  if (percent && quantity !== "strain")
    throw new FormatError(`${name} holds percentages, which cannot be a ${quantity}`);
  if (
    !given &&
    (FACTOR.test(words) || (!stated && FOREIGN_UNIT.test(words)) || (quantity === "rate" && words.includes("%")))
  )
    refuse("has a unit that is not known");

  const toBase = converter(quantity, unit);
  const values = parts.body
    .filter(isData)
    .flatMap(({ cells }) => (typeof cells[index] === "number" ? [toBase(cells[index])] : []));
  const size = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (quantity === "stress" && size > IMPOSSIBLE_STRESS) refuse(`reaches ${size} MPa, which no metal does`);
  if (!unit && quantity === "stress" && size < STRAIN_OR_STRESS)
    refuse(`has no unit and reaches only ${size}, which may be GPa`);
  if (!unit && quantity === "strain" && size > STRAIN_OR_STRESS)
    refuse(`has no unit and reaches ${size}, which may be %`);
  const roundInKelvin = (value: number): boolean => value > 273 && Math.round(value) % 5 === 3;
  if (!unit && quantity === "temperature" && new Set(values).size > 1 && values.every(roundInKelvin))
    refuse(`has no unit and holds values such as ${values[0]}, which may be K`);

  const base = unitNames(quantity)[0];
  const shown = percent ? "%" : (unit ?? base);
  return {
    description: `${quantity} is ${name}, ${unit ? "" : "taken to be "}${shown === "-" ? "a fraction" : `in ${shown}`}`,
    value({ cells, line }: Row): number | undefined {
      const cell = cells[index] ?? "";
      if (typeof cell === "number") return toBase(cell);
      if (MISSING.test(cell)) return undefined;
      const withUnit = valueIn(quantity, plainText(cell));
      if (withUnit?.rest.trim() === "") return withUnit.value;
      const shownCell = cell.startsWith("a ") ? cell : `"${cell.slice(0, 60)}"`;
      throw new FormatError(`expected a ${quantity} in ${name}, got ${shownCell}`, line);
    },
  };
}

/** From a remark such as "stresses in ksi", but not from "E = 210 GPa" or "0.45 % C". */
function unitInTitle({ title }: Parts, quantity: Quantity): string | undefined {
  if (quantity !== "stress" && quantity !== "strain") return undefined;
  const remarks = title
    .map(plainText)
    .filter(
      (text) => /stress|strain|spannung|dehnung|unit|einheit|応力|ひずみ|単位/.test(text) && !/\d(?<!m\^?2)/.test(text),
    );
  return unitIn(quantity, remarks.join(" "));
}
