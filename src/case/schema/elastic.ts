import * as z from "zod";
import { show } from "../wording.js";
import { quantity, section, temperature } from "./values.js";

/** In MPa. Under the first, a bare number was meant as GPa, and over the second as Pa. With a unit, any modulus will do. */
const BARE_MODULI = [1000, 1e10];
/** In 1/K; ten times that of any metal. */
const MOST_EXPANSION = 1e-3;

const positiveStress = quantity("MPa", { above: 0 });

const modulus = z
  .unknown()
  .check(({ value, issues }) => {
    const bare = typeof value === "number" || typeof value === "string" ? Number(value) : NaN;
    const [least, most] = BARE_MODULI;
    if (!Number.isFinite(bare) || bare <= 0 || (bare >= least && bare <= most)) return;
    const unit = bare < least ? "GPa" : "Pa";
    const message = `bare numbers are MPa, not ${unit}, got ${show(value)}; write the unit, as in "${show(bare)} ${unit}"`;
    issues.push({ code: "custom", message, input: value });
  })
  .pipe(positiveStress)
  .meta({ ...positiveStress.meta() });

export const elasticKeys = {
  youngsModulus: modulus.optional().describe("Young's modulus, MPa"),
  poissonsRatio: quantity("")
    .refine((value) => value >= 0 && value < 0.5, {
      error: ({ input }) => `must be at least 0 and below 0.5, got ${show(input)}`,
    })
    .optional()
    .describe("Poisson's ratio; 0.3 by default"),
  expansion: quantity("1/K", { atLeast: 0 })
    .refine((value) => value <= MOST_EXPANSION, {
      error: ({ input }) =>
        `must be at most ${MOST_EXPANSION} 1/K, got ${show(input)}; bare numbers are 1/K, so steel has 12e-6, not 12`,
    })
    .optional()
    .describe("Linear thermal expansion, 1/K; 0 by default"),
};

export const releaseSchema = z
  .union([z.boolean(), section({ coolTo: temperature.optional().describe("The part's final temperature, °C") })], {
    error: ({ input }) => `expected true or {coolTo: TEMPERATURE}, got ${show(input)}`,
  })
  .transform((input): { coolTo?: number } | undefined => (input === true ? {} : input || undefined))
  .optional()
  .describe("Takes the dies away, for springback and residual stress; {coolTo: 20} also cools the part evenly");
