import type { Obstacle } from "../contact/contact.js";
import { planeFace } from "../contact/face.js";
import { frictionless } from "../contact/friction.js";
import type { Mesh } from "../mesh/mesh.js";
import type { Model } from "./model.js";

/** A plane of symmetry, or the axis: coordinate `axis` (0 is x) equals `level`. */
export interface MirrorPlane {
  readonly axis: 0 | 1;
  readonly level: number;
  /** +1 if the metal lies on the side of greater coordinates. */
  readonly side: number;
}

const known = new WeakMap<Model, readonly MirrorPlane[]>();

export function mirrorPlanes(model: Model): readonly MirrorPlane[] {
  let planes = known.get(model);
  if (!planes) known.set(model, (planes = findPlanes(model)));
  return planes;
}

function findPlanes({ geometry, mirror, mesh }: Model): MirrorPlane[] {
  const levels = [geometry === "axisymmetric" ? 0 : mirror.x, mirror.y];
  return ([0, 1] as const).flatMap((axis) => {
    const level = levels[axis];
    if (level === undefined) return [];
    const lead = mesh.points.reduce((total, value, i) => (i % 2 === axis ? total + value - level : total), 0);
    return [{ axis, level, side: Math.sign(lead) }];
  });
}

/** How many copies of the modelled part make up the real one. */
export function copies({ geometry, mirror }: Model): number {
  return (mirror.x === undefined || geometry === "axisymmetric" ? 1 : 2) * (mirror.y === undefined ? 1 : 2);
}

/** `size` is that of the workpiece. */
export function isOnPlane({ points }: Mesh, node: number, { axis, level }: MirrorPlane, size: number): boolean {
  return Math.abs(points[2 * node + axis] - level) <= 1e-6 * size;
}

/** Metal that reaches a plane of symmetry meets its mirror image there. */
export function planeObstacle({ axis, level, side }: MirrorPlane): Obstacle {
  const face = planeFace(axis === 0 ? side : 0, axis === 1 ? side : 0, side * level);
  return { face, travel: [0, 0], velocity: [0, 0], surfaceSpeed: 0, friction: frictionless };
}
