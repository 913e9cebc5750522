import { Chain } from "../../geometry/chain.js";
import type { Point } from "../../geometry/point.js";
import { segmentsOf, type Segment } from "../../geometry/polygon.js";
import { pointOf } from "../../mesh/mesh.js";
import { widthAt } from "../../mesh/section.js";
import { surfaceOf } from "../../mesh/surface.js";
import type { Line } from "../step.js";
import type { SetUp } from "./set-up.js";

/** The contact stresses at the stations of a die as drawn. They vary linearly between stations. */
export interface Tractions {
  readonly stations: readonly Point[];
  readonly pressure: Float64Array;
  readonly friction: Float64Array;
}

const GAUSS = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

export function tractionsOf({ points, pointData }: Line, [dx, dy]: Point): Tractions {
  return {
    stations: Array.from({ length: points.length / 2 }, (_, i) => [points[2 * i] - dx, points[2 * i + 1] - dy]),
    pressure: pointData.contactPressure.values,
    friction: pointData.frictionStress.values,
  };
}

export function loadedParts({ stations, pressure }: Tractions): Segment[] {
  return segmentsOf(stations, false).filter((_, i) => pressure[i] > 0 || pressure[i + 1] > 0);
}

/** Integrates the tractions exactly over the stretch of outline that each edge stands for, which keeps their resultant. */
export function nodalForces({ problem, exposed }: SetUp, { stations, pressure, friction }: Tractions): Float64Array {
  const { mesh, section } = problem;
  const { next, cell } = surfaceOf(mesh);
  const chain = new Chain(stations.slice(0, -1), true);
  const { arc, lengths, tx, ty, count } = chain;
  const perimeter = arc[count];
  const force = new Float64Array(mesh.points.length);
  for (const edge of exposed) {
    const [from, to] = [edge, next[edge]].map((node) => chain.nearest(...pointOf(mesh, node))!);
    const start = from.along * lengths[from.segment];
    const span = (arc[to.segment] + to.along * lengths[to.segment] - arc[from.segment] - start + perimeter) % perimeter;
    // `offset` is where segment i starts, measured from the start of the edge.
    for (let i = from.segment, offset = -start; offset < span; offset += lengths[i], i = (i + 1) % count) {
      const [low, high] = [Math.max(offset, 0), Math.min(offset + lengths[i], span)];
      for (const part of GAUSS) {
        const s = low + part * (high - low);
        const t = (s - offset) / lengths[i];
        const area = ((high - low) / 2) * widthAt(section, cell[edge], chain.x[i] + (s - offset) * tx[i]);
        const p = area * (pressure[i] + t * (pressure[i + 1] - pressure[i]));
        const f = area * (friction[i] + t * (friction[i + 1] - friction[i]));
        // The die lies to the left of its outline.
        [f * tx[i] - p * ty[i], f * ty[i] + p * tx[i]].forEach((value, k) => {
          force[2 * edge + k] += (1 - s / span) * value;
          force[2 * next[edge] + k] += (s / span) * value;
        });
      }
    }
  }
  return force;
}
