import * as z from "zod";
import { nameOf, pair, quantity, section } from "./values.js";

const load = quantity("N", { above: 0 });
const gap = quantity("mm", { atLeast: 0 });

const stops = {
  stroke: quantity("mm", { atLeast: 0 }).optional().describe("Travel of the first die or boundary that moves, mm"),
  time: quantity("s", { atLeast: 0 }).optional().describe("s; 0 solves the initial shape only"),
  load: z
    .union([section({ on: nameOf.describe("A die or a boundary"), value: load.describe("N") }), load])
    .optional()
    .describe("The greatest load on the first die or boundary that moves, N; or {on: NAME, value}"),
  distance: z
    .union([
      section({ between: pair(nameOf, "[A, B]").describe("Two dies, or a die and mirror"), value: gap.describe("mm") }),
      gap,
    ])
    .optional()
    .describe("The gap left ahead of the first die that moves, mm; or {between: [A, B], value}"),
};

export const stopSchema = section(stops).check(({ value, issues }) => {
  if (issues.length > 0 || Object.values<unknown>(value).some((given) => given !== undefined)) return;
  issues.push({ code: "custom", message: `needs one of ${Object.keys(stops).join(", ")}`, input: value });
});

export type StopInput = z.output<typeof stopSchema>;
