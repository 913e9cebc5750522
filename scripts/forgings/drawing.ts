import { filletedProfile, type Corner } from "../../src/geometry/fillet.js";
import { distance, lerp, type Point } from "../../src/geometry/point.js";
import { leftness, segmentsOf } from "../../src/geometry/polygon.js";
import type { Dice } from "./dice.js";

/** What every kind of forging is designed from. */
export interface Brief {
  readonly dice: Dice;
  readonly axisymmetric: boolean;
  /** The part's radius or half-width, mm. */
  readonly radius: number;
  /** Draws the radius of a fillet; zero is a sharp corner. */
  readonly fillet: () => number;
}

/** Tools and billet. The first die moves down by `stroke`, and the billet runs from x = 0 and y = 0. */
export interface Design {
  readonly title: string;
  readonly mirrored: boolean;
  readonly billet: { readonly radius: number; readonly height: number };
  readonly dies: Readonly<Record<string, readonly Corner[]>>;
  readonly stroke: number;
}

/** To a micrometre, as a drawing gives it. */
export function drawn(length: number): number {
  return Math.round(1000 * length) / 1000 + 0;
}

/** An open chain with rounded figures, and each fillet cut down until it takes under half of either side. */
export function fitted(corners: readonly Corner[]): Corner[] {
  const points = corners.map(([x, y]): Point => [drawn(x), drawn(y)]);
  return points.map((b, i): Corner => {
    const wanted = corners[i][2];
    if (!wanted || i === 0 || i === points.length - 1) return b;
    const [a, c] = [points[i - 1], points[i + 1]];
    const turn = Math.atan2(leftness(a, b, c), (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]));
    const room = (0.45 * Math.min(distance(a, b), distance(b, c))) / Math.tan(Math.abs(turn) / 2);
    return [...b, drawn(Math.min(wanted, room))];
  });
}

/** A face that is drawn as depth against x, placed with its zero at `level` and its depth up (1) or down (-1). */
export function placed(face: readonly Corner[], level: number, direction: 1 | -1): Corner[] {
  return face.map(([x, depth, radius]): Corner => {
    const y = drawn(level + direction * depth);
    return radius ? [x, y, radius] : [x, y];
  });
}

/** The solid behind a face, as far back as y = `back`. */
export function block(face: readonly Corner[], back: number): Corner[] {
  return [...face, [face[face.length - 1][0], drawn(back)], [face[0][0], drawn(back)], face[0]];
}

/** The area, or the volume of revolution, between a face and its zero level, out to `radius`. */
export function volumeUnder(face: readonly Corner[], radius: number, { axisymmetric }: Brief): number {
  return sidesWithin(face, radius).reduce((volume, [[x0, y0], [x1, y1]]) => {
    const mean = axisymmetric ? (Math.PI * (x0 * (2 * y0 + y1) + x1 * (y0 + 2 * y1))) / 3 : (y0 + y1) / 2;
    return volume + mean * (x1 - x0);
  }, 0);
}

/** The depth at which a face first touches a billet of this radius, rounded so that it never cuts it. */
export function seatOf(face: readonly Corner[], radius: number): number {
  const depths = sidesWithin(face, radius).flatMap(([a, b]) => [a[1], b[1]]);
  return Math.floor(1000 * Math.min(...depths) + 1e-6) / 1000;
}

export function deepestOf(face: readonly Corner[]): number {
  return Math.max(...face.map(([, depth]) => depth));
}

/** The plan area of a disc, or of a strip of unit depth. */
export function planOf(radius: number, { axisymmetric }: Brief): number {
  return axisymmetric ? Math.PI * radius ** 2 : radius;
}

function sidesWithin(face: readonly Corner[], radius: number): (readonly [Point, Point])[] {
  return segmentsOf(filletedProfile(face, 1e-5 * radius).points, false)
    .filter(([a]) => a[0] < radius)
    .map(([a, b]) => [a, b[0] > radius ? lerp(a, b, (radius - a[0]) / (b[0] - a[0])) : b]);
}
