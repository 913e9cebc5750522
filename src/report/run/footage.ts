import type { Grid } from "../../formats/grid.js";
import { type FrameInfo, type Result, columnOf } from "../../results/read.js";
import { FIELDS, fieldInfo } from "../colours.js";
import { scalarsOf } from "../fields.js";
import { type Range, isFlat, rangeOf } from "../scale.js";
import { type Film, type FilmField, LEVELS, type Picture } from "../viewer/film.js";
import { coarsened } from "./coarsen.js";

export type Symmetry = Pick<Film, "axisymmetric" | "mirror">;

/** The frames that the viewer gets. */
export interface Footage extends Pick<Film, "grain" | "fields"> {
  /** Places among the result's frames. */
  readonly chosen: readonly number[];
  readonly pictures: readonly Picture[];
  /** For each picture and field. Of the whole mesh, even where a coarser one is shown. */
  readonly ranges: readonly (readonly Range[])[];
  readonly coarse: boolean;
}

/** Cells in all the frames together. Each costs about 15 bytes of the page. */
const BUDGET = 160_000;
const MOST_FRAMES = 60;
/** A larger mesh is shown coarser, at half as many cells. */
const MOST_CELLS = 24_000;
const GRAINS_ACROSS = 2 ** 14;

/** About `most` frames, evenly spread, and the last of every stage among them. */
export function chooseFrames(frames: readonly Pick<FrameInfo, "stage">[], most: number): number[] {
  const ends = [...frames.keys()].filter((i) => frames[i].stage !== frames.at(i + 1)?.stage);
  const intervals = Math.max(most - ends.length, 1);
  const spread = Array.from({ length: intervals }, (_, i) => Math.round((i * (frames.length - 1)) / intervals));
  return frames.length <= most ? [...frames.keys()] : [...new Set([...spread, ...ends])].sort((a, b) => a - b);
}

/** A field with one value, the size of a vector, or a component of the stress. Before a release, springback is zero. */
function scalars(grid: Grid, name: string): Float64Array {
  if (name.includes(".")) return scalarsOf(grid, name)!.values;
  if (name === "springback" && !(name in grid.pointData)) return new Float64Array(grid.points.length / 2);
  const { components, values } = grid.pointData[name] ?? grid.cellData[name];
  if (components === 1) return values instanceof Float64Array ? values : new Float64Array(values);
  const sizes = new Float64Array(values.length / components);
  for (let i = 0; i < sizes.length; i++) sizes[i] = Math.sqrt(values[2 * i] ** 2 + values[2 * i + 1] ** 2);
  return sizes;
}

function quantised(values: Float64Array, origin: number, step: number): Int32Array {
  const whole = new Int32Array(values.length);
  for (let i = 0; i < whole.length; i++) whole[i] = Math.floor((values[i] - origin) / step + 0.5);
  return whole;
}

function linesOf(grid: Grid | undefined, grain: number): Int32Array[] {
  if (!grid) return [];
  const points = quantised(grid.points, 0, grain);
  return Array.from(grid.offsets, (end, i) => points.subarray(i === 0 ? 0 : 2 * grid.offsets[i - 1], 2 * end));
}

function namesIn({ pointData, cellData }: Grid, { summary }: Result, elastic: boolean): string[] {
  const idle = [summary.temperature ? "" : "temperature", summary.laps.length > 0 ? "" : "lap"];
  const components = (name: string): number => (pointData[name] ?? cellData[name])?.components ?? Infinity;
  const plain = Object.keys(FIELDS).filter((name) => components(name) <= 2 && !idle.includes(name));
  const stresses = elastic ? ["xx", "yy", "zz", "xy"].map((part) => `stress.${part}`) : [];
  return [...plain, ...(summary.release ? ["springback"] : []), ...stresses];
}

/**
 * Reads the frames one by one, and keeps each as whole numbers. The result must have a frame. Only a run with an
 * `elastic` stage gets the components of the stress.
 */
export function footageOf(result: Result, elastic = false): Footage {
  const [, largest] = rangeOf(columnOf(result.history, "elements") ?? []);
  const coarse = largest > MOST_CELLS;
  const affordable = Math.floor(BUDGET / Math.min(largest, MOST_CELLS));
  const chosen = chooseFrames(result.frames, Math.min(affordable, MOST_FRAMES));
  const first = result.grid("workpiece", 0)!;
  const spans = [0, 1].map((axis) => rangeOf(first.points.filter((_, i) => i % 2 === axis)));
  const grain = Math.max(...spans.map(([low, high]) => high - low)) / GRAINS_ACROSS;
  const names = namesIn(first, result, elastic);

  const ranges: Range[][] = [];
  const pictures = chosen.map((frame): Picture => {
    const whole = frame === 0 ? first : result.grid("workpiece", frame)!;
    const shown = whole.offsets.length > MOST_CELLS ? coarsened(whole, MOST_CELLS / 2) : whole;
    const values = names.map((name) => scalars(whole, name));
    const own = values.map(rangeOf);
    ranges.push(own.map((range) => (isFlat(range) ? [range[0], range[0]] : range)));
    return {
      points: quantised(shown.points, 0, grain),
      cells: shown.connectivity,
      fields: own.map(([low, high], i) =>
        quantised(
          shown === whole ? values[i] : scalars(shown, names[i]),
          low,
          isFlat(own[i]) ? Infinity : (high - low) / LEVELS,
        ),
      ),
      dies: linesOf(result.grid("dies", frame), grain),
      flowLines: linesOf(result.grid("flow-lines", frame), grain),
    };
  });
  const fields = names.map((name): FilmField => ({
    ...fieldInfo(name, result.summary.geometry === "axisymmetric"),
    atPoints: name === "springback" || name in first.pointData,
  }));
  return { grain, fields, chosen, pictures, ranges, coarse };
}
