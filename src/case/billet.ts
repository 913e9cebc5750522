import { filletedProfile, ProfileError, type Corner } from "../geometry/fillet.js";
import { boxAround, distance, type Point } from "../geometry/point.js";
import { distanceToSegment, encloses, crossing, segmentsOf, type Segment } from "../geometry/polygon.js";
import type { Findings, KeyPath } from "./error.js";
import type { WorkpieceInput } from "./schema/workpiece.js";

/** How far the chords of a fillet may lie from its arc, relative to the workpiece's size. */
export const SAGITTA = 2e-5;
/** Loops closer than this part of the workpiece's size touch. */
const TOUCHING = 1e-6;

/**
 * The workpiece as drawn: its outline, then its holes, each with the metal on its left. `filed` are the loops of its
 * drawing, if it has one. Undefined if it cannot be drawn.
 */
export function drawBillet(
  { rectangle, outline, holes = [] }: WorkpieceInput,
  filed: readonly Point[][],
  findings: Findings,
): Point[][] | undefined {
  const given = rectangle ? [cornersOf(rectangle)] : filed;
  const { min, max } = boxAround((outline ?? given[0]).map(([x, y]): Point => [x, y]));
  const size = Math.max(max[0] - min[0], max[1] - min[1]);
  const loops = [
    ...(outline ? [closedLoop(outline, size, ["workpiece", "outline"], findings)] : given),
    ...holes.map((hole, i) => closedLoop(hole, size, ["workpiece", "holes", i], findings)?.reverse()),
  ];
  if (!loops.every((loop) => loop !== undefined)) return undefined;

  const sides = loops.map((loop) => segmentsOf(loop, true));
  const first = loops.length - holes.length;
  const faults = holes.map((_, i) => faultOfHole(sides[first + i], sides.slice(0, first + i), first, TOUCHING * size));
  faults.forEach((fault, i) => fault && findings.error(["workpiece", "holes", i], fault));
  return faults.some((fault) => fault) ? undefined : loops;
}

function cornersOf({ x, y }: NonNullable<WorkpieceInput["rectangle"]>): Point[] {
  return [
    [x[0], y[0]],
    [x[1], y[0]],
    [x[1], y[1]],
    [x[0], y[1]],
  ];
}

/** Counter-clockwise. */
function closedLoop(corners: readonly Corner[], size: number, path: KeyPath, findings: Findings): Point[] | undefined {
  try {
    return [...filletedProfile([...corners, [corners[0][0], corners[0][1]]], SAGITTA * size).points];
  } catch (error) {
    if (!(error instanceof ProfileError)) throw error;
    findings.error(error.corner === undefined ? path : [...path, error.corner], error.message);
    return undefined;
  }
}

/** The first `given` loops are not among the case's `holes`. */
function faultOfHole(
  hole: Segment[],
  [outline, ...earlier]: Segment[][],
  given: number,
  gap: number,
): string | undefined {
  if (meet(hole, outline, gap)) return "this hole meets the outline; draw a notch as a part of the outline";
  if (!encloses(outline, hole[0][0])) return "this hole lies outside the workpiece";
  const other = earlier.findIndex(
    (sides) => meet(hole, sides, gap) || encloses(sides, hole[0][0]) || encloses(hole, sides[0][0]),
  );
  if (other < 0) return undefined;
  const index = other + 1 - given;
  return `this hole overlaps or touches ${index < 0 ? "one in the drawing" : `holes[${index}]`}`;
}

function meet(first: readonly Segment[], second: readonly Segment[], gap: number): boolean {
  return first.some((s) =>
    second.some(
      (t) =>
        distance(s[0], t[0]) <= distance(...s) + distance(...t) + gap &&
        (crossing(s, t) !== undefined || distanceToSegment(s[0], t) <= gap || distanceToSegment(t[0], s) <= gap),
    ),
  );
}
