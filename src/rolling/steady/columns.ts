import type { Model } from "../../process/model.js";
import { SIDES, type Bend, type Channel } from "./channel.js";

/** The lines of a mesh that is fitted to a channel. */
export interface Layout {
  /** Of each column. */
  readonly u: readonly number[];
  readonly lean: readonly number[];
  /** Where the rows lie between the lower side, 0, and the upper, 1. */
  readonly rows: readonly number[];
  /** The u of the first and of the last bite of the dies. */
  readonly zone: readonly [number, number];
}

/** The rigid ends, in thicknesses. They are long enough for a tension to spread. */
const TAIL = 2.5;
/** At a wall's corner a cell has this part of the usual length, which it regains at this rate with the distance. */
const CORNER = { size: 0.35, growth: 0.3 };
/** A wall that turns by more than this, in radians, gets a column of its own. */
const SHARP = 0.15;
/** The row at a wall has this part of the mean thickness. */
const WALL_ROW = 0.55;
const FEWEST_ROWS = 4;

/** Spends the cells that a case asks for on the plastic zone and on the corners of the dies. */
export function layoutOf(channel: Channel, { meshing: { target }, geometry }: Model): Layout {
  const { thickness, throat, course, lean } = channel;
  const bends = SIDES.flatMap((side) => channel.bends(side)).sort((a, b) => a.u - b.u);
  const zone = [bends[0].u, bends[bends.length - 1].u] as const;
  const gap = Math.max(throat[1] - throat[0], 0.1 * thickness);
  // The wall of a tube bends over the root of its radius times its thickness.
  const reachOf = (wall: number): number =>
    Math.max(wall, geometry === "axisymmetric" ? Math.sqrt(channel.entry[0] * wall) : 0);
  const [before, after] = [reachOf(thickness), reachOf(gap)];
  // Friction in a container acts on the whole length of the billet.
  const pushed = course.inlet.speed !== undefined;
  const start = pushed ? Math.min(course.piece.min[0], zone[0] - 0.3 * thickness) : zone[0] - TAIL * before;
  const end = zone[1] + TAIL * after + lean * gap;

  const columnsAt = (size: number): number[] => {
    const lengthAt = (u: number): number => {
      const outside = Math.max((zone[0] - u) / before, (u - zone[1]) / after);
      const usual = size * (1 + 12 * Math.max(outside - 0.1, 0));
      return bends.reduce(
        (least, bend) =>
          bend.turn > 0.01 ? Math.min(least, CORNER.size * size + CORNER.growth * Math.abs(u - bend.u)) : least,
        Math.min(usual, Math.max(size, thickness / 2)),
      );
    };
    const fixed = [start, ...stations(bends, (CORNER.size * size) / 2), end];
    return [start, ...fixed.slice(1).flatMap((to, k) => divided(fixed[k], to, lengthAt))];
  };
  const rowsAt = (size: number): number => Math.max(Math.round((thickness + gap) / 2 / size), FEWEST_ROWS);
  let size = "size" in target ? target.size : Math.sqrt((thickness * (end - start)) / target.elements);
  for (let pass = 0; "elements" in target && pass < 4; pass++)
    size *= Math.sqrt(((columnsAt(size).length - 1) * rowsAt(size)) / target.elements);
  size = Math.min(size, (zone[1] - zone[0]) / 4);

  const u = columnsAt(size);
  const ramp = (from: number, to: number, at: number): number => Math.min((at - from) / (to - from), 1);
  return {
    u,
    lean: u.map((at) => lean * Math.min(ramp(start, zone[0], at), ramp(end, zone[1], at))),
    rows: gradedRows(rowsAt(size), course.mirrored),
    zone,
  };
}

/** The sharp bends. Of two that are too close for a cell between them, the later stands. */
function stations(bends: readonly Bend[], least: number): number[] {
  const sharp = bends.filter(({ turn }) => turn > SHARP).map(({ u }) => u);
  return sharp.filter((u, k) => k === sharp.length - 1 || sharp[k + 1] - u > least);
}

/** Points after `from`, up to `to`, at about the spacing asked for. */
function divided(from: number, to: number, lengthAt: (u: number) => number): number[] {
  const walked = [from];
  for (let u = from; u < to;) walked.push((u += lengthAt(u + lengthAt(u) / 8) / 4));
  const last = walked.length - 1;
  const steps = last - (walked[last] - to) / (walked[last] - walked[last - 1]);
  const count = Math.max(Math.round(steps / 4), 1);
  return Array.from({ length: count }, (_, k) => {
    const step = ((k + 1) * steps) / count;
    const whole = Math.floor(step);
    return k === count - 1 ? to : walked[whole] + (step - whole) * (walked[whole + 1] - walked[whole]);
  });
}

/** Rows grow thinner towards each side that is a surface, where the shear and the heat loss are. */
function gradedRows(count: number, [lower, upper]: readonly boolean[]): number[] {
  const outwards = (x: number): number => x + ((1 - WALL_ROW) / 2) * (x - x ** 3);
  return Array.from({ length: count + 1 }, (_, j) => {
    const x = j / count;
    return lower ? outwards(x) : upper ? 1 - outwards(1 - x) : (1 + outwards(2 * x - 1)) / 2;
  });
}
