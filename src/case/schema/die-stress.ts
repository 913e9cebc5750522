import * as z from "zod";
import { show } from "../wording.js";
import { ringMaterialSchema } from "./material.js";
import { count, oneOf, quantity, range, section } from "./values.js";

const MOST_RINGS = 8;

const place = z.union([range("mm"), quantity("mm")]).optional();

const support = section({
  where: section({
    x: place.describe("A value or [from, to], mm"),
    y: place.describe("A value or [from, to], mm"),
  })
    .refine(({ x, y }) => x !== undefined || y !== undefined, "needs x, y or both")
    .describe("Selects faces of the die as it is drawn, and of its rings"),
  kind: z.enum(["slide", "fixed"]).default("slide").describe("Held along the normal only, or in both directions"),
});

const ring = section({
  outerRadius: quantity("mm", { above: 0 }).describe("mm"),
  interference: quantity("mm", { atLeast: 0 }).describe("On the diameter, mm"),
  material: ringMaterialSchema.describe("A library name, or youngsModulus with poissonsRatio, yield and hardening"),
  y: range("mm").optional().describe("The part of its seat that the ring covers, [from, to], mm; all by default"),
});

const instant = section({
  stroke: quantity("mm", { atLeast: 0 }).optional().describe("From the start of the run, mm"),
  time: quantity("s", { atLeast: 0 }).optional().describe("From the start of the run, s"),
  step: count(0, 1e9).optional().describe("As in the history"),
}).check(oneOf("stroke", "time", "step"));

export const dieStressSchema = section({
  supports: z.array(support).default([]).describe("The faces that bear on the press"),
  rings: z
    .array(ring)
    .max(MOST_RINGS, `a die may have at most ${MOST_RINGS} rings`)
    .default([])
    .describe("Shrink rings, from the inside out"),
  at: z
    .union([z.literal("peak"), instant], {
      error: ({ input }) => `expected peak, {stroke: MM}, {time: S} or {step: N}, got ${show(input)}`,
    })
    .default("peak")
    .describe("The step whose contact stresses load the die; by default that at which the metal presses hardest on it"),
  elements: count(50, 100_000).optional().describe("About how many cells the die has; 2500 by default"),
});

export type DieStressInput = z.output<typeof dieStressSchema>;
