import { faceOf } from "../../contact/face.js";
import { crossingsOf } from "../../geometry/weld.js";
import { pointOf } from "../../mesh/mesh.js";
import { cellShapes } from "../../mesh/quality.js";
import { edgeLength, ringsOf, surfaceOf } from "../../mesh/surface.js";
import { lerp } from "../../geometry/point.js";
import type { Model } from "../model.js";
import type { State } from "../state.js";
import { cornerSizes } from "./die-corners.js";
import { resolutionOf } from "./resolution.js";

/** Why a mesh no longer serves. */
export type Need = "folded" | "cut" | "distorted" | "coarse" | "forced";

/**
 * The worst shapes allowed, and how much deeper than usual a die may cut. A mesh that the user laid out is kept longer,
 * since its cells are usually aligned with the flow and bear stretching well.
 */
const LIMITS = {
  generated: { taper: 0.3, skew: 0.25, compactness: 0.18, common: 0.4, cut: 1 },
  given: { taper: 0.15, skew: 0.1, compactness: 0.05, common: 0.1, cut: 1.5 },
};
/** The part of the cells that may be less compact than `common`. */
const FEW = 0.06;
/** An edge at a die's corner may be this many times the size that it should have, and a mesh lasts at least some steps. */
const COARSE = { ratio: 2.5, steps: 4 };

export function remeshNeed(model: Model, state: State, velocity: Float64Array): Need | undefined {
  const { automatic, every, given } = model.meshing;
  if (!automatic) return undefined;
  const own = given && state.remeshes === 0;
  const limits = own ? LIMITS.given : LIMITS.generated;
  const age = state.step - state.meshed.step;
  if (hasFolded(state)) return "folded";
  if (age > 0 && deepestCut(model, state) > limits.cut * resolutionOf(model, state).cut) return "cut";
  if (age > 0 && isDistorted(state, limits)) return "distorted";
  if (every && age >= every) return "forced";
  if (own || (age < COARSE.steps && state.remeshes > 0)) return undefined;
  const coarse = cornerSizes(model, state, velocity, 1).some(
    ({ edge, size }) => edgeLength(state.mesh, edge) > COARSE.ratio * size,
  );
  return coarse ? "coarse" : undefined;
}

export function hasFolded({ mesh }: State): boolean {
  return crossingsOf(ringsOf(mesh)).length > 0;
}

/** How far the dies reach into the mesh between its nodes. */
export function deepestCut({ dies }: Model, { mesh, dieTravel }: State): number {
  const { nodes, next } = surfaceOf(mesh);
  let deepest = 0;
  dies.forEach(({ shape }, d) => {
    const face = faceOf(shape);
    for (const node of nodes) {
      const length = edgeLength(mesh, node);
      for (const along of [0.5, 0.25, 0.75]) {
        const [x, y] = lerp(pointOf(mesh, node), pointOf(mesh, next[node]), along);
        const tangent = face.tangent(x - dieTravel[d][0], y - dieTravel[d][1], length / 2);
        if (!tangent) break;
        deepest = Math.max(deepest, -tangent.gap);
      }
    }
  });
  return deepest;
}

/** A cell that was made poor, as at an acute tip, must also have lost half of what it had. */
function isDistorted({ mesh, meshed }: State, limits: typeof LIMITS.given): boolean {
  const now = cellShapes(mesh);
  const born = cellShapes({ points: meshed.points, cells: mesh.cells });
  const worse = (measure: keyof typeof now, limit: number): number => countWorse(now[measure], born[measure], limit);
  return (
    worse("taper", limits.taper) + worse("skew", limits.skew) + worse("compactness", limits.compactness) > 0 ||
    worse("compactness", limits.common) > FEW * now.skew.length
  );
}

function countWorse(now: Float64Array, born: Float64Array, limit: number): number {
  let count = 0;
  for (let cell = 0; cell < now.length; cell++) if (now[cell] < limit && now[cell] < born[cell] / 2) count++;
  return count;
}
