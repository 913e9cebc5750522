import * as z from "zod";
import { oneOf, pair, quantity, range, section } from "./values.js";

const place = z.union([range("mm"), quantity("mm")]).optional();

export const boundarySchema = section({
  where: section({
    x: place.describe("A value or [from, to], mm"),
    y: place.describe("A value or [from, to], mm"),
  }).describe("Selects nodes on the initial outline"),
  velocity: pair(quantity("mm/s").nullable(), "[vx, vy]")
    .optional()
    .describe("[vx, vy], mm/s; null leaves a direction free"),
  pressure: quantity("MPa").optional().describe("MPa; positive pushes on the metal"),
}).check(oneOf("velocity", "pressure"));

export type BoundaryInput = z.output<typeof boundarySchema>;
