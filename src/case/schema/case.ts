import * as z from "zod";
import { boundarySchema } from "./boundaries.js";
import { dieSchema } from "./dies.js";
import { expectationSchema } from "./expect.js";
import { materialSchema } from "./material.js";
import { solverSchema } from "./solver.js";
import { count, named, oneOf, quantity, section } from "./values.js";
import { workpieceSchema } from "./workpiece.js";

/** The newest version of the case format. */
export const FORMAT = 1;
const MAX_STEPS = 1_000_000;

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
  dies: named(dieSchema).optional().describe("Rigid dies and rolls, by name"),
  boundaries: named(boundarySchema).optional().describe("Velocities and pressures on the workpiece's surface, by name"),
  stop: section({
    stroke: quantity("mm", { atLeast: 0 }).optional().describe("Travel of the first die or boundary that moves, mm"),
    time: quantity("s", { atLeast: 0 }).optional().describe("s; 0 solves the initial shape only"),
  })
    .check(oneOf("stroke", "time"))
    .describe("When the run ends: a stroke or a time"),
  steps: count(1, MAX_STEPS)
    .optional()
    .describe("Nominal number of steps; by default chosen from the strain and the mesh"),
  solver: solverSchema.prefault({}).describe("Numerical methods"),
  output: section({ frames: count(2, MAX_STEPS).default(50).describe("The most frames to write") })
    .prefault({})
    .describe("What is written"),
  expect: z.array(expectationSchema).default([]).describe("Values for tanzo verify to check"),
});

export type CaseInput = z.output<typeof caseSchema>;
