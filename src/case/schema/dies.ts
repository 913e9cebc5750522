import * as z from "zod";
import { show } from "../wording.js";
import { dieStressSchema } from "./die-stress.js";
import { FILE_KEYS, nearSchema, onlyWithFile } from "./drawing.js";
import { dieMaterialSchema } from "./material.js";
import { oneOf, pair, points, quantity, section, temperature } from "./values.js";

const length = quantity("mm");

const friction = z.union(
  [
    z.enum(["none", "sticking"]),
    section({
      shear: quantity("", { atLeast: 0, atMost: 1 }).optional().describe("Friction factor m, from 0 to 1: τ = m·k"),
      coulomb: quantity("", { atLeast: 0, atMost: 2 }).optional().describe("Coefficient μ: τ = μ·p, capped at k"),
    }).check(oneOf("shear", "coulomb")),
  ],
  { error: ({ input }) => `expected {shear: m}, {coulomb: mu}, sticking or none, got ${show(input)}` },
);

/** A Vickers number is a pressure in kgf/mm², and is written either as "450 HV" or as "HV 450". */
const vickers = (input: unknown): unknown =>
  typeof input === "string" ? input.replace(/^\s*(?:HV\s*([\d.]+)|([\d.]+)\s*HV)\s*$/, "$1$2 kgf/mm2") : input;

const wear = section({
  coefficient: quantity("", { above: 0, atMost: 1 }).describe("Archard's wear coefficient"),
  hardness: z
    .preprocess(vickers, quantity("MPa", { above: 0, atMost: 1e5 }))
    .describe('Of the die, MPa; or as in "450 HV"'),
});

export const dieSchema = section({
  profile: points(2, "a profile needs at least two points")
    .optional()
    .describe("[x, y] points, or [x, y, r] for a fillet; closed if the last repeats the first"),
  circle: section({
    center: pair(length, "[x, y]").describe("[x, y], mm"),
    radius: quantity("mm", { above: 0 }).describe("mm"),
  })
    .optional()
    .describe("A solid disc, such as a roll"),
  file: z.string().optional().describe("A DXF drawing, or a table of x, y and r, of the profile"),
  ...FILE_KEYS,
  near: nearSchema,
  velocity: pair(quantity("mm/s"), "[vx, vy]").default([0, 0]).describe("[vx, vy], mm/s"),
  surfaceSpeed: quantity("mm/s").default(0).describe("Of a turning circle, mm/s; counter-clockwise is positive"),
  friction: friction.default("none").describe("{shear: m}, {coulomb: mu}, sticking or none"),
  temperature: temperature.optional().describe("°C: fixed or, with a material, the initial value"),
  heatTransfer: quantity("W/m2K", { atLeast: 0, atMost: 1e12 }).optional().describe("In contact, W/m²·K"),
  material: dieMaterialSchema
    .optional()
    .describe("Of a closed profile: for its stress, and for a temperature field of its own"),
  stress: dieStressSchema
    .optional()
    .describe("Asks for the stress, deflection and margin to yield of a closed profile"),
  wear: wear.optional().describe("Archard's law, for the depth worn"),
}).check(oneOf("profile", "circle", "file"), onlyWithFile);

export type DieInput = z.output<typeof dieSchema>;
