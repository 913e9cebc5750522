import * as z from "zod";
import { DAMAGE_LAWS } from "../../material/damage/laws.js";
import { ENTRIES } from "../../material/library/entries.js";
import type { LibraryEntry } from "../../material/library/entry.js";
import { findEntry } from "../../material/library/find.js";
import type { DamageLaw, Property } from "../../material/material.js";
import { propertyOf } from "../../material/property.js";
import { unknownMaterial } from "../material-name.js";
import type { BaseUnit } from "../units.js";
import { show } from "../wording.js";
import { elasticKeys } from "./elastic.js";
import { byLaw, constantsShape, flowSchema, rows, TEMPERATURES } from "./flow.js";
import { quantity, section } from "./values.js";

/** YAML reads a name such as 304 or 1.0503 as a number. */
const entry: z.ZodType<LibraryEntry> = z
  .union([z.string(), z.number()], "expected the name of a material")
  .transform((input, context) => {
    const found = findEntry(String(input));
    if (!found) context.issues.push({ code: "custom", message: unknownMaterial(String(input)), input });
    return found ?? z.NEVER;
  })
  .meta({ examples: ENTRIES.map(({ name }) => name) });

/** The limits are wide of every real solid, and catch a value in the unit that is most often mistaken for this one. */
function physical(unit: BaseUnit, least: number, most: number, mistaken: string): z.ZodType<number> {
  return quantity(unit).refine((value) => value >= least && value <= most, {
    error: ({ input }) =>
      `must be from ${least} to ${most} ${unit}, got ${show(input)}; bare numbers are ${unit}, not ${mistaken}`,
  });
}

function property(value: z.ZodType<number>, description: string): z.ZodOptional<z.ZodType<Property>> {
  const table = rows(quantity("°C", TEMPERATURES), value, ["temperature", "value"]);
  const either = z.unknown().transform((input, context) => {
    // The form of the input picks the alternative, so that the message is about the one that was meant.
    const result = (Array.isArray(input) ? table : value).safeParse(input, { jitless: true });
    for (const { message, path } of result.error?.issues ?? [])
      context.issues.push({ code: "custom", message, path, input });
    return result.success ? propertyOf(result.data) : z.NEVER;
  });
  const scalar = { type: ["number", "string"] };
  return either
    .meta({ anyOf: [scalar, { type: "array", items: { type: "array", items: scalar, minItems: 2, maxItems: 2 } }] })
    .optional()
    .describe(`${description}: a value, or rows of [temperature, value]`);
}

const thermal = {
  name: entry.optional().describe("A library entry, which the other keys override"),
  density: physical("kg/m3", 100, 25_000, "g/cm3").optional().describe("Density, kg/m³"),
  specificHeat: property(physical("J/kgK", 50, 100_000, "kJ/kgK"), "Specific heat, J/kg·K"),
  conductivity: property(physical("W/mK", 0.1, 10_000, "W/(mm·K)"), "Thermal conductivity, W/m·K"),
  emissivity: property(quantity("", { atLeast: 0, atMost: 1 }), "Emissivity, from 0 to 1"),
};

const critical = quantity("", { above: 0 }).optional().describe("The damage at which the metal is expected to crack");

const damageLaws = Object.entries(DAMAGE_LAWS).map(([name, { formula, parameters }], i) => {
  const law = z.literal(name).describe(formula);
  return section({ law: i === 0 ? law.default(name) : law, ...constantsShape(parameters), critical });
});

const damage = byLaw(damageLaws, Object.keys(DAMAGE_LAWS)).transform(
  ({ law, critical: limit, ...constants }): DamageLaw => ({
    ...DAMAGE_LAWS[law as string].create(constants as Record<string, number>),
    critical: limit as number | undefined,
  }),
);

const strength = {
  yield: quantity("MPa", { above: 0 }).optional().describe("Yield stress, MPa"),
  hardening: quantity("MPa", { atLeast: 0 })
    .optional()
    .describe("The slope of the flow stress against plastic strain, MPa; 0 by default"),
};

const dieKeys = section({ ...thermal, ...elasticKeys, ...strength });

const { youngsModulus, poissonsRatio } = elasticKeys;
const ringKeys = section({ name: thermal.name, youngsModulus, poissonsRatio, ...strength });

const workpieceKeys = section({
  flow: flowSchema.optional().describe("The flow stress: the name of a law, and its constants"),
  ...thermal,
  ...elasticKeys,
  damage: damage.optional().describe("The measure of ductile damage; normalised Cockcroft-Latham by default"),
});

export type DieMaterialInput = z.output<typeof dieKeys>;
export type MaterialInput = z.output<typeof workpieceKeys>;

const nameAlone = entry.transform((name) => ({ name }));
const NEITHER = { error: ({ input }: { input?: unknown }) => `expected a name or a set of keys, got ${show(input)}` };

export const materialSchema: z.ZodType<MaterialInput> = z.union([nameAlone, workpieceKeys], NEITHER);
export const ringMaterialSchema: z.ZodType<DieMaterialInput> = z.union([nameAlone, ringKeys], NEITHER);
export const dieMaterialSchema: z.ZodType<DieMaterialInput> = z.union([nameAlone, dieKeys], NEITHER);
