import { distance, type Point } from "../../geometry/point.js";
import { distanceToSegment, leftness } from "../../geometry/polygon.js";
import { Edges } from "./edges.js";
import { MeshError } from "./error.js";
import { gapWishes } from "./features.js";
import type { Ring } from "./region.js";
import type { Scale, SizeField } from "./size-field.js";

/** How far the outline may stray from a chord, as a part of the chord's length. */
const MOST_BULGE = 0.16;
/** Rounding level and upright sides differently lets a square's count of cells rise in smaller jumps. */
const ROUNDING_BIAS = 0.15;

/** The cosine of the widest angle of the boundary that one cell may fill. */
const BLUNT = Math.cos((132 * Math.PI) / 180);

/** A side of the coarse mesh on the boundary. It will be split at `middle` into the sides of two cells. */
export interface Chord {
  readonly start: Point;
  readonly middle: Point;
  readonly ring: number;
  /** The point of the ring that is furthest from the chord, or -1 if the chord passes none. */
  readonly furthest: number;
  readonly bulge: number;
}

export interface Boundary {
  /** Chord i starts at node i and ends at node `next[i]`. */
  readonly chords: readonly Chord[];
  readonly next: readonly number[];
  /** The size field, refined where pins lie close together. */
  readonly field: SizeField;
}

/**
 * Divides the outline into chords two cells long that neither cross nor stray far from it. Where they do, one more
 * point of the outline is added to `pins`. That must end, as chords between all the points are the outline itself.
 * Gives up if there would be more than `most` chords.
 */
export function divideBoundary(
  rings: readonly Ring[],
  pins: readonly Set<number>[],
  shapeField: SizeField,
  scale: Scale,
  most: number,
): Boundary | undefined {
  for (;;) {
    const sorted = pins.map((set) => [...set].sort((a, b) => a - b));
    const field = gapWishes(rings, sorted, scale.base).refine(shapeField, scale);
    const loops: Chord[][] = [];
    for (const [r, ring] of rings.entries()) {
      const loop: Chord[] = [];
      for (const [from, to] of ring.stretches(sorted[r].length > 0 ? sorted[r] : [0])) {
        const stations = stationsBetween(ring, from, to, field, most);
        if (!stations) return undefined;
        for (let i = 0; i + 2 < stations.length; i += 2) loop.push(chordOf(ring, r, stations, i, from, to));
      }
      loops.push(loop);
    }
    const chords = loops.flat();
    const coarse = new Edges(loops.map((loop) => loop.map((chord) => chord.start)));
    const faulty = faultyChords(loops, chords, coarse);
    if (faulty.length === 0) return { chords, next: coarse.next, field };
    if (!pinFurthest(faulty, pins)) throw new MeshError("touches itself to within round-off", faulty[0].middle);
  }
}

/** Makes chords follow the outline more closely the next time. Returns false if they all lie on it already. */
export function pinFurthest(chords: readonly Chord[], pins: readonly Set<number>[]): boolean {
  const loose = chords.filter(({ ring, furthest }) => furthest >= 0 && !pins[ring].has(furthest));
  for (const { ring, furthest } of loose) pins[ring].add(furthest);
  return loose.length > 0;
}

/** By node: whether the finished boundary is too blunt there for a single cell. */
export function bluntNodes({ chords, next }: Boundary): boolean[] {
  const blunt = chords.map(() => false);
  next.forEach((node, previous) => {
    const [a, b, c] = [chords[previous].middle, chords[node].start, chords[node].middle];
    const dot = (a[0] - b[0]) * (c[0] - b[0]) + (a[1] - b[1]) * (c[1] - b[1]);
    blunt[node] = leftness(a, b, c) < 0 || dot < BLUNT * distance(a, b) * distance(b, c);
  });
  return blunt;
}

function faultyChords(loops: readonly Chord[][], chords: Chord[], coarse: Edges): Chord[] {
  const bulging = loops.flatMap((loop) => loop.filter((chord) => loop.length < 3 || chord.bulge > MOST_BULGE));
  if (bulging.length > 0) return bulging;
  const fine = new Edges(loops.map((loop) => loop.flatMap((chord) => [chord.start, chord.middle])));
  const clashes = [...coarse.clashes(), ...fine.clashes().map(([i, j]) => [i >> 1, j >> 1])];
  // Of two chords that cross, the one that strays further is to blame.
  const straying = (i: number): number =>
    chords[i].furthest < 0 ? -1 : chords[i].bulge * distance(chords[i].start, chords[coarse.next[i]].start);
  if (clashes.length > 0) return clashes.map(([i, j]) => chords[straying(i) >= straying(j) ? i : j]);
  return coarse.misnested() || fine.misnested() ? chords : [];
}

/** The distances along a ring of the nodes from one pin to the next, with an even number of cells between. */
function stationsBetween(ring: Ring, from: number, to: number, field: SizeField, most: number): number[] | undefined {
  const [start, end] = [ring.arcTo(from), ring.arcTo(to)];
  const arcs = [start];
  const cells = [0];
  let size = field(...ring.points[from]);
  for (let arc = start; arc < end;) {
    if (arcs.length > 2 * most) return undefined;
    const step = Math.min(size, end - arc);
    size = field(...ring.pointAt(arc + step / 2));
    arc = step < end - arc ? arc + step : end;
    arcs.push(arc);
    cells.push(cells[cells.length - 1] + step / size);
  }
  const total = cells[cells.length - 1];
  const [a, b] = [ring.points[from], ring.points[to % ring.count]];
  const bias = Math.abs(b[0] - a[0]) > 1.1 * Math.abs(b[1] - a[1]) ? ROUNDING_BIAS : -ROUNDING_BIAS / 2;
  const count = 2 * Math.max(Math.round(total / 2 + bias), to - from === ring.count ? 3 : 1);
  const stations = [start];
  for (let k = 1, i = 0; k < count; k++) {
    const wanted = (total * k) / count;
    while (cells[i + 1] < wanted) i++;
    stations.push(arcs[i] + ((arcs[i + 1] - arcs[i]) * (wanted - cells[i])) / (cells[i + 1] - cells[i]));
  }
  return [...stations, end];
}

function chordOf(ring: Ring, r: number, stations: readonly number[], i: number, from: number, to: number): Chord {
  const [isFirst, isLast] = [i === 0, i + 3 === stations.length];
  const start = isFirst ? ring.points[from] : ring.pointAt(stations[i]);
  const end = isLast ? ring.points[to % ring.count] : ring.pointAt(stations[i + 2]);
  let [furthest, greatest] = [-1, -1];
  for (let k = ring.segmentAt(stations[i]) + 1; k < to && ring.arcTo(k) < stations[i + 2]; k++) {
    const offset = distanceToSegment(ring.points[k % ring.count], [start, end]);
    if (offset > greatest) [furthest, greatest] = [k % ring.count, offset];
  }
  const bulge = Math.max(greatest, 0) / distance(start, end);
  return { start, middle: ring.pointAt(stations[i + 1]), ring: r, furthest, bulge };
}
