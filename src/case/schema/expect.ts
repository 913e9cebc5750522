import * as z from "zod";
import { TAKES } from "../expectation.js";
import { amount, oneOf, quantity, range, section } from "./values.js";

export const expectationSchema = section({
  name: z.string().optional().describe("A label for the table of results"),
  of: z
    .string()
    .describe(
      "A history column (top.load), volumeChange, laps, fill, FIELD.min|max|mean, or x|y.min|max of the last shape; after a release also springback, springback.width|height|bore and residualStress.effective|tension|compression; for a die with stress also dieStress.DIE[.ringN][.assembled].effective|tension|hoop|margin|plasticStrain|deflection|fitPressure; in a steady analysis also power, exit.thickness|speed|strain|temperature and ROLL.forwardSlip|neutralPoint|power|radius",
    ),
  take: z.enum(TAKES).optional().describe("How a history column becomes one number; last by default"),
  at: section({
    stroke: quantity("mm", { atLeast: 0 }).optional().describe("mm"),
    time: quantity("s", { atLeast: 0 }).optional().describe("s"),
  })
    .check(oneOf("stroke", "time"))
    .optional()
    .describe("Read the column at this stroke or time"),
  over: section({
    stroke: range("mm").optional().describe("[from, to], mm"),
    time: range("s").optional().describe("[from, to], s"),
  })
    .check(oneOf("stroke", "time"))
    .optional()
    .describe("Take from this part of the history only"),
  value: amount.describe("The expected value, with a unit if you like"),
  tolerance: amount.describe('Relative, as in "2 %", or absolute'),
  source: z.string().trim().min(1, "say where the value comes from").describe("Where the value comes from"),
});

export type ExpectationInput = z.output<typeof expectationSchema>;
