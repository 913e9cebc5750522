import * as z from "zod";
import { THEORIES, type TheoryName } from "../../rolling/slab/index.js";
import { caseSchema } from "./case.js";
import { dieSchema } from "./dies.js";
import { materialSchema } from "./material.js";
import { count, oneOf, quantity, section, temperature } from "./values.js";

/** The newest version of the mill file's format. */
export const MILL_FORMAT = 1;

const size = quantity("mm", { atLeast: 1e-4, atMost: 1e5 });
const tension = quantity("MPa", { atLeast: 0 }).default(0);
const modulus = quantity("MPa", { atMost: 2e6 }).refine((value) => value >= 1000, {
  error: "must be at least 1000 MPa; bare numbers are MPa, not GPa",
});

const stiffness = quantity("N/mm").refine((value) => value >= 10_000, {
  error: "must be at least 10000 N/mm; bare numbers are N/mm, not kN/mm or MN/mm",
});

const roll = section({
  diameter: size,
  neckDiameter: size,
  span: size,
  crown: quantity("mm").default(0),
  youngsModulus: modulus.default(210_000),
  poissonsRatio: quantity("", { atLeast: 0, atMost: 0.5 }).default(0.3),
});

export const millSchema = section({
  format: z.literal(MILL_FORMAT).optional(),
  title: caseSchema.shape.title,
  mill: section({
    barrel: size,
    workRoll: roll,
    backupRoll: roll.optional(),
    bendingForce: quantity("N").default(0),
    housing: stiffness.optional(),
  }),
  workpiece: section({
    width: size,
    thickness: size,
    crown: quantity("mm").default(0),
    temperature: temperature.default(20),
    strain: quantity("", { atLeast: 0, atMost: 20 }).default(0),
    youngsModulus: modulus.default(210_000),
  }),
  material: materialSchema,
  pass: section({
    exit: size.optional(),
    gap: quantity("mm").optional(),
    speed: quantity("mm/s", { above: 0 }),
    friction: dieSchema.shape.friction.unwrap(),
    tension: section({ front: tension, back: tension }).prefault({}),
  }).check(oneOf("exit", "gap")),
  model: section({
    theory: z.enum(Object.keys(THEORIES) as TheoryName[]).default("orowan"),
    slices: count(8, 200).default(32),
    feedback: quantity("", { atLeast: 0, atMost: 1 }).default(1),
    edgeZone: size.optional(),
  }).prefault({}),
  measure: section({ crown: size.optional(), edge: size.optional() }).prefault({}),
});

export type MillInput = z.output<typeof millSchema>;
