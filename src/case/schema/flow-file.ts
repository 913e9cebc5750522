import * as z from "zod";
import type { Quantity } from "../../formats/curves/options.js";
import { plainText, unitIn, unitNames } from "../../formats/curves/units.js";
import { DECIMALS, SEPARATOR_NAMES } from "../../formats/table.js";
import { ENCODINGS } from "../../formats/text.js";
import { show } from "../wording.js";
import { count, quantity, section } from "./values.js";

const name = z.union([z.string(), count(1, 100_000)], "expected a name, or a place counted from 1");

function column(description: string): z.ZodOptional<z.ZodType<(string | number)[]>> {
  return z
    .union([name, z.array(name)], "expected a heading, a place counted from 1, or a list of them")
    .transform((names) => [names].flat())
    .optional()
    .describe(description);
}

function unit(of: Quantity): z.ZodOptional<z.ZodType<string>> {
  const known = unitNames(of);
  // A lone 1 is how a fraction is often marked.
  const named = (input: unknown): unknown =>
    input === 1 && of === "strain" ? "-" : typeof input === "string" ? (unitIn(of, plainText(input)) ?? input) : input;
  return z.preprocess(named, z.enum(known)).optional().describe(`The unit of the ${of} in the file`);
}

/** The keys of a table of flow stresses that say how to read its file. */
export const flowFileKeys = {
  columns: section({
    strain: column("The strains; several go with as many stress columns"),
    stress: column("The stresses; several under the same conditions are averaged"),
    rate: column("The strain rate of each row; [] for none"),
    temperature: column("The temperature of each row; [] for none"),
    test: column("What tells repeated tests apart"),
  })
    .optional()
    .describe("Which column holds what, by heading or counted from 1"),
  units: section({
    strain: unit("strain"),
    stress: unit("stress"),
    rate: unit("rate"),
    temperature: unit("temperature"),
  })
    .optional()
    .describe("In place of those in the headings"),
  across: z.enum(["rate", "temperature"]).optional().describe("What the numbers that head the stress columns are"),
  sheet: name.optional().describe("Of a workbook, by name or counted from 1"),
  encoding: z.enum(ENCODINGS).optional().describe("Of a text file without a byte-order mark"),
  separator: z.enum(SEPARATOR_NAMES).optional().describe("Between the cells of a text file"),
  decimal: z.enum(DECIMALS).optional().describe("The decimal sign"),
  engineering: z
    .union([z.enum(["tension", "compression"]), z.literal(false)], {
      error: ({ input }) => `expected tension, compression or false, got ${show(input)}`,
    })
    .optional()
    .describe("Converts engineering strain and stress from this kind of test"),
  modulus: quantity("MPa", { atLeast: 1000 })
    .optional()
    .describe("Young's modulus, MPa: converts total strain to plastic"),
  smooth: z.boolean("expected true or false").optional().describe("Whether to smooth a noisy curve; true by default"),
};
