import type { Geometry } from "../mesh/mesh.js";

export const FORMULATIONS = ["penalty", "lagrange", "compressible", "volume-elastic", "elastic-plastic"] as const;
export const INTEGRATIONS = ["selective", "stabilized", "reduced", "full"] as const;
export const ITERATIONS = ["newton", "direct"] as const;
export const LINEAR_SOLVERS = ["auto", "skyline", "multifrontal"] as const;

export interface FlowSettings {
  readonly formulation: (typeof FORMULATIONS)[number];
  /** Compressibility of the `compressible` formulation. */
  readonly g: number;
  readonly integration: (typeof INTEGRATIONS)[number];
  readonly iteration: (typeof ITERATIONS)[number];
  readonly linear: (typeof LINEAR_SOLVERS)[number];
  /** The out-of-balance force at convergence, relative to the nodal forces in the cells. */
  readonly tolerance: number;
}

export const DEFAULT_SETTINGS: FlowSettings = {
  formulation: "penalty",
  g: 0.01,
  integration: "selective",
  iteration: "newton",
  linear: "auto",
  tolerance: 1e-3,
};

/** Whether the metal remembers a stress from step to step. */
export function isElastic({ formulation }: Pick<FlowSettings, "formulation">): boolean {
  return formulation === "volume-elastic" || formulation === "elastic-plastic";
}

/** Why these settings make no sense together, or undefined if they do. */
export function refusal(geometry: Geometry, { formulation, integration }: FlowSettings): string | undefined {
  if (geometry === "plane-stress") {
    if (isElastic({ formulation }))
      return "elasticity is modelled in plane strain and axisymmetry, not in plane stress";
    return formulation === "compressible"
      ? "plane stress keeps its volume through the thickness, so there is no constraint for a compressible material to relax; use penalty"
      : undefined;
  }
  if (isElastic({ formulation }) && integration === "full")
    return "full integration is there to show locking, with the penalty formulation";
  return formulation === "lagrange" && integration === "full"
    ? "full integration puts more constraints on a mesh than it has unknowns, so exact multipliers do not exist; use penalty to see the locking"
    : undefined;
}
