import * as z from "zod";
import { show } from "../wording.js";
import { count, named, pair, quantity, section } from "./values.js";

const MAX_FRAMES = 1_000_000;
const spacing = quantity("mm", { above: 0 });

export const outputSchema = section({
  frames: count(2, MAX_FRAMES).default(50).describe("The most frames to write"),
  flowLines: z
    .union([z.boolean(), pair(spacing, "[dx, dy]"), spacing], {
      error: ({ input }) => `expected a spacing, [dx, dy] or false, got ${show(input)}`,
    })
    .default(true)
    .describe("Spacing of the grid scribed on the billet, mm, or [dx, dy]; false for none"),
  track: named(pair(quantity("mm"), "[x, y]"))
    .optional()
    .describe("Material points to follow, by name: [x, y] in the billet, mm"),
});

export type OutputInput = z.output<typeof outputSchema>;
