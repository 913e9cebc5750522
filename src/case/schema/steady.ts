import * as z from "zod";
import { show } from "../wording.js";
import { quantity, section } from "./values.js";

export const STEEL = { youngsModulus: 210_000, poissonsRatio: 0.3 };

/** The top-level keys of a steady analysis. */
export const steadyKeys = {
  analysis: z
    .enum(["incremental", "steady"])
    .default("incremental")
    .describe("Step by step from the drawn shape, or the steady flow of rolling, extrusion or drawing in one solve"),
  tension: section({
    front: quantity("MPa").default(0).describe("On the metal that leaves, MPa; positive pulls"),
    back: quantity("MPa").default(0).describe("On the metal that enters, MPa; positive pulls"),
  })
    .optional()
    .describe("Mean stresses along the flow, in a steady analysis"),
  flattening: z
    .union(
      [
        z.boolean(),
        section({
          youngsModulus: quantity("MPa", { atLeast: 1000 }).default(STEEL.youngsModulus).describe("Of the rolls, MPa"),
          poissonsRatio: quantity("", { atLeast: 0, atMost: 0.5 })
            .default(STEEL.poissonsRatio)
            .describe("Of the rolls"),
        }),
      ],
      { error: ({ input }) => `expected true, false or {youngsModulus, poissonsRatio}, got ${show(input)}` },
    )
    .optional()
    .describe("Whether the rolls flatten elastically, in a steady analysis; true takes steel"),
};
