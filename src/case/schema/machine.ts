import * as z from "zod";
import { show, suggestion } from "../wording.js";
import { amount, count, nameOf, oneOf, pair, quantity, section } from "./values.js";

const TYPES = ["table", "hydraulic", "crank", "hammer", "screw"];
const MAX_BLOWS = 1000;

const speed = quantity("mm/s", { above: 0 });
const force = quantity("N", { above: 0 });
const capacity = force.optional().describe("The load that the machine is rated for, N");

const ram = {
  die: z
    .union([nameOf, z.array(nameOf).min(1)], "expected the name of a die, or a list of them")
    .optional()
    .describe("The die or dies on the ram; the first die by default"),
  direction: pair(quantity(""), "[dx, dy]")
    .refine(([x, y]) => x !== 0 || y !== 0, "[0, 0] is no direction")
    .default([0, -1])
    .describe("Which way the ram goes"),
};

const table = section({
  type: z.literal("table").describe("A speed that follows a table"),
  ...ram,
  by: z.enum(["time", "stroke"]).default("time").describe("What the first column of speeds is"),
  speeds: z
    .array(
      z.tuple([amount, quantity("mm/s", { atLeast: 0 })], {
        error: ({ input }) => `expected [time or stroke, speed], got ${show(input)}`,
      }),
    )
    .min(2, "a table needs at least two rows")
    .describe("Rows of [time or stroke, speed], from 0 upwards"),
});

const hydraulic = section({
  type: z.literal("hydraulic").describe("A steady speed, up to a load"),
  ...ram,
  speed: speed.describe("mm/s"),
  loadLimit: force.describe("The greatest load that the press can give, N"),
});

const crank = section({
  type: z.literal("crank").describe("A mechanical press, with its bottom dead centre at the stop"),
  ...ram,
  stroke: quantity("mm", { above: 0 }).describe("Twice the crank's radius, mm"),
  strokesPerMinute: quantity("1/min", { above: 0 }).describe("Turns of the crank in a minute"),
  rod: quantity("mm", { above: 0 }).optional().describe("Length of the connecting rod, mm; infinite by default"),
  capacity,
});

const hammer = section({
  type: z.enum(["hammer", "screw"]).describe("A hammer or a screw press, which spends its energy in blows"),
  ...ram,
  energy: quantity("N·mm", { above: 0 }).describe('Of a blow, N·mm; or with a unit, as in "20 kJ"'),
  efficiency: quantity("", { above: 0, atMost: 1 }).describe("The part of the energy that reaches the workpiece"),
  speed: speed.optional().describe("At impact, mm/s"),
  mass: quantity("kg", { above: 0 }).optional().describe("Of the ram, kg; it gives the speed at impact"),
  blows: count(1, MAX_BLOWS).default(1).describe("The most blows to strike"),
  pause: quantity("s", { atLeast: 0 }).default(0).describe("Between blows, s"),
  capacity,
}).check(oneOf("speed", "mass"));

export const machineSchema = z.discriminatedUnion("type", [table, hydraulic, crank, hammer], {
  error: (issue) => {
    if (issue.code !== "invalid_union") return undefined;
    const { type } = issue.input as { type?: unknown };
    return `${show(type)} is not a known machine; ${suggestion(type, TYPES)}`;
  },
});

export type MachineInput = z.output<typeof machineSchema>;
