import * as z from "zod";
import { atMostOneOf, nameOf, oneOf, pair, quantity, range, section } from "./values.js";

const place = z.union([range("mm"), quantity("mm")]).optional();

export const boundarySchema = section({
  where: section({
    x: place.describe("A value or [from, to], mm"),
    y: place.describe("A value or [from, to], mm"),
  })
    .optional()
    .describe("Selects nodes on the initial outline"),
  group: nameOf
    .optional()
    .describe("Instead of where: a group of the workpiece's mesh file; by default the one of this name"),
  velocity: pair(quantity("mm/s").nullable(), "[vx, vy]")
    .optional()
    .describe("[vx, vy], mm/s; null leaves a direction free"),
  pressure: quantity("MPa").optional().describe("MPa; positive pushes on the metal"),
}).check(oneOf("velocity", "pressure"), atMostOneOf("where", "group"));

export type BoundaryInput = z.output<typeof boundarySchema>;
