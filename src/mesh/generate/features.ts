import { distance, type Point } from "../../geometry/point.js";
import type { Region, Ring } from "./region.js";
import { relaxed, Wishes, type Scale, type SizeField } from "./size-field.js";

/** In base sizes. Over a stretch this long, kinks that alternate cancel and a single one counts for little. */
const CURVE_STRETCH = 1.5;
/** The angle in radians through which a curve may turn along one cell. */
const TURN_PER_CELL = 0.3;
/** The part of the area that chords may cut off. */
const CHORD_LOSS = 7e-4;
const CELLS_ACROSS = 4;
const CELLS_ROUND_A_LOOP = 14;
/** Two faces bound a section if they are within 45° of parallel. */
const FACING = Math.SQRT1_2;
/** The angle in radians between the rays that look for a neck. */
const NECK_SWEEP = 0.4;
/** A turn in radians below which two edges are one straight line. */
const STRAIGHT = 1e-7;
/** In cells: a straight side this long is a side of a polygon, not a piece of a curve. */
const LONG_SIDE = 2.4;
/** A loop with no more bends than this, and a mean turn in radians above this, is a polygon whatever its sides. */
const POLYGON = { bends: 32, turn: 0.3 };

/** The least size, as a part of the base size, that each kind of feature may ask for. */
const FLOOR = { curve: 1 / 5, tip: 1 / 4, short: 1 / 10, neck: 1 / 20, section: 1 / 100, loop: 1 / 500 };

/** The refinement that the shape itself calls for: at curves, in thin sections and round small loops. */
export function shapeWishes(region: Region, scale: Scale): Wishes {
  const wishes = new Wishes();
  wishForCurves(wishes, region, scale.base);
  for (const ring of region.rings) {
    wishForSections(wishes, region, ring, scale);
    wishForNecks(wishes, region, ring, scale.base);
    const size = Math.max(ring.perimeter / CELLS_ROUND_A_LOOP, FLOOR.loop * scale.base);
    if (size < scale.base) for (const point of ring.points) wishes.add(point, point, size);
  }
  return wishes;
}

/** The refinement between points that must be nodes and lie close together. There are always two cells between them. */
export function gapWishes(rings: readonly Ring[], pins: readonly (readonly number[])[], base: number): Wishes {
  const wishes = new Wishes();
  rings.forEach((ring, r) => {
    for (const [from, to] of ring.stretches(pins[r])) {
      const size = Math.max(0.7 * (ring.arcTo(to) - ring.arcTo(from)), FLOOR.short * base);
      if (size < base) wishes.add(ring.points[from], ring.points[to % ring.count], size);
    }
  });
  return wishes;
}

/** The ends of long straight sides. With nodes there, a polygon keeps its area however blunt its corners are. */
export function sideEnds(ring: Ring, field: SizeField): number[] {
  const bends = ring.turns.map((_, i) => i).filter((i) => Math.abs(ring.turns[i]) > STRAIGHT);
  const turning = bends.reduce((sum, i) => sum + Math.abs(ring.turns[i]), 0);
  if (bends.length <= POLYGON.bends && turning > POLYGON.turn * bends.length) return bends;
  const ends: number[] = [];
  for (const [from, to] of ring.stretches(bends)) {
    const start = ring.arcTo(from);
    const end = ring.arcTo(to);
    const middle = ring.pointAt((start + end) / 2);
    if (end - start > LONG_SIDE * field(middle[0], middle[1])) ends.push(from, to % ring.count);
  }
  return ends;
}

function wishForCurves(wishes: Wishes, { rings, area }: Region, base: number): void {
  const samples = rings.flatMap((ring) => curvatures(ring, CURVE_STRETCH * base));
  // Chords of length h lose ∫h²κ/12 ds. For a given loss, h ∝ κ^(-1/3) needs the fewest of them.
  const weight = samples.reduce((sum, { curvature, length }) => sum + Math.cbrt(curvature * base) * length, 0);
  const chord = Math.sqrt((12 * CHORD_LOSS * area * base) / weight);
  for (const { at, curvature } of samples) {
    const size = Math.min(TURN_PER_CELL / curvature, chord / Math.cbrt(curvature * base));
    if (size < base) wishes.add(at, at, Math.max(size, FLOOR.curve * base));
  }
}

/** The mean curvature about each point that is not a corner, with the length of curve that the point stands for. */
function curvatures(ring: Ring, stretch: number): { at: Point; curvature: number; length: number }[] {
  const { count, lengths, perimeter } = ring;
  const turns = [...ring.turns];
  for (const corner of ring.corners) turns[corner] = 0;
  // Each turn is spread over the halves of its two edges, so that the mean does not jump as the stretch passes a point.
  const total = [0];
  for (let i = 0; i < 2 * count; i++) total.push(total[i] + turns[i % count]);
  const heading = (arc: number): number => {
    const segment = ring.segmentAt(arc);
    const along = (arc - ring.arcTo(segment)) / lengths[segment % count] - 0.5;
    return total[segment + 1] + along * turns[(along < 0 ? segment : segment + 1) % count];
  };
  const span = Math.min(stretch, perimeter / 2);
  return ring.points.flatMap((at, i) => {
    if (Math.abs(turns[i]) <= STRAIGHT) return [];
    const start = (ring.arc[i] - span / 2 + perimeter) % perimeter;
    const curvature = Math.abs(heading(start + span) - heading(start)) / span;
    const length = (Math.min(lengths[i], span) + Math.min(lengths[(i + count - 1) % count], span)) / 2;
    return [{ at, curvature, length }];
  });
}

/** A re-entrant corner can be close to a face that neither of its own edges looks at, so it looks all round. */
function wishForNecks(wishes: Wishes, { edges }: Region, ring: Ring, base: number): void {
  for (const corner of ring.corners) {
    const [at, turn] = [ring.points[corner], ring.turns[corner]];
    const normal = Math.atan2(ring.tx[corner], -ring.ty[corner]);
    const rays = Math.ceil(-turn / NECK_SWEEP);
    for (let ray = 0; ray < rays; ray++) {
      const angle = normal - (turn * (ray + 0.5)) / rays;
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
      const exit = edges.exit(at, dx, dy, CELLS_ACROSS * base);
      if (!exit || exit.cosine < Math.cos(NECK_SWEEP)) continue;
      const size = Math.max(exit.distance / CELLS_ACROSS, FLOOR.neck * base);
      wishes.add(at, [at[0] + exit.distance * dx, at[1] + exit.distance * dy], size);
    }
  }
}

function wishForSections(wishes: Wishes, { edges }: Region, ring: Ring, scale: Scale): void {
  const { base } = scale;
  const tips = ring.corners.filter((i) => ring.turns[i] > Math.PI - Math.acos(FACING));
  for (const [from, to] of ring.stretches(ring.corners.length > 0 ? ring.corners : [0])) {
    const end = ring.arcTo(to);
    let arc = ring.arcTo(from) + Math.min(base / 8, (end - ring.arcTo(from)) / 2);
    while (arc < end) {
      const at = ring.pointAt(arc);
      const segment = ring.segmentAt(arc) % ring.count;
      const [nx, ny] = [-ring.ty[segment], ring.tx[segment]];
      const exit = edges.exit(at, nx, ny, CELLS_ACROSS * base);
      let size = base;
      if (exit && exit.cosine > FACING) {
        const depth = exit.distance;
        // A wedge is thin without limit at its tip, so no size could put four cells across it.
        const inWedge = tips.some((tip) => {
          const opening = Math.tan(Math.PI - ring.turns[tip]) * distance(at, ring.points[tip]);
          return depth > opening / 2 && depth < 2 * opening;
        });
        size = Math.max(depth / CELLS_ACROSS, (inWedge ? FLOOR.tip : FLOOR.section) * base);
        // The box reaches to the next sample, so that the size is even along a parallel section.
        const reach = Math.min(2 * size, base, end - arc);
        const [ax, ay, bx, by] = [depth * nx, depth * ny, reach * ny, -reach * nx];
        wishes.add(
          [at[0] + Math.min(ax, 0) + Math.min(bx, 0), at[1] + Math.min(ay, 0) + Math.min(by, 0)],
          [at[0] + Math.max(ax, 0) + Math.max(bx, 0), at[1] + Math.max(ay, 0) + Math.max(by, 0)],
          size,
        );
      }
      arc += Math.min(2 * relaxed(size, scale), base);
    }
  }
}
