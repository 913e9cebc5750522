import type { Grid } from "../formats/grid.js";
import type { Series } from "./folder.js";

/** Enough for as many cells as a report shows. */
const MOST_BYTES = 32e6;
/** An allowance for the objects around a grid's arrays. */
const BYTES_A_GRID = 4000;

/** Reading the frames back costs a longer run little, so it keeps none, and its memory stays flat. */
const MOST_STEPS = 150;

/** The first frames of a short run, up to a fixed size, so that its report need not read them back. */
export class KeptFrames {
  readonly #grids = new Map<string, Grid>();
  #room: number;

  constructor(bytes = MOST_BYTES) {
    this.#room = bytes;
  }

  add(series: Series, frame: number, step: number, grid: Grid): void {
    if (step > MOST_STEPS) return this.#grids.clear();
    const fields = [...Object.values(grid.pointData), ...Object.values(grid.cellData)].map(({ values }) => values);
    const arrays = [grid.points, grid.connectivity, grid.offsets, ...fields];
    this.#room -= arrays.reduce((sum, { byteLength }) => sum + byteLength, BYTES_A_GRID);
    if (this.#room >= 0) this.#grids.set(`${series} ${frame}`, grid);
  }

  get(series: Series, frame: number): Grid | undefined {
    return this.#grids.get(`${series} ${frame}`);
  }
}
