import * as z from "zod";
import { show } from "../wording.js";
import { oneOf, pair, points, quantity, section } from "./values.js";

const length = quantity("mm");

const friction = z.union(
  [
    z.enum(["none", "sticking"]),
    section({
      shear: quantity("", { atLeast: 0, atMost: 1 }).optional().describe("Friction factor m, from 0 to 1: τ = m·k"),
      coulomb: quantity("", { atLeast: 0, atMost: 2 }).optional().describe("Coefficient μ: τ = μ·p, capped at k"),
    }).check(oneOf("shear", "coulomb")),
  ],
  { error: ({ input }) => `expected {shear: m}, {coulomb: mu}, sticking or none, got ${show(input)}` },
);

export const dieSchema = section({
  profile: points(2, "a profile needs at least two points")
    .optional()
    .describe("[x, y] points, or [x, y, r] for a fillet; closed if the last repeats the first"),
  circle: section({
    center: pair(length, "[x, y]").describe("[x, y], mm"),
    radius: quantity("mm", { above: 0 }).describe("mm"),
  })
    .optional()
    .describe("A solid disc, such as a roll"),
  velocity: pair(quantity("mm/s"), "[vx, vy]").default([0, 0]).describe("[vx, vy], mm/s"),
  surfaceSpeed: quantity("mm/s").default(0).describe("Of a turning circle, mm/s; counter-clockwise is positive"),
  friction: friction.default("none").describe("{shear: m}, {coulomb: mu}, sticking or none"),
}).check(oneOf("profile", "circle"));

export type DieInput = z.output<typeof dieSchema>;
