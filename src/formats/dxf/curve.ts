import { arcDivisions, MAX_ARC_ANGLE } from "../../geometry/fillet.js";
import { distance, lerp, type Point } from "../../geometry/point.js";
import { distanceToSegment, leftness } from "../../geometry/polygon.js";

export interface Line {
  readonly kind: "line";
  readonly from: Point;
  readonly to: Point;
}

/** Angles are in radians, and a positive sweep is counter-clockwise. */
export interface Arc {
  readonly kind: "arc";
  readonly center: Point;
  readonly radius: number;
  readonly start: number;
  readonly sweep: number;
}

/** An ellipse or a spline. It is smooth and simple between its breaks, which rise from its start to its end. */
export interface FreeCurve {
  readonly kind: "free";
  readonly at: (parameter: number) => Point;
  readonly breaks: readonly number[];
}

export type Curve = Line | Arc | FreeCurve;

/** The images of the unit vectors and of the origin. */
export type Transform = readonly [x: Point, y: Point, origin: Point];

export const TURN = 2 * Math.PI;
export const IDENTITY: Transform = [
  [1, 0],
  [0, 1],
  [0, 0],
];

export function apply([u, v, origin]: Transform, [x, y]: Point): Point {
  return [origin[0] + x * u[0] + y * v[0], origin[1] + x * u[1] + y * v[1]];
}

/** `inner` first, then `outer`. */
export function compose(outer: Transform, inner: Transform): Transform {
  const linear: Transform = [outer[0], outer[1], [0, 0]];
  return [apply(linear, inner[0]), apply(linear, inner[1]), apply(outer, inner[2])];
}

/** `t` runs from 0 at the start to 1 at the end. */
export function pointAt(curve: Curve, t: number): Point {
  if (curve.kind === "line") return t === 1 ? curve.to : lerp(curve.from, curve.to, t);
  if (curve.kind === "free") return curve.at((1 - t) * curve.breaks[0] + t * curve.breaks.at(-1)!);
  const { center, radius, start, sweep } = curve;
  return [center[0] + radius * Math.cos(start + t * sweep), center[1] + radius * Math.sin(start + t * sweep)];
}

/** Enough points to tell roughly how far a curve reaches. */
export function sketchOf(curve: Curve): Point[] {
  if (curve.kind === "line") return [curve.from, curve.to];
  return Array.from({ length: 9 }, (_, k) => pointAt(curve, k / 8));
}

export function transformed(curve: Curve, map: Transform): Curve {
  if (map === IDENTITY) return curve;
  if (curve.kind === "line") return { kind: "line", from: apply(map, curve.from), to: apply(map, curve.to) };
  if (curve.kind === "free") return { ...curve, at: (parameter) => apply(map, curve.at(parameter)) };
  const [u, v] = map;
  const [scale, sense] = [Math.hypot(...u), Math.sign(leftness([0, 0], u, v))];
  const staysRound = distance(v, [-sense * u[1], sense * u[0]]) <= 1e-9 * scale;
  if (!staysRound) return { kind: "free", at: (t) => apply(map, pointAt(curve, t)), breaks: [0, 0.25, 0.5, 0.75, 1] };
  return {
    kind: "arc",
    center: apply(map, curve.center),
    radius: scale * curve.radius,
    start: Math.atan2(u[1], u[0]) + sense * curve.start,
    sweep: sense * curve.sweep,
  };
}

const MAX_HALVINGS = 12;

/** Points from start to end, whose chords lie within `sagitta` of the curve. Stops soon after `most` of them. */
export function divide(curve: Curve, sagitta: number, most: number): Point[] {
  if (curve.kind === "line") return [curve.from, curve.to];
  if (curve.kind === "arc") {
    const count = arcDivisions(curve.radius, curve.sweep, sagitta);
    return Array.from({ length: count + 1 }, (_, k) => pointAt(curve, k / count));
  }
  const { at, breaks } = curve;
  const points = [at(breaks[0])];
  const reach = (from: number, to: number, halvings: number): void => {
    const chord = [points.at(-1)!, at(to)] as const;
    // A chord that spans the angle θ lies θ/8 of its length from its arc. Three probes see an S bend too.
    const allowed = Math.max(Math.min(sagitta, (distance(...chord) * MAX_ARC_ANGLE) / 8), sagitta / 1000);
    const strays = (t: number): boolean => distanceToSegment(at(from + t * (to - from)), chord) > allowed;
    if (halvings < MAX_HALVINGS && [0.5, 0.25, 0.75].some(strays)) {
      reach(from, (from + to) / 2, halvings + 1);
      reach((from + to) / 2, to, halvings + 1);
    } else points.push(chord[1]);
  };
  for (let i = 1; i < breaks.length && points.length <= most; i++) reach(breaks[i - 1], breaks[i], 0);
  return points;
}
