import * as z from "zod";
import { DEFAULT_SETTINGS, FORMULATIONS, INTEGRATIONS, ITERATIONS, LINEAR_SOLVERS } from "../../flow/settings.js";
import { quantity, section } from "./values.js";

export const solverSchema = section({
  formulation: z
    .enum(FORMULATIONS)
    .default(DEFAULT_SETTINGS.formulation)
    .describe("How the volume is kept constant, or which strains are elastic"),
  g: quantity("", { above: 0, atMost: 1 })
    .optional()
    .describe(`Compressibility of the compressible formulation; ${DEFAULT_SETTINGS.g} by default`),
  integration: z
    .enum(INTEGRATIONS)
    .default(DEFAULT_SETTINGS.integration)
    .describe("selective or stabilized; reduced and full are there to show hourglassing and locking"),
  iteration: z.enum(ITERATIONS).default(DEFAULT_SETTINGS.iteration).describe("Newton–Raphson or direct iteration"),
  linear: z.enum(LINEAR_SOLVERS).default(DEFAULT_SETTINGS.linear).describe("The linear solver"),
  tolerance: quantity("", { atLeast: 1e-12, atMost: 0.1 })
    .default(DEFAULT_SETTINGS.tolerance)
    .describe("Out-of-balance force at convergence, relative to the nodal forces"),
});
