import { BandMatrix } from "../../linear/banded.js";
import type { Grid } from "./grid.js";

/** Even a dead cell is fed with this part of its row's flow, so that what builds up in it stays finite. */
const SEEPAGE = 1e-4;

/** What a cell's metal has gathered on its way, given the rate at which it gathers in each cell. */
export type Carrier = (rate: Float64Array, atInlet: number) => { mean: Float64Array; leaving: Float64Array };

/**
 * Integration along streamlines, as a balance on each cell: Σ inflow·(value leaving − value entering) = source. Where the
 * rows are streamlines nothing mixes between them. A cell's own value lies half-way from entering to leaving.
 */
export function carrierOf(grid: Grid, psi: Float64Array, volumes: Float64Array): Carrier {
  const { rows, columns } = grid;
  const matrix = new BandMatrix(rows * (columns - 1), rows);
  const inflow = new Float64Array(matrix.size);
  const feed = (to: number, from: number, flow: number): void => {
    if (flow < 0) return feed(from, to, -flow);
    matrix.link(to, from, flow);
    inflow[to] += flow;
  };
  for (let j = 0; j < rows; j++) matrix.add(j, j, (inflow[j] = psi[j + 1] - psi[j]));
  for (let i = 0; i + 1 < columns; i++) {
    for (let j = 0; j < rows; j++) {
      const cell = grid.cell(i, j);
      const node = grid.node(i, j);
      if (j > 0) feed(cell, cell - 1, psi[node] - psi[node + rows + 1]);
      if (i === 0) continue;
      feed(cell, cell - rows, psi[node + 1] - psi[node]);
      feed(cell, cell - rows, SEEPAGE * (psi[j + 1] - psi[j]));
    }
  }
  matrix.factor();
  return (rate, atInlet) => {
    const source = rate.map((value, cell) => value * volumes[cell]);
    const leaving = matrix.solve(source.slice()).map((gained) => atInlet + gained);
    return { leaving, mean: leaving.map((value, cell) => value - source[cell] / inflow[cell] / 2) };
  };
}
