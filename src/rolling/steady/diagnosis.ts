import type { FlowProblem } from "../../flow/problem.js";
import { flowStress } from "../../material/flow-law.js";
import type { Model, Tension } from "../../process/model.js";
import { rounded } from "../../process/wording.js";
import { PLANE_STRAIN } from "../slab/arc.js";
import { isRoll } from "./course.js";
import type { Grid } from "./grid.js";

export const UNSETTLED = "the free surface and the hardening do not settle; run the case incrementally";
const NO_BITE =
  "there is no bite and no neutral point: the rolls skid, since friction cannot draw the strip in. " +
  "Raise the friction, or lower the draught or the back tension";
const PULLED_THROUGH =
  "there is no neutral point: the front tension pulls the strip through faster than the rolls turn. Lower it";

/** Why a converged flow is not one through the dies, if it is not. */
export function whyNoFlow(model: Model, grid: Grid, psi: Float64Array, { contacts }: FlowProblem): string | undefined {
  const { inlet, outlet } = grid.channel.course;
  if (inlet.speed === undefined && outlet.speed === undefined) {
    const leads = contacts
      .filter(({ active, obstacle }) => active && isRoll(model.dies[obstacle]))
      .map(({ slip, surfaceVelocity }) => slip / surfaceVelocity);
    if (leads.every((lead) => lead < -1e-3)) return NO_BITE;
    if (leads.every((lead) => lead > 1e-3)) return PULLED_THROUGH;
  }
  const passed = psi[psi.length - 1] / psi[grid.rows];
  if (passed > 0.5 && passed < 2) return undefined;
  if (inlet.speed === undefined && outlet.speed === undefined) return UNSETTLED;
  return inlet.speed === undefined
    ? "the product cannot carry the pull: it stretches instead of drawing more metal in. Lower the reduction, the friction or the back tension"
    : "the piece upsets before the die instead of passing through it. Give it a container, or lower the reduction";
}

/** The likely reason why the flow has no solution. */
export function whyUnsolved(model: Model, grid: Grid, problem: FlowProblem, tension: Tension): string {
  const { strain, temperature, scales, law } = problem;
  const factor = model.geometry === "axisymmetric" ? 1 : PLANE_STRAIN;
  for (const [end, cell] of [
    ["back", 0],
    ["front", strain.length - grid.rows],
  ] as const) {
    const strength = factor * flowStress(law, strain[cell], 1e-3 * scales.rate, temperature[cell]).stress;
    if (Math.abs(tension[end]) > 0.98 * strength)
      return `the ${end} tension of ${rounded(tension[end])} MPa is more than the metal can carry, ${rounded(strength)} MPa`;
  }
  return model.dies.some(isRoll)
    ? "the flow does not converge, which suggests that there is no neutral point. Check the friction and the tensions"
    : "the flow does not converge";
}
