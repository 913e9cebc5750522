import type { Die } from "../contact/die.js";
import type { Point } from "../geometry/point.js";
import type { Segment } from "../geometry/polygon.js";
import type { Shape } from "../geometry/shape.js";
import { travelToContact } from "./approach.js";
import { reversed } from "./dies.js";
import type { Findings } from "./error.js";
import { halfPlanesOf, sidesOf } from "./gap.js";
import { shiftedWorkpiece, type Workpiece } from "./workpiece.js";

/** A die, with what positioning needs to know of it. */
export interface Tool {
  readonly die: Die;
  /** Which way it comes to the piece: its velocity or, for a kept die at rest, its last. Zero for one that never moved. */
  readonly approach: Point;
  /** Whether it is known which side of its outline is solid. */
  readonly faced: boolean;
}

export interface Positioned {
  readonly tools: readonly Tool[];
  readonly workpiece: Workpiece;
  readonly shift: Point;
}

const DOWN: Point = [0, -1];

const moves = ({ approach }: Tool): boolean => approach[0] !== 0 || approach[1] !== 0;
// Adding zero turns -0 into 0.
const scaled = ([x, y]: Point, factor: number): Point => [x * factor + 0, y * factor + 0];
const unit = (vector: Point): Point => scaled(vector, 1 / Math.hypot(...vector));

/** Rests the piece on the dies that stand still, then brings the others to first contact. */
export function position(
  given: readonly Tool[],
  feed: Point | undefined,
  received: Workpiece,
  findings: Findings,
): Positioned {
  const tools = [...given];
  const { tolerance } = received;
  /** How far these tools can come along a direction before one of them touches the outline. */
  const reach = (group: readonly number[], direction: Point, outline: readonly Segment[]): number => {
    for (const i of group) tools[i] = facedAlong(tools[i], direction, outline, tolerance);
    return Math.min(...group.map((i) => travelToContact(sidesOf(tools[i].die.shape), outline, direction, tolerance)));
  };

  const ram = tools.find(moves)?.approach;
  const direction = unit(ram ?? feed ?? DOWN);
  let shift: Point = [0, 0];
  if (!halfPlanesOf(received).some(({ axis }) => direction[axis] !== 0)) {
    // A roll stops a piece that is fed to it, but is no table to lay one on.
    const bears = (tool: Tool): boolean => !moves(tool) && (tool.die.surfaceSpeed === 0 || (!ram && !!feed));
    const supports = [...tools.keys()].filter((i) => bears(tools[i]));
    const fall = reach(supports, scaled(direction, -1), received.outline);
    if (Number.isFinite(fall)) shift = scaled(direction, fall);
  }
  const workpiece = shiftedWorkpiece(received, shift);

  const ways = given.map(({ approach }) => approach.join());
  for (const [first, tool] of given.entries()) {
    if (!moves(tool) || ways.indexOf(ways[first]) < first) continue;
    const group = [...ways.keys()].filter((i) => ways[i] === ways[first]);
    const travel = reach(group, unit(tool.approach), workpiece.outline);
    if (!Number.isFinite(travel)) {
      findings.warn(["dies", tool.die.name], "passes beside the workpiece, so it starts where it is drawn");
      continue;
    }
    for (const i of group) {
      const { die } = tools[i];
      tools[i] = { ...tools[i], die: { ...die, shape: shifted(die.shape, scaled(unit(tool.approach), travel)) } };
    }
  }
  return { tools, workpiece, shift };
}

/**
 * The face of an open profile is the side that would touch first. One that misses the piece still looks ahead if it is
 * more of a face than a wall; a wall's side is left to be told from where the piece ends up.
 */
function facedAlong(tool: Tool, direction: Point, outline: readonly Segment[], tolerance: number): Tool {
  const { shape } = tool.die;
  if (tool.faced || shape.kind === "circle") return tool;
  const other = reversed(shape);
  const [own, opposite] = [shape, other].map((way) => travelToContact(sidesOf(way), outline, direction, tolerance));
  const [start, end] = [shape.points[0], shape.points.at(-1)!];
  const [x, y] = [end[0] - start[0], end[1] - start[1]];
  const [across, along] = [y * direction[0] - x * direction[1], x * direction[0] + y * direction[1]];
  if (own === Infinity && opposite === Infinity && Math.abs(across) <= Math.abs(along)) return tool;
  const right = Math.abs(own - opposite) > tolerance ? own < opposite : across > 0;
  return { ...tool, die: { ...tool.die, shape: right ? shape : other }, faced: true };
}

function shifted(shape: Shape, [dx, dy]: Point): Shape {
  const move = ([x, y]: Point): Point => [x + dx, y + dy];
  return shape.kind === "circle"
    ? { ...shape, center: move(shape.center) }
    : { ...shape, points: shape.points.map(move) };
}
