import type { Die } from "../../contact/die.js";
import type { Point } from "../../geometry/point.js";
import { segmentsOf, type Segment } from "../../geometry/polygon.js";
import { boxOfShape } from "../../geometry/shape.js";
import type { Course } from "./course.js";

/** The lower and the upper side of the metal. */
export const SIDES = [0, 1] as const;
export type Side = (typeof SIDES)[number];
/** The direction in t that leads out of the metal. */
export const OUTWARD = [-1, 1] as const;

/** A die's outline in the frame of the flow. */
interface Tool {
  readonly die: number;
  readonly segments: readonly Segment[];
  readonly circle?: { readonly center: Point; readonly radius: number };
}

export interface Wall {
  readonly die: number;
  readonly level: number;
}

/** A place along the flow where a wall turns, by an angle in radians. */
export interface Bend {
  readonly u: number;
  readonly turn: number;
}

/** A billet that is pushed fills a container this much wider than itself. */
const CLEARANCE = 0.15;

/**
 * The space between the dies. It is crossed by columns s = u + lean·(t − spine), which lean forwards at a wall: hardly
 * at a gentle one, and by 45° at a square one. So even the face of a square die has one level t for each u.
 */
export class Channel {
  /** The levels of the two sides where the metal enters. */
  readonly entry: readonly [number, number];
  readonly thickness: number;
  readonly lean: number;
  readonly slack: number;
  /** The narrowest level that each side's dies reach, or that of the entry. */
  readonly throat: readonly number[];
  private readonly tools: readonly (readonly Tool[])[];
  private readonly spine: number;
  /** For each side, the direction in t in which a column leans forwards. */
  private readonly tilt: readonly number[];

  constructor(
    dies: readonly Die[],
    readonly course: Course,
  ) {
    const { min, max } = course.piece;
    this.tools = SIDES.map((side) => toolsOn(side, dies, course));
    this.slack = 1e-6 * (max[1] - min[1]);
    [this.spine, this.tilt] = [0, OUTWARD];
    const filled = (side: Side, drawn: number): number => {
      const wall = course.inlet.speed === undefined ? undefined : this.wall(side, min[0] + this.slack, 0);
      return wall && Math.abs(wall.level - drawn) < CLEARANCE * (max[1] - min[1]) ? wall.level : drawn;
    };
    this.entry = this.centred(max[1] - min[1]) ?? [filled(0, min[1]), filled(1, max[1])];
    this.thickness = this.entry[1] - this.entry[0];
    this.throat = SIDES.map((side) =>
      this.corners(side).reduce((a, [, t]) => (OUTWARD[side] * (a - t) > this.slack ? t : a), this.entry[side]),
    );
    const [lower, upper] = SIDES.map((side) => this.narrows(side));
    this.spine = lower && upper ? (this.throat[0] + this.throat[1]) / 2 : this.entry[upper ? 0 : 1];
    this.tilt = lower && upper ? OUTWARD : upper ? [1, 1] : [-1, -1];
    const steepest = Math.max(...SIDES.map((side) => this.steepest(side)));
    this.lean = Math.tan(steepest ** 1.5 / Math.sqrt(2 * Math.PI));
  }

  /** By how much the dies close in, both sides together. */
  get draught(): number {
    return this.thickness - (this.throat[1] - this.throat[0]);
  }

  narrows(side: Side): boolean {
    return this.throat[side] !== this.entry[side];
  }

  /** Whether a side has neither a mirror nor any wall. */
  isOpen(side: Side): boolean {
    return !this.course.mirrored[side] && this.corners(side).length === 0;
  }

  /** How far ahead of its u a column of lean 1 is at a level. */
  ahead(t: number): number {
    return this.tilt[t > this.spine ? 1 : 0] * (t - this.spine);
  }

  /** Where a line from a point of a side, with a slope dt/ds, meets a column. */
  levelAlong(side: Side, [s, t]: Point, slope: number, u: number, lean: number): number {
    const rise = lean * this.tilt[side];
    return t + (slope * (u + rise * (t - this.spine) - s)) / Math.max(1 - slope * rise, 0.2);
  }

  /** The innermost die that a column meets on one side. */
  wall(side: Side, u: number, lean: number): Wall | undefined {
    const rise = lean * this.tilt[side];
    const past = ([s, t]: Point): number => s - u - rise * (t - this.spine);
    let best: Wall | undefined;
    const meet = (die: number, level: number): void => {
      if (!best || OUTWARD[side] * (best.level - level) > 0) best = { die, level };
    };
    for (const { die, segments, circle } of this.tools[side]) {
      for (const [a, b] of segments) {
        const [from, to] = [past(a), past(b)];
        if (Math.abs(from) < 1e-3 * this.slack) meet(die, a[1]);
        if (Math.abs(to) < 1e-3 * this.slack) meet(die, b[1]);
        if (from * to < 0) meet(die, a[1] + ((b[1] - a[1]) * from) / (from - to));
      }
      if (!circle) continue;
      const [offset, square] = [past(circle.center), 1 + rise * rise];
      const reach = square * circle.radius ** 2 - offset ** 2;
      if (reach > 0) meet(die, circle.center[1] + (rise * offset - OUTWARD[side] * Math.sqrt(reach)) / square);
    }
    return best;
  }

  /** Where a side's wall first bites, where it turns, and where it last has its narrowest level; in that order. */
  bends(side: Side): Bend[] {
    if (!this.narrows(side)) return [];
    const levelAt = (u: number): number => this.wall(side, u, this.lean)?.level ?? OUTWARD[side] * Infinity;
    const bites = (u: number): boolean => OUTWARD[side] * (this.entry[side] - levelAt(u)) > this.slack;
    const onWall = this.corners(side)
      .map(([s, t]) => ({ u: s - this.lean * this.tilt[side] * (t - this.spine), t }))
      .filter(({ u, t }) => Math.abs(levelAt(u) - t) <= this.slack)
      .sort((a, b) => a.u - b.u);
    const first = onWall.find(({ u }) => bites(u))!.u;
    const last = onWall.findLast(({ t }) => Math.abs(t - this.throat[side]) <= this.slack)!.u;
    const clear = this.onset(bites, first);
    const start = onWall.find(({ u }) => Math.abs(u - clear) < 1e3 * this.slack)?.u ?? clear;
    const direction = (from: number, to: number): number => {
      const rise = levelAt(to) - levelAt(from);
      return Math.atan2(rise, to - from + this.lean * this.tilt[side] * rise);
    };
    const step = 10 * this.slack;
    const inner = onWall.filter(({ u }, i) => u > start && u < last && u !== onWall[i - 1]?.u);
    return [
      { u: start, turn: Infinity },
      ...inner.map(({ u }) => ({ u, turn: Math.abs(direction(u, u + step) - direction(u - step, u)) || 0 })),
      { u: last, turn: Infinity },
    ];
  }

  /** Where a condition that holds at `u` begins to hold, upstream of it. */
  private onset(holds: (u: number) => boolean, u: number): number {
    let [before, after] = [u - 1e5 * this.slack, u];
    while (holds(before)) before -= u - before;
    while (after - before > 1e-4 * this.slack) {
      const middle = (before + after) / 2;
      if (middle === before || middle === after) break;
      [before, after] = holds(middle) ? [before, middle] : [middle, after];
    }
    return before;
  }

  /** Between two rolls a strip finds its own level, at which it meets both at once. */
  private centred(thickness: number): [number, number] | undefined {
    const [lower, upper] = this.tools.map((tools) => (tools.length === 1 ? tools[0].circle : undefined));
    if (!lower || !upper || this.course.inlet.speed !== undefined) return undefined;
    const levels = (u: number): number[] => SIDES.map((side) => this.wall(side, u, 0)?.level ?? NaN);
    const bites = (u: number): boolean => levels(u)[1] - levels(u)[0] < thickness;
    const nip = (lower.center[0] * upper.radius + upper.center[0] * lower.radius) / (lower.radius + upper.radius);
    const [low, high] = bites(nip) ? levels(this.onset(bites, nip)) : [NaN, NaN];
    return Number.isNaN(low + high) ? undefined : [low, low + thickness];
  }

  /** The corners of a side's profiles, and the innermost point of each of its circles. */
  private corners(side: Side): Point[] {
    return this.tools[side].flatMap(({ segments, circle }): Point[] =>
      circle ? [[circle.center[0], circle.center[1] - OUTWARD[side] * circle.radius]] : segments.flat(),
    );
  }

  /** The greatest angle to the flow of the profiles that the metal meets before the throat. */
  private steepest(side: Side): number {
    const inThroat = this.corners(side).filter(([, t]) => Math.abs(t - this.throat[side]) <= this.slack);
    const throat = Math.min(...inThroat.map(([s]) => s)) + this.slack;
    const bites = ([, t]: Point): boolean => OUTWARD[side] * (this.entry[side] - t) > this.slack;
    return this.tools[side]
      .flatMap(({ segments }) => segments)
      .filter(([a, b]) => (bites(a) || bites(b)) && Math.max(a[0], b[0]) <= throat)
      .reduce((most, [a, b]) => Math.max(most, Math.atan2(Math.abs(b[1] - a[1]), Math.abs(b[0] - a[0]))), 0);
  }
}

/** A moving die is a wall only where it runs along the flow ahead of the ram's face, as a mandrel does. */
function toolsOn(side: Side, dies: readonly Die[], { frame, piece, mirrored }: Course): Tool[] {
  if (mirrored[side]) return [];
  const isOnSide = (low: number, high: number): boolean =>
    OUTWARD[side] * (low + high - piece.min[1] - piece.max[1]) > 0;
  return dies.flatMap(({ shape, velocity }, die): Tool[] => {
    const { min, max } = frame.box(boxOfShape(shape));
    const moves = velocity[0] !== 0 || velocity[1] !== 0;
    if (shape.kind === "circle") {
      const circle = { center: frame.local(shape.center), radius: shape.radius };
      return !moves && isOnSide(min[1], max[1]) ? [{ die, segments: [], circle }] : [];
    }
    const points = shape.points.map((point) => frame.local(point));
    const segments = segmentsOf(points, shape.closed);
    if (!moves) return isOnSide(min[1], max[1]) ? [{ die, segments }] : [];
    const beside = segments.filter(
      ([a, b]) => a[1] === b[1] && Math.max(a[0], b[0]) > piece.max[0] && isOnSide(a[1], b[1]),
    );
    // It travels on, so its length as drawn does not count.
    const far = 100 * (piece.max[0] - piece.min[0] + max[0] - min[0]);
    const endless = beside.map(([[, t]]): Segment => [
      [min[0] - far, t],
      [max[0] + far, t],
    ]);
    return [{ die, segments: endless }];
  });
}
