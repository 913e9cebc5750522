import { isElastic } from "../flow/settings.js";
import type { Model, Steady } from "../process/model.js";
import { steadyRefusal } from "../rolling/steady/index.js";
import type { Findings } from "./error.js";
import type { CaseInput } from "./schema/case.js";
import { STEEL } from "./schema/steady.js";

/** Whether the keys of a case suit its analysis, so that it can be built. */
export function checkAnalysis(input: CaseInput, findings: Findings): boolean {
  if (input.analysis !== "steady") {
    for (const key of ["tension", "flattening"] as const) {
      if (input[key]) findings.error([key], "applies only to a steady analysis; add analysis: steady");
    }
    return true;
  }
  const refused = [
    input.stages && { key: "stages", cause: "a steady analysis solves one pass; give each its own case" },
    input.machine && { key: "machine", cause: "a steady analysis needs a constant speed; give the die a velocity" },
    input.release && { key: "release", cause: "a steady analysis has no finished part to release" },
    isElastic(input.solver) && {
      key: "solver.formulation",
      cause: `a steady analysis is rigid-plastic; ${input.solver.formulation} needs an incremental one`,
    },
    input.geometry === "plane-stress" && {
      key: "geometry",
      cause: "a steady analysis is plane-strain or axisymmetric, not plane-stress",
    },
  ].flatMap((refusal) => refusal || []);
  for (const { key, cause } of refused) findings.error(key.split("."), cause);
  const idle = {
    stop: input.stop,
    steps: input.steps,
    remesh: input.remesh !== true || undefined,
    "workpiece.mesh.refine": input.workpiece.mesh?.refine,
  };
  for (const [key, given] of Object.entries(idle)) {
    if (given !== undefined) findings.note(key.split("."), "is not used by a steady analysis");
  }
  if (input.output.track?.size)
    findings.note(
      ["output", "track"],
      "a steady analysis follows no point; each gives the values at the nearest place in the mesh",
    );
  return refused.length === 0;
}

export function buildSteady({ analysis, tension = { front: 0, back: 0 }, flattening }: CaseInput): Steady | undefined {
  if (analysis !== "steady") return undefined;
  return { tension, flattening: flattening === true ? STEEL : flattening || undefined };
}

/** Whether a model that is otherwise sound has a steady flow, if it asks for one. */
export function checkSteadyFlow(model: Model, findings: Findings): void {
  const refusal = model.steady && steadyRefusal(model);
  if (refusal) findings.error(refusal.path, refusal.cause);
}
