import { type Point, lerp } from "../geometry/point.js";
import type { Scalars } from "./fields.js";
import type { Range } from "./scale.js";
import { px } from "./svg.js";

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
    const corners = Array.from(cells.subarray(4 * cell, 4 * cell + 4), (node): Corner => {
      return { at: pixels[node], level: levelOf(field.values[field.at === "points" ? node : cell]) };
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

/** A union of polygons. A side that two of them share cancels, so a picture's size follows its contours and not its cells. */
class Region {
  readonly #corners = new Map<string, { at: Point; next: string[] }>();

  add(polygon: readonly Corner[]): void {
    const keys = polygon.map(({ at: [x, y] }) => {
      const at = [px(x), px(y)] as const;
      const key = at.join();
      if (!this.#corners.has(key)) this.#corners.set(key, { at, next: [] });
      return key;
    });
    keys.forEach((from, i) => {
      const to = keys[(i + 1) % keys.length];
      if (from === to) return;
      const back = this.#corners.get(to)!.next;
      if (back.includes(from)) back.splice(back.indexOf(from), 1);
      else this.#corners.get(from)!.next.push(to);
    });
  }

  /** As many sides leave each corner as arrive there, so a walk ends where it began. It uses the sides up. */
  outlines(): Point[][] {
    const loops: Point[][] = [];
    for (const start of this.#corners.values()) {
      const loop: Point[] = [];
      for (let corner = start; corner.next.length > 0; corner = this.#corners.get(corner.next.pop()!)!) {
        loop.push(corner.at);
      }
      if (loop.length > 0) loops.push(loop);
    }
    return loops;
  }
}
