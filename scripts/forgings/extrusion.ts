import type { Corner } from "../../src/geometry/fillet.js";
import { block, drawn, fitted, placed, type Brief, type Design } from "./drawing.js";

/** A punch with a land and a relief, driven into a slug in a container. */
export function backwardCup(brief: Brief): Design {
  const { dice, radius } = brief;
  const punch = radiusAt(dice.between(0.3, 0.72), brief);
  const height = drawn(radius * dice.between(0.8, 1.8));
  const wall = radius - punch;
  const nose = dice.chance(0.5) ? 0.5 * punch * dice.slope(5, 20) : 0;
  const base = Math.min(0.5 * height, Math.max(wall * dice.between(0.7, 1.5), 0.15 * height));
  const stroke = drawn(height - base);
  const cup = base + nose + (stroke * radius ** powerOf(brief)) / (radius ** powerOf(brief) - punch ** powerOf(brief));
  const [land, relief] = [nose + punch * dice.between(0.2, 0.35), punch * dice.between(0.96, 0.98)];
  const face = fitted([
    [0, 0],
    ...(nose > 0 ? [[0.5 * punch, 0, brief.fillet()] as const] : []),
    [punch, nose, brief.fillet()],
    [punch, land],
    [relief, land + 0.15 * punch],
    [relief, 1.1 * cup + land],
    [0, 1.1 * cup + land],
  ]);
  const corner = dice.chance(0.5) ? brief.fillet() : 0;
  // The slug is cut small enough to drop in and to sit flat inside the fillet.
  const slug = drawn(radius - Math.min(corner, 0.05 * radius));
  const bore = fitted([
    [0, 0],
    [radius, 0, radius - slug],
    [radius, 1.1 * cup],
    [1.4 * radius, 1.1 * cup],
  ]);
  const dies = { punch: placed([...face, face[0]], height, 1), container: block(bore, -0.3 * radius) };
  return { title: "cup", mirrored: false, billet: { radius: slug, height }, dies, stroke };
}

/** A ram that pushes a billet through a conical or a square die, leaving a butt. */
export function forwardExtrusion(brief: Brief): Design {
  const { dice, radius } = brief;
  const exit = radiusAt(1 - dice.between(0.35, 0.8), brief);
  const height = drawn(radius * dice.between(1.5, 2.8));
  const cone = dice.chance(0.25) ? 0 : (radius - exit) / dice.slope(25, 70);
  const land = cone + exit * dice.between(0.15, 0.4);
  const [mouth, outside] = [height + 0.3 * radius, 1.5 * radius];
  const inlet = fitted([
    [radius, mouth],
    [radius, 0],
    [exit, -cone, brief.fillet()],
    [exit, -land],
    [1.15 * exit, -land - 0.3 * exit],
    [outside, -land - 0.3 * exit],
    [outside, mouth],
  ]);
  const stroke = drawn(height * dice.between(0.45, 0.75));
  const ram: Corner[] = [
    [0, height],
    [radius, height],
  ];
  const dies = { ram: block(ram, mouth + stroke), die: [...inlet, inlet[0]] };
  return { title: "extrusion", mirrored: false, billet: { radius, height }, dies, stroke };
}

function powerOf({ axisymmetric }: Brief): number {
  return axisymmetric ? 2 : 1;
}

/** The radius or half-width that takes up a part of the container's section. */
function radiusAt(part: number, brief: Brief): number {
  return brief.radius * part ** (1 / powerOf(brief));
}
