import * as z from "zod";
import { show } from "../wording.js";
import { nameOf, pair, quantity } from "./values.js";

/** The units that a file's coordinates can be in, in mm. */
export const FILE_UNITS = { um: 1e-3, mm: 1, cm: 10, m: 1000, in: 25.4, inch: 25.4, ft: 304.8 } as const;

const units = Object.keys(FILE_UNITS) as (keyof typeof FILE_UNITS)[];

/** The keys beside `file`, which say what to take from it and where to put that. They act in this order. */
export const FILE_KEYS = {
  layer: z
    .union([nameOf, z.array(nameOf).min(1)], {
      error: ({ input }) => `expected a layer's name or a list of them, got ${show(input)}`,
    })
    .optional()
    .describe("The layer of a DXF file to read, or a list of them; all that are visible by default"),
  units: z.enum(units).optional().describe("The unit of the file's coordinates; by default what the file says, or mm"),
  scale: quantity("", { above: 0, atMost: 1e9 }).optional().describe("Enlarges the file's shape about the origin"),
  flip: z.enum(["x", "y"]).optional().describe("The coordinate that changes its sign: y turns the shape upside down"),
  rotate: quantity("", { atLeast: -360, atMost: 360 })
    .optional()
    .describe("Degrees counter-clockwise about the origin, after scale and flip"),
  shift: pair(quantity("mm"), "[dx, dy]").optional().describe("[dx, dy], mm: moves the file's shape, last of all"),
};

/** A die is one profile, so it alone can be picked out by its place. */
export const nearSchema = pair(quantity(""), "[x, y]")
  .optional()
  .describe("[x, y] in the drawing's own coordinates: of several profiles, takes the one nearest to this point");

export type FileInput = z.output<z.ZodObject<typeof FILE_KEYS>> & {
  readonly file?: string;
  readonly near?: z.output<typeof nearSchema>;
};

/** A check that the keys which place a file come with one. */
export function onlyWithFile({ value, issues }: z.core.ParsePayload<Record<string, unknown>>): void {
  if (value.file !== undefined || issues.length > 0) return;
  for (const key of [...Object.keys(FILE_KEYS), "near"].filter((key) => value[key] !== undefined))
    issues.push({ code: "custom", message: "applies only to a shape read from a file", input: value, path: [key] });
}
