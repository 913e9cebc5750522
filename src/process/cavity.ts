import { distance, type Point } from "../geometry/point.js";
import type { Segment } from "../geometry/polygon.js";
import type { MirrorPlane } from "./mirrors.js";
import type { Rooms } from "./rooms.js";

/** The space between the dies and the mirrors. The owners of its walls are the dies, then the mirrors. */
export interface Tooling {
  readonly rooms: Rooms;
  readonly velocities: readonly Point[];
  readonly planes: readonly MirrorPlane[];
}

export interface Cavity {
  /** If not, the triangles reach to the outside, and there are no throats. */
  readonly closed: boolean;
  readonly triangles: readonly number[];
  /** The lines across its openings. */
  readonly throats: readonly Segment[];
  /** Whether an opening is too wide to force the metal into the cavity, like the gap in which a bolt's head forms. */
  readonly gaping: boolean;
}

/**
 * How many times wider than an opening the space behind must be to count as a cavity. A flash land closes as the dies
 * move. A gap that keeps its width is the orifice of an extrusion, unless it is a mere clearance.
 */
const NARROW = { closing: 1.5, steady: 10 };
/** An opening gapes unless the space behind is this many times wider. */
const GAPING = 3;
/** A throat starts where the passage first comes this close to its least width. */
const THROAT = 1.02;
/** The land before a gutter that is shut is this many times narrower than the cavity, and wider than any way out. */
const LAND = 4;

/** The triangles that can be reached from the first, widest door first, up to the first that is outside. */
interface Flood {
  readonly order: readonly number[];
  /** By triangle: the side of its predecessor through which it was reached, or -1. */
  readonly entry: Int32Array;
  readonly escaped: boolean;
}

/** Shuts the widest way out from a triangle at its narrowest place, and then the next, until there is none. */
export function cavityAround(tooling: Tooling, seed: number, holdsMetal: (triangle: number) => boolean): Cavity {
  const { rooms } = tooling;
  const widths = new Float64Array(3 * rooms.count);
  for (let side = 0; side < widths.length; side++) widths[side] = widthOf(tooling, side);
  const throats: Segment[] = [];
  const open = (): Cavity => ({
    closed: false,
    triangles: flood(rooms, widths, seed, true).order,
    throats: [],
    gaping: true,
  });
  for (let widestThroat = 0, gaping = false; ;) {
    const found = flood(rooms, widths, seed);
    const { order, entry, escaped } = found;
    const last = escaped ? order[order.length - 1] : gutterOf(tooling, widths, found, widestThroat, holdsMetal);
    if (last === undefined) return { closed: true, triangles: order, throats, gaping };

    const way: number[] = [];
    for (let side = entry[last]; side >= 0; side = entry[Math.floor(side / 3)]) way.push(side);
    const least = escaped ? way.reduce((width, side) => Math.min(width, widths[side]), Infinity) : widths[way[0]];
    let place = way.findLastIndex((side) => widths[side] <= THROAT * least && widths[side] >= least);
    if (place < 0) return open();
    // The first door that is narrow enough may stand askew.
    while (place > 0 && rooms.length(way[place - 1]) < rooms.length(way[place])) place--;
    const throat = way[place];
    const behind = widest(widths, entry, order.slice(0, order.indexOf(rooms.through(throat))));
    if (escaped && behind < least * (isClosing(tooling, throat) ? NARROW.closing : NARROW.steady)) return open();

    throats.push([rooms.point(throat), rooms.point(rooms.following(throat))]);
    if (escaped) widestThroat = Math.max(widestThroat, least);
    if (escaped && behind < GAPING * least) gaping = true;
    widths[throat] = 0;
  }
}

/** The width of a door in the real tooling, where one that ends on a mirror goes on to the mirror image of its wall. */
function widthOf({ rooms, velocities, planes }: Tooling, side: number): number {
  if (rooms.through(side) < 0) return 0;
  const end = rooms.following(side);
  const first: MirrorPlane | undefined = planes[rooms.owner(side) - velocities.length];
  const second: MirrorPlane | undefined = planes[rooms.owner(end) - velocities.length];
  if (first && second) return Infinity;
  const plane = first ?? second;
  return plane ? 2 * Math.abs(rooms.point(first ? end : side)[plane.axis] - plane.level) : rooms.length(side);
}

function isClosing({ rooms, velocities }: Tooling, side: number): boolean {
  const end = rooms.following(side);
  const [a, b] = [rooms.point(side), rooms.point(end)];
  const [u, v] = [side, end].map((corner): Point => velocities[rooms.owner(corner)] ?? [0, 0]);
  return (u[0] - v[0]) * (b[0] - a[0]) + (u[1] - v[1]) * (b[1] - a[1]) > (distance(u, v) * distance(a, b)) / 2;
}

function widest(widths: Float64Array, entry: Int32Array, triangles: readonly number[]): number {
  return triangles.reduce((most, t) => (widths[entry[t]] < Infinity ? Math.max(most, widths[entry[t]]) : most), 0);
}

/** Where dies meet outside the gutter, the way out is no guide. Finds the land before a hollow that is mostly empty. */
function gutterOf(
  tooling: Tooling,
  widths: Float64Array,
  { order, entry }: Flood,
  widestThroat: number,
  holdsMetal: (triangle: number) => boolean,
): number | undefined {
  const { rooms } = tooling;
  const [narrowest, broadest] = [LAND * widestThroat, widest(widths, entry, order) / LAND];
  if (narrowest > broadest) return undefined;
  // Of all that lies beyond each triangle: its greatest width, and its empty area less its full area.
  const beyond = new Float64Array(rooms.count);
  const emptiness = new Float64Array(rooms.count);
  let land: number | undefined;
  for (const triangle of order.slice(1).reverse()) {
    const side = entry[triangle];
    const width = widths[side];
    emptiness[triangle] += (holdsMetal(triangle) ? -1 : 1) * rooms.area(triangle);
    const fits = width >= narrowest && width <= broadest && beyond[triangle] >= NARROW.closing * width;
    const gutter = fits && beyond[triangle] < (LAND * broadest) / 2 && emptiness[triangle] > 0;
    if (gutter && isClosing(tooling, side) && (land === undefined || width < widths[entry[land]])) land = triangle;
    const before = Math.floor(side / 3);
    beyond[before] = Math.max(beyond[before], beyond[triangle], width);
    emptiness[before] += emptiness[triangle];
  }
  return land;
}

/** With `onward`, it does not stop at the outside. */
function flood(rooms: Rooms, widths: Float64Array, seed: number, onward = false): Flood {
  const entry = new Int32Array(rooms.count).fill(-1);
  const order: number[] = [];
  // A space between walls has few branches, so a sorted list serves as the queue.
  const doors: number[] = [];
  for (let triangle = seed; ;) {
    order.push(triangle);
    if (!rooms.isOutside(triangle)) {
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        if (widths[side] === 0 || reached(rooms.through(side))) continue;
        let place = doors.length;
        for (; place > 0 && widths[doors[place - 1]] > widths[side]; place--) doors[place] = doors[place - 1];
        doors[place] = side;
      }
    } else if (!onward) return { order, entry, escaped: true };
    let door = doors.pop();
    while (door !== undefined && reached(rooms.through(door))) door = doors.pop();
    if (door === undefined) return { order, entry, escaped: false };
    triangle = rooms.through(door);
    entry[triangle] = door;
  }

  function reached(triangle: number): boolean {
    return triangle === seed || entry[triangle] >= 0;
  }
}
