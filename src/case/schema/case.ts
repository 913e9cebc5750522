import * as z from "zod";
import { show } from "../wording.js";
import { expectationSchema } from "./expect.js";
import { heatSchema } from "./heat.js";
import { materialSchema } from "./material.js";
import { outputSchema } from "./output.js";
import { solverSchema } from "./solver.js";
import { MAX_STEPS, stageKeys, stageSchema } from "./stage.js";
import { steadyKeys } from "./steady.js";
import { count, quantity, section } from "./values.js";
import { workpieceSchema } from "./workpiece.js";

/** The newest version of the case format. */
export const FORMAT = 1;
const MAX_STAGES = 1000;

export const caseSchema = section({
  $schema: z.string().optional().describe("Where an editor finds this schema"),
  format: z.literal(FORMAT).optional().describe("Version of the case format"),
  title: z
    .union([z.string(), z.number()], "expected text")
    .optional()
    .describe("Shown in the results; the file's name by default"),
  geometry: z
    .enum(["axisymmetric", "plane-strain", "plane-stress"])
    .describe("In an axisymmetric model x is the radius and y the axis"),
  depth: quantity("mm", { above: 0 }).optional().describe("Out-of-plane size of a plane model, mm; 1 by default"),
  mirror: section({
    x: quantity("mm").optional().describe("The plane at this x, mm"),
    y: quantity("mm").optional().describe("The plane at this y, mm"),
  })
    .default({})
    .describe("Planes of symmetry"),
  workpiece: workpieceSchema.describe("The metal to be formed"),
  material: materialSchema.describe("What the workpiece is made of"),
  heat: heatSchema.optional().describe("Heat exchange with the surroundings; without it a run is isothermal"),
  ...stageKeys,
  ...steadyKeys,
  stages: z
    .array(stageSchema)
    .min(1, "needs at least one stage")
    .max(MAX_STAGES, `a case may have at most ${MAX_STAGES} stages`)
    .optional()
    .describe("Forming, dwell and cooling in sequence, each with its own dies and stop"),
  remesh: z
    .union([z.boolean(), section({ every: count(1, MAX_STEPS).describe("Steps between forced remeshes") })], {
      error: ({ input }) => `expected true, false or {every: N}, got ${show(input)}`,
    })
    .default(true)
    .describe("Whether to remesh when the mesh no longer serves; {every: N} also forces it every N steps"),
  solver: solverSchema.prefault({}).describe("Numerical methods"),
  output: outputSchema.prefault({}).describe("What is written"),
  expect: z.array(expectationSchema).default([]).describe("Values for tanzo verify to check"),
});

export type CaseInput = z.output<typeof caseSchema>;
