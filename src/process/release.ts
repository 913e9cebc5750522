import type { FlowSolver } from "../flow/solver.js";
import { boxAround } from "../geometry/point.js";
import { greatestPrincipal } from "../material/principal.js";
import { moved, pointOf, type Mesh } from "../mesh/mesh.js";
import { cellCentres } from "../mesh/moments.js";
import { ringsOf } from "../mesh/surface.js";
import { advance } from "./advance.js";
import { stressFields } from "./elasticity.js";
import { solveStep, type Setback } from "./increment.js";
import { mirrorPlanes } from "./mirrors.js";
import type { Model } from "./model.js";
import { standing } from "./rest.js";
import type { State } from "./state.js";
import type { Peak, Release, Size } from "./step.js";

/** Residual stresses are small beside the flow stress that a tolerance is measured by. */
const TOLERANCE = 1e-5;
/** The greatest change of temperature in one solve, K. */
const COOLING_STEP = 100;

/** The part at rest with nothing on it, at these temperatures. A flow law that creeps does so for one second. */
function relaxed(given: Model, state: State, solver: FlowSolver, temperature: Float64Array): State | Setback {
  const tolerance = Math.min(given.solver.tolerance, TOLERANCE);
  const model: Model = {
    ...given,
    heat: undefined,
    stop: { time: 1, kind: "time" },
    solver: { ...given.solver, tolerance },
  };
  const start = { ...state, heat: { ...state.heat, temperature, trend: undefined } };
  const increment = solveStep(model, start, solver, standing(model, start, solver, 1), 1, 1);
  if (typeof increment === "string") return increment;
  const { step, time, clock } = state;
  return { ...advance(model, start, increment), step, time, clock };
}

/** Takes the dies away. The second solve balances the stress on the shape that the first has found. */
export function sprungBack(model: Model, state: State, solver: FlowSolver): State | Setback {
  const first = relaxed(model, state, solver, state.heat.temperature);
  const free = typeof first === "string" ? first : relaxed(model, first, solver, state.heat.temperature);
  if (typeof free === "string") return free;
  return { ...free, springback: free.mesh.points.map((value, i) => value - state.mesh.points[i]) };
}

/** Brings every point to the final temperature in proportion, as slow cooling would. */
export function cooled(model: Model, state: State, solver: FlowSolver): State | Setback {
  const { temperature } = state.heat;
  const target = model.release?.coolTo;
  const fall =
    target === undefined ? 0 : temperature.reduce((most, value) => Math.max(most, Math.abs(value - target)), 0);
  const steps = Math.ceil(fall / COOLING_STEP);
  let reached: State | Setback = state;
  for (let k = 1; k <= steps + 1 && typeof reached !== "string"; k++) {
    const left = steps && Math.max(1 - k / steps, 0);
    const now = target === undefined ? temperature : temperature.map((value) => target + left * (value - target));
    reached = relaxed(model, reached, solver, now);
  }
  return reached;
}

/** What a release stage has left. */
export function releaseOf(model: Model, { mesh, held, springback }: State): Release | undefined {
  if (!held || !springback) return undefined;
  const sprung = moved(model.mesh, springback, 1);
  const moves = springback
    .subarray(springback.length / 2)
    .map((_, i) => Math.hypot(springback[2 * i], springback[2 * i + 1]));
  const { stress, effectiveStress } = stressFields(held);
  const centres = { ...mesh, points: cellCentres(mesh) };
  const tension = (of: Float64Array): Peak =>
    peakOf(
      effectiveStress.map((_, cell) => greatestPrincipal(of, 6 * cell)),
      centres,
    );
  const compression = tension(stress.map((value) => -value));
  return {
    loaded: sizeOf(model, model.mesh),
    released: sizeOf(model, sprung),
    final: sizeOf(model, mesh),
    springback: peakOf(moves, sprung),
    residualStress: {
      effective: peakOf(effectiveStress, centres),
      tension: tension(stress),
      compression: { ...compression, value: -compression.value },
    },
  };
}

function peakOf(values: Float64Array, places: Mesh): Peak {
  const index = values.reduce((best, value, i) => (value > values[best] ? i : best), 0);
  return { value: values[index], at: pointOf(places, index) };
}

function sizeOf(model: Model, mesh: Mesh): Size {
  const { min, max } = boxAround(ringsOf(mesh).flat());
  const [width, height] = [0, 1].map((axis) => {
    const level = mirrorPlanes(model).find((plane) => plane.axis === axis)?.level;
    return level === undefined ? max[axis] - min[axis] : 2 * Math.max(max[axis] - level, level - min[axis]);
  });
  return { width, height, ...(model.geometry === "axisymmetric" && min[0] > 1e-6 * width && { bore: 2 * min[0] }) };
}
