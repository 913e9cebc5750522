import { boxAround, distance, lerp, type Point } from "../../geometry/point.js";
import { segmentsOf } from "../../geometry/polygon.js";
import { boundsOf, selects } from "../../geometry/span.js";
import type { Loop } from "../../mesh/outline.js";
import { clipped } from "../heat/die-mesh.js";
import { mirrorPlanes, type MirrorPlane } from "../mirrors.js";
import type { Model } from "../model.js";
import { rounded } from "../wording.js";
import type { DieStressFault, DieStressSpec } from "./spec.js";

/** The section of a shrink ring. */
export interface Seat {
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
}

/** The modelled part of a die as drawn, with a point pinned wherever a support or a ring ends. */
export interface DieOutline {
  readonly loops: readonly Loop[];
  readonly seats: readonly Seat[];
  readonly planes: readonly MirrorPlane[];
  /** Lengths that differ by less are equal. */
  readonly slack: number;
}

export function outlineOf(model: Model, index: number, spec: DieStressSpec): DieOutline | DieStressFault {
  const { name, shape, velocity } = model.dies[index];
  if (shape.kind !== "profile" || !shape.closed) {
    const kind = shape.kind === "circle" ? "a circle" : "an open profile";
    return { path: [], cause: `die "${name}" is ${kind}; die stress needs a profile that ends at its first point` };
  }
  const revolved = model.geometry === "axisymmetric";
  // A die that moves towards a mirror is not of a piece with its image.
  const planes = mirrorPlanes(model).filter(({ axis }) => (revolved && axis === 0) || !velocity[axis]);
  const { min, max } = boxAround(shape.points);
  const slack = 1e-6 * distance(min, max);
  let pieces = [shape.points];
  for (const plane of planes) pieces = pieces.flatMap((piece) => clipped(piece, plane, slack));
  if (pieces.length === 0) return { path: [], cause: `die "${name}" lies wholly beyond the axis or a mirror` };
  if (spec.rings?.length && !revolved)
    return { path: ["rings"], cause: `the shrink rings of die "${name}" need an axisymmetric model` };
  const seats = seatsOf(name, pieces, spec, planes, slack);
  if ("cause" in seats) return seats;

  const levels = (["x", "y"] as const).map((key) =>
    [...spec.supports.flatMap(({ where }) => boundsOf(where[key])), ...seats.flatMap((seat) => seat[key])].filter(
      Number.isFinite,
    ),
  );
  const matters = (point: Point): boolean =>
    levels.some((list, axis) => list.some((level) => Math.abs(point[axis] - level) <= slack)) &&
    (spec.supports.some((support) => selects(support.where, point, slack)) || point[0] >= seats[0]?.x[0] - slack);
  const loops = pieces.map((piece) => {
    const points = segmentsOf(piece, true).flatMap(([a, b]) => {
      const parts = levels.flatMap((list, axis) => list.map((level) => (level - a[axis]) / (b[axis] - a[axis])));
      const gap = slack / distance(a, b);
      const inside = parts.filter((t) => t > gap && t < 1 - gap).sort((s, t) => s - t);
      const cuts = inside.filter((t, i) => i === 0 || t - inside[i - 1] > gap).map((t) => lerp(a, b, t));
      return [a, ...cuts.filter(matters)];
    });
    return { points, pinned: points.flatMap((point, i) => (matters(point) ? [i] : [])) };
  });
  return { loops, seats, planes, slack };
}

function seatsOf(
  name: string,
  pieces: readonly (readonly Point[])[],
  { rings = [] }: DieStressSpec,
  planes: readonly MirrorPlane[],
  slack: number,
): Seat[] | DieStressFault {
  let radius = boxAround(pieces.flat()).max[0];
  let faces: (readonly [number, number])[] = [];
  const sides = pieces.flatMap((piece) => segmentsOf(piece, true));
  const outermost = sides.filter(([a, b]) => Math.min(a[0], b[0]) >= radius - slack && b[1] > a[1]);
  for (const [a, b] of outermost.sort(([p], [q]) => p[1] - q[1])) {
    const joins = faces.length > 0 && a[1] <= faces[faces.length - 1][1] + slack;
    faces.push([joins ? faces.pop()![0] : a[1], b[1]]);
  }
  const mirror = planes.find(({ axis }) => axis === 1);
  const modelled = (y: number): number => (mirror && mirror.side * (y - mirror.level) < 0 ? mirror.level : y);

  const seats: Seat[] = [];
  for (const [i, ring] of rings.entries()) {
    const fault = (cause: string, ...key: string[]): DieStressFault => ({
      path: ["rings", i, ...key],
      cause: `ring ${i + 1} of die "${name}" does not fit: ${cause}`,
    });
    const bore = `radius ${rounded(radius)}`;
    if (faces.length === 0) return fault(`the die has no cylindrical face at its greatest ${bore}`);
    if (!(ring.outerRadius > radius + slack))
      return fault(`its outer radius ${rounded(ring.outerRadius)} is not beyond its bore, of ${bore}`, "outerRadius");
    if (!(ring.interference >= 0 && ring.interference < 0.1 * radius))
      return fault(`the interference must be from 0 to 5 % of the diameter ${rounded(2 * radius)}`, "interference");
    const heights = faces.map(([low, high]) => `from y = ${rounded(low)} to ${rounded(high)}`).join(" and ");
    if (!ring.y && faces.length > 1) return fault(`the faces at ${bore} run ${heights}; give y to choose one`);
    const [low, high] = ring.y?.map(modelled) ?? faces[0];
    if (!(high - low > slack && faces.some((face) => low >= face[0] - slack && high <= face[1] + slack)))
      return fault(`y must be a range on the face at ${bore}, which runs ${heights}`, "y");
    seats.push({ x: [radius, ring.outerRadius], y: [low, high] });
    [radius, faces] = [ring.outerRadius, [[low, high]]];
  }
  return seats;
}
