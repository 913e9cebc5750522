import type { FlowProblem } from "../flow/problem.js";
import { boxAround, type Point } from "../geometry/point.js";
import { boxOfShape } from "../geometry/shape.js";
import { pointOf } from "../mesh/mesh.js";
import { addPressure } from "./conditions.js";
import type { Model } from "./model.js";
import { sizeOf, type State } from "./state.js";
import type { Load } from "./step.js";

/** fx, fy and the torque on the modelled part of a die or boundary. */
export type Resultant = readonly [fx: number, fy: number, torque: number];

/** What the workpiece does to each die, then to each boundary. `residual` holds the forces at prescribed velocities. */
export function resultants(
  model: Model,
  state: State,
  problem: FlowProblem,
  residual: Float64Array,
  heldBy: Int32Array,
): Resultant[] {
  const { mesh, section, contacts, lead } = problem;
  const total = (pivot: Point, forces: (readonly [node: number, fx: number, fy: number])[]): Resultant =>
    forces.reduce<Resultant>(
      ([fx, fy, torque], [node, x, y]) => {
        const [px, py] = pointOf(mesh, node);
        return [fx - x, fy - y, torque - (px - pivot[0]) * y + (py - pivot[1]) * x];
      },
      [0, 0, 0],
    );

  const onDies = model.dies.map(({ shape, velocity }, d) => {
    const [x, y] = shape.kind === "circle" ? shape.center : [0, 0];
    const [dx, dy] = state.dieTravel[d];
    return total(
      [x + dx + lead * velocity[0], y + dy + lead * velocity[1]],
      contacts
        .filter(({ obstacle, active }) => active && obstacle === d)
        .map(({ node, nx, ny, normalForce: n, frictionForce: t }) => [node, n * nx - t * ny, n * ny + t * nx]),
    );
  });
  const onBoundaries = model.boundaries.map(({ pressure }, b) => {
    const force = residual.map((value, i) => (heldBy[i] === b ? value : 0));
    addPressure(mesh, section, state.boundaryNodes[b], pressure, force);
    return total(
      [0, 0],
      state.boundaryNodes[b].map((node) => [node, force[2 * node], force[2 * node + 1]]),
    );
  });
  return [...onDies, ...onBoundaries];
}

/** Turns resultants into loads on the real dies and boundaries. */
export function realLoads(model: Model, forces: readonly Resultant[]): Load[] {
  const revolved = model.geometry === "axisymmetric";
  const slack = 1e-6 * sizeOf(model.mesh);
  const parts = [
    ...model.dies.map((die) => ({ ...die, box: boxOfShape(die.shape), pressure: 0 })),
    ...model.boundaries.map((boundary) => ({
      ...boundary,
      box: boxAround(boundary.nodes.map((node) => pointOf(model.mesh, node))),
    })),
  ];
  return parts.map(({ name, box, velocity }, i) => {
    // One that moves towards a plane cannot be of a piece with its mirror image.
    const reaches = (axis: number, level: number | undefined): boolean =>
      level !== undefined && !velocity[axis] && box.min[axis] <= level + slack && box.max[axis] >= level - slack;
    let [fx, fy, torque] = forces[i];
    if (!revolved && reaches(0, model.mirror.x)) [fx, fy, torque] = [0, 2 * fy, 0];
    if (reaches(1, model.mirror.y)) [fx, fy, torque] = [2 * fx, 0, 0];
    if (!revolved) return { name, fx, fy, load: Math.hypot(fx, fy), torque };
    // Radial forces cancel round the axis, so they are a load only on something that is driven radially.
    return { name, fx, fy, load: velocity[0] ? Math.hypot(fx, fy) : Math.abs(fy), torque: 0 };
  });
}
