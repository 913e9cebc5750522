import type { Die } from "../contact/die.js";
import { coulombFriction, frictionless, shearFriction, stickingFriction, type Friction } from "../contact/friction.js";
import { filletedProfile, ProfileError } from "../geometry/fillet.js";
import { boxAround, distance, lerp, type Point } from "../geometry/point.js";
import { deepestInside, encloses, segmentsOf, sideVote, signedDistance } from "../geometry/polygon.js";
import type { Profile, Shape } from "../geometry/shape.js";
import { pointOf, type Mesh } from "../mesh/mesh.js";
import { surfaceOf } from "../mesh/surface.js";
import { SAGITTA } from "./billet.js";
import { dieHeat } from "./die-heat.js";
import { readDieDrawing } from "./drawing.js";
import type { Findings, KeyPath } from "./error.js";
import type { DieInput } from "./schema/dies.js";
import { show } from "./wording.js";
import type { Workpiece } from "./workpiece.js";

/** A die as it is drawn, for a workpiece of this size. An open profile has no face yet. Undefined if it cannot be drawn. */
export function drawDie(
  name: string,
  input: DieInput,
  size: number,
  heated: boolean,
  findings: Findings,
): Die | undefined {
  const path = ["dies", name];
  const shape = shapeOf(input, size, path, findings);
  if (!shape) return undefined;

  if (shape.kind === "profile" && input.surfaceSpeed !== 0) {
    findings.error(
      [...path, "surfaceSpeed"],
      `only a circle can turn, but this profile is given ${show(input.surfaceSpeed)}`,
    );
  }
  const { velocity, surfaceSpeed, wear } = input;
  const heat = dieHeat(input, shape, heated, path, findings);
  const die = { name, shape, velocity, surfaceSpeed, friction: frictionOf(input), heat, wear };
  if (shape.kind === "circle" && die.surfaceSpeed !== 0 && die.friction === frictionless) {
    findings.warn([...path, "surfaceSpeed"], "a roll without friction cannot draw the workpiece in");
  }
  return die;
}

function shapeOf(input: DieInput, size: number, path: KeyPath, findings: Findings): Shape | undefined {
  if (input.file !== undefined) return readDieDrawing(input, size, path, findings);
  if (input.circle) return { kind: "circle", ...input.circle };
  try {
    return filletedProfile(input.profile!, SAGITTA * size);
  } catch (error) {
    if (!(error instanceof ProfileError)) throw error;
    findings.error([...path, "profile", ...(error.corner === undefined ? [] : [error.corner])], error.message);
    return undefined;
  }
}

function frictionOf({ friction }: DieInput): Friction {
  if (typeof friction === "string") return friction === "sticking" ? stickingFriction : frictionless;
  if (friction.shear) return shearFriction(friction.shear);
  return friction.coulomb ? coulombFriction(friction.coulomb) : frictionless;
}

/** The centres of the cells along the surface. They are clear of a die even where the surface touches it. */
function pointsUnderSurface(mesh: Mesh): Point[] {
  const { nodes, cell } = surfaceOf(mesh);
  return Array.from(nodes, (node) => {
    const [a, b, c, d] = [0, 1, 2, 3].map((k) => pointOf(mesh, mesh.cells[4 * cell[node] + k]));
    return lerp(lerp(a, b, 0.5), lerp(c, d, 0.5), 0.5);
  });
}

export function reversed(profile: Profile): Profile {
  return { ...profile, points: profile.points.toReversed() };
}

/** The die with its open profile directed so that the workpiece is on its right and the solid on its left. */
export function faceTowards(die: Die, key: string, workpiece: Workpiece, findings: Findings): Die {
  if (die.shape.kind === "circle") return die;
  const vote = sideVote(die.shape.points, pointsUnderSurface(workpiece.mesh));
  if (Math.abs(vote) < 0.2) {
    findings.error(
      ["dies", die.name, key],
      "both sides of this open profile look at the workpiece; close it to show where the solid is",
    );
  }
  return vote > 0 ? { ...die, shape: reversed(die.shape) } : die;
}

/** As `faceTowards`, for a profile that cuts into the workpiece: the metal is on the side of the mirror or the axis. */
export function faceTowardsMiddle(
  die: Die,
  key: string,
  { mesh, planes, tolerance }: Workpiece,
  findings: Findings,
): Die {
  if (die.shape.kind === "circle") return die;
  const middle = Array.from(surfaceOf(mesh).nodes, (node) => pointOf(mesh, node)).filter((point) =>
    planes.some(({ axis, at }) => Math.abs(point[axis] - at) <= tolerance),
  );
  const vote = sideVote(die.shape.points, middle);
  if (Math.abs(vote) < 0.9) {
    findings.error(
      ["dies", die.name, key],
      "this open profile cuts the workpiece; close it to show where the solid is, or end the workpiece before it",
    );
  }
  return vote > 0 ? { ...die, shape: reversed(die.shape) } : die;
}

/** Whether a die's surface passes through the workpiece. */
export function cutsInto(shape: Shape, { mesh, outline, tolerance }: Workpiece): boolean {
  if (shape.kind === "profile") return deepestInside(outline, segmentsOf(shape.points, shape.closed)).depth > tolerance;
  const outside = (point: Point): boolean => distance(point, shape.center) > shape.radius;
  return shape.radius - signedDistance(outline, shape.center) > tolerance && pointsUnderSurface(mesh).some(outside);
}

/** Whether the die starts outside the workpiece. `key` is the one that gives its shape in the case. */
export function checkClear({ name, shape }: Die, key: string, workpiece: Workpiece, findings: Findings): boolean {
  const overlap = overlapOf(shape, workpiece);
  if (overlap) findings.error(["dies", name, key], overlap);
  return !overlap;
}

function overlapOf(shape: Shape, { mesh, outline, tolerance }: Workpiece): string | undefined {
  const inside = (depth: number): string =>
    `the die starts ${show(Number(depth.toPrecision(3)))} mm inside the workpiece`;
  if (shape.kind === "circle") {
    const depth = shape.radius - signedDistance(outline, shape.center);
    return depth > tolerance ? inside(depth) : undefined;
  }
  const segments = segmentsOf(shape.points, shape.closed);
  const { depth, at } = deepestInside(outline, segments);
  if (depth > tolerance) return `${inside(depth)}, at ${show(at)}`;
  // No side of the die enters the workpiece, so any one point tells whether all of it lies in the die.
  return shape.closed && encloses(segments, pointsUnderSurface(mesh)[0])
    ? "the workpiece starts wholly inside the die; a closed profile outlines the solid, not the cavity"
    : undefined;
}

/** A die clear of the axis can stand for a ring of segments or rolls, which may close in or turn. One on the axis cannot. */
export function checkRevolved(
  { shape, velocity, surfaceSpeed }: Die,
  path: KeyPath,
  motion: KeyPath,
  findings: Findings,
): void {
  const innermost = shape.kind === "circle" ? shape.center[0] - shape.radius : boxAround(shape.points).min[0];
  if (velocity[0] !== 0) {
    if (innermost <= 0)
      findings.error(motion, `a die that reaches the axis cannot move radially, got vx = ${show(velocity[0])}`);
    else findings.warn(motion, "x is the radius, so this die is a ring that changes its diameter");
  }
  if (surfaceSpeed !== 0 && shape.kind === "circle") {
    const place = [...path, "surfaceSpeed"];
    if (innermost <= 0) findings.error(place, `a circle that reaches the axis cannot turn, got ${show(surfaceSpeed)}`);
    else findings.warn(place, "in an axisymmetric model this roll is a ring all round the workpiece");
  }
}
