import * as z from "zod";
import { show } from "../wording.js";
import { boundarySchema } from "./boundaries.js";
import { dieSchema } from "./dies.js";
import { releaseSchema } from "./elastic.js";
import { surroundingsSchema } from "./heat.js";
import { machineSchema } from "./machine.js";
import { stopSchema } from "./stop.js";
import { count, named, nameOf, quantity, range, section } from "./values.js";
import { feedSchema } from "./workpiece.js";

export const MAX_STEPS = 1_000_000;

const flag = z.boolean({ error: ({ input }) => `expected true or false, got ${show(input)}` });
const kept = z.union([range("mm"), quantity("mm")]).optional();

/** The keys that a case of one stage has at its top level. */
export const stageKeys = {
  dies: named(dieSchema).optional().describe("Rigid dies and rolls, by name"),
  boundaries: named(boundarySchema).optional().describe("Velocities and pressures on the workpiece's surface, by name"),
  machine: machineSchema.optional().describe("A press or a hammer that drives the dies"),
  position: flag
    .optional()
    .describe("Whether to rest the piece on the dies and bring the moving ones to first contact"),
  stop: stopSchema.optional().describe("The end: the first to be reached of a stroke, a time, a load and a distance"),
  steps: count(1, MAX_STEPS)
    .optional()
    .describe("Nominal number of steps; by default chosen from the strain and the mesh"),
  release: releaseSchema,
};

export const stageSchema = section({
  name: nameOf.describe("Shown in the results"),
  ...stageKeys,
  dies: z
    .union([z.literal("keep"), named(dieSchema)], {
      error: ({ input }) => `expected keep, or names that each have their own keys, got ${show(input)}`,
    })
    .optional()
    .describe("Rigid dies and rolls, by name; or keep, for those of the stage before"),
  feed: feedSchema,
  heat: surroundingsSchema.optional().describe("Other surroundings for this stage, such as a furnace or a quench"),
  turnOver: flag.optional().describe("Whether to turn the piece upside down first"),
  trim: section({
    x: kept.describe("The greatest x to keep, or [from, to], mm"),
    y: kept.describe("The greatest y to keep, or [from, to], mm"),
  })
    .optional()
    .describe("Cuts off all else before the stage starts"),
});

export type StageInput = z.output<typeof stageSchema>;
