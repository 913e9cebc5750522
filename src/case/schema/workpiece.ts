import * as z from "zod";
import { FILE_KEYS, onlyWithFile } from "./drawing.js";
import { atMostOneOf, count, nameOf, oneOf, pair, points, quantity, range, section, temperature } from "./values.js";

export const MAX_ELEMENTS = 1_000_000;
export const DEFAULT_ELEMENTS = 1000;
/** A steady analysis solves one flow, and its error falls only with the side of a cell. */
export const STEADY_ELEMENTS = 4000;
export const DEFAULT_TEMPERATURE = 20;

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
  file: z
    .string()
    .min(1, "needs the name of a file")
    .optional()
    .describe("The initial cross-section: a drawing, a mesh (.msh, .inp, .vtu) or the folder of an earlier result"),
  ...FILE_KEYS,
  part: z
    .union([nameOf, z.array(nameOf).min(1)], "expected a name or a list of names")
    .optional()
    .describe("The instance, element set or physical surface of a mesh file to take, or a list of them"),
  frame: count(0, 1_000_000).optional().describe("The frame of an earlier result, from 0; the last by default"),
  holes: z.array(loop).optional().describe("Holes in the cross-section, each drawn like an outline"),
  mesh: mesh
    .optional()
    .describe(
      `One of divisions, elements and size; about ${DEFAULT_ELEMENTS} elements by default, or ${STEADY_ELEMENTS} if steady`,
    ),
  temperature: temperature
    .optional()
    .describe(`Initial temperature, °C; by default an earlier result's, or ${DEFAULT_TEMPERATURE}`),
  feed: feedSchema,
}).check(oneOf("rectangle", "outline", "file"), onlyWithFile, ({ value, issues }) => {
  for (const key of ["part", "frame"] as const) {
    if (value.file === undefined && value[key] !== undefined)
      issues.push({ code: "custom", message: "applies only to a mesh read from a file", input: value, path: [key] });
  }
});

export type WorkpieceInput = z.output<typeof workpieceSchema>;
