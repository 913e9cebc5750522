import { type Point, lerp } from "../geometry/point.js";
import type { Scalars } from "./fields.js";
import type { Range } from "./scale.js";

export const BANDS = 24;

interface Corner {
  readonly at: Point;
  /** In bands from the low end of the range. */
  readonly level: number;
}

/**
 * For each band of a range, the outlines of the region whose values lie in it. Values at points are contoured, and
 * values in cells are shown as they are. Those beyond the range join the first or the last band.
 */
export function bandOutlines(pixels: readonly Point[], cells: Int32Array, field: Scalars, range: Range): Point[][][] {
  const regions = Array.from({ length: BANDS }, () => new Region());
  const levelOf = (value: number): number => (BANDS * (value - range[0])) / (range[1] - range[0]) || 0;
  const bandOf = (level: number): number => Math.min(BANDS - 1, Math.max(0, Math.floor(level)));
  for (let cell = 0; cell < cells.length / 4; cell++) {
    if (field.at === "cells") {
      regions[bandOf(levelOf(field.values[cell]))].addCell(pixels, cells, cell);
      continue;
    }
    const corners = Array.from(cells.subarray(4 * cell, 4 * cell + 4), (node): Corner => {
      return { at: pixels[node], level: levelOf(field.values[node]) };
    });
    const [a, b, c, d] = corners;
    const isEven = corners.every(({ level }) => bandOf(level) === bandOf(a.level));
    // prettier-ignore
    for (let rest of isEven ? [corners] : [[a, b, c], [a, c, d]]) {
      const bands = rest.map(({ level }) => bandOf(level));
      const last = Math.max(...bands);
      for (let band = Math.min(...bands); band < last; band++) {
        regions[band].add(cut(rest, band + 1, false));
        rest = cut(rest, band + 1, true);
      }
      regions[last].add(rest);
    }
  }
  return regions.map((region) => region.outlines());
}

/** The part of a polygon at or above a level, or the part below it. */
function cut(polygon: readonly Corner[], level: number, above: boolean): Corner[] {
  return polygon.flatMap((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const kept = from.level >= level === above ? [from] : [];
    if (from.level >= level === to.level >= level) return kept;
    return [...kept, { at: lerp(from.at, to.at, (level - from.level) / (to.level - from.level)), level }];
  });
}

/** A corner of a region, and those that its sides lead to. */
interface Junction {
  readonly at: Point;
  readonly next: Junction[];
}

/** A union of polygons. A side that two of them share cancels, so a picture's size follows its contours and not its cells. */
class Region {
  /** By x and then y, in tenths of a pixel. */
  readonly #columns = new Map<number, Map<number, Junction>>();
  readonly #junctions: Junction[] = [];

  add(polygon: readonly Corner[]): void {
    const junctions = polygon.map(({ at }) => this.#junction(at));
    junctions.forEach((from, i) => join(from, junctions[(i + 1) % junctions.length]));
  }

  addCell(pixels: readonly Point[], cells: Int32Array, cell: number): void {
    const first = this.#junction(pixels[cells[4 * cell]]);
    let from = first;
    for (let k = 1; k < 4; k++) join(from, (from = this.#junction(pixels[cells[4 * cell + k]])));
    join(from, first);
  }

  /** As many sides leave each corner as arrive there, so a walk ends where it began. It uses the sides up. */
  outlines(): Point[][] {
    const loops: Point[][] = [];
    for (const start of this.#junctions) {
      if (start.next.length === 0) continue;
      const loop: Point[] = [];
      for (let corner = start; corner.next.length > 0; corner = corner.next.pop()!) loop.push(corner.at);
      loops.push(loop);
    }
    return loops;
  }

  #junction(at: Point): Junction {
    const x = Math.round(10 * at[0]);
    const y = Math.round(10 * at[1]);
    let column = this.#columns.get(x);
    if (!column) this.#columns.set(x, (column = new Map<number, Junction>()));
    let junction = column.get(y);
    if (!junction) {
      column.set(y, (junction = { at: [x / 10, y / 10], next: [] }));
      this.#junctions.push(junction);
    }
    return junction;
  }
}

function join(from: Junction, to: Junction): void {
  if (from === to) return;
  const back = to.next.indexOf(from);
  if (back >= 0) to.next.splice(back, 1);
  else from.next.push(to);
}
