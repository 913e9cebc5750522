import * as z from "zod";
import { atMostOneOf, count, nameOf, oneOf, pair, points, quantity, range, section, temperature } from "./values.js";

export const MAX_ELEMENTS = 1_000_000;
export const DEFAULT_ELEMENTS = 1000;

const refinement = section({
  x: range("mm").describe("[left, right], mm"),
  y: range("mm").describe("[bottom, top], mm"),
  size: quantity("mm", { above: 0 }).describe("The side of an element in the window, mm"),
  follow: nameOf.optional().describe("A die that the window travels with"),
});

const mesh = section({
  divisions: pair(count(1, MAX_ELEMENTS), "[nx, ny]").optional().describe("Elements along x and along y"),
  elements: count(1, MAX_ELEMENTS).optional().describe("Approximate number of elements"),
  size: quantity("mm", { above: 0 }).optional().describe("Approximate side of an element, mm"),
  refine: z.array(refinement).optional().describe("Windows in which the elements are smaller"),
}).check(atMostOneOf("divisions", "elements", "size"));

const loop = points(3, "needs at least three points");

export const feedSchema = pair(quantity("mm/s"), "[vx, vy]")
  .optional()
  .describe("[vx, vy], mm/s: carries the piece until the dies grip it");

export const workpieceSchema = section({
  rectangle: section({
    x: range("mm").describe("[left, right], mm; the inner and outer radius in an axisymmetric model"),
    y: range("mm").describe("[bottom, top], mm"),
  })
    .optional()
    .describe("The initial cross-section, if it is a rectangle"),
  outline: loop.optional().describe("The initial cross-section: [x, y] points, or [x, y, r] for a fillet"),
  holes: z.array(loop).optional().describe("Holes in the cross-section, each drawn like an outline"),
  mesh: mesh.optional().describe(`One of divisions, elements and size; about ${DEFAULT_ELEMENTS} elements by default`),
  temperature: temperature.default(20).describe("Initial temperature, °C"),
  feed: feedSchema,
}).check(oneOf("rectangle", "outline"));

export type WorkpieceInput = z.output<typeof workpieceSchema>;
