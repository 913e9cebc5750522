import { cellsAroundCells } from "./adjacency.js";
import { clipAndShare, rangesOver, restoreMean, weightedMean, type Bounds } from "./bounds.js";
import { locate } from "./locate.js";
import { cellSizes, type Mesh } from "./mesh.js";
import { cellCentres, MOMENTS } from "./moments.js";
import { overlapOf, type Overlap } from "./overlap.js";
import { Reconstruction } from "./reconstruction.js";

/** One of the two meshes, as the transfer sees it. */
interface Side {
  readonly reconstruction: Reconstruction;
  readonly volumes: Float64Array;
  /** The cell that each piece of the overlap lies in, and the volume of the pieces in each cell. */
  readonly owners: readonly number[];
  readonly covered: Float64Array;
}

/** Carries cell means from one mesh to another, keeping their integral and their local bounds. */
export class CellTransfer {
  private readonly overlap: Overlap;
  private readonly source: Side;
  private readonly target: Side;
  /** The new cells that lie wholly outside the old mesh, each with the nearest old one. */
  private readonly strays: (readonly [cell: number, nearest: number])[] = [];

  constructor(
    private readonly from: Mesh,
    private readonly to: Mesh,
    revolved: boolean,
  ) {
    const overlap = (this.overlap = overlapOf(from, to, revolved));
    const side = (mesh: Mesh, owners: readonly number[]): Side => {
      const volumes = cellSizes(mesh, revolved);
      const covered = new Float64Array(volumes.length);
      for (let piece = 0; piece < owners.length; piece++) covered[owners[piece]] += overlap.moments[MOMENTS * piece];
      return { reconstruction: new Reconstruction(mesh, revolved), volumes, owners, covered };
    };
    this.source = side(from, overlap.from);
    this.target = side(to, overlap.to);
    const centres = cellCentres(to);
    for (let cell = 0; cell < this.target.covered.length; cell++) {
      if (this.target.covered[cell] === 0)
        this.strays.push([cell, locate(from, centres.subarray(2 * cell, 2 * cell + 2)).cell[0]]);
    }
  }

  carry(values: Float64Array, whole: boolean): Float64Array {
    const { source, target } = this;
    // A trip there and back smooths twice as much as one way, so half of what it loses is added beforehand.
    const back = this.project(this.forward(values), target, source);
    const sharpened = values.slice();
    for (let cell = 0; cell < values.length; cell++)
      if (source.covered[cell]) sharpened[cell] += (values[cell] - back[cell]) / 2;
    const result = this.forward(sharpened);
    const bounds = this.boundsOf(values);
    clipAndShare(result, target.volumes, bounds, cellsAroundCells(this.to));
    if (whole) restoreMean(result, target.volumes, bounds, weightedMean(values, source.volumes), values);
    return result;
  }

  private forward(values: Float64Array): Float64Array {
    const result = this.project(values, this.source, this.target);
    for (const [cell, nearest] of this.strays) result[cell] = values[nearest];
    return result;
  }

  /** The mean of one side's reconstruction over as much as it covers of each cell of the other. */
  private project(values: Float64Array, giver: Side, { owners, covered }: Side): Float64Array {
    const { moments } = this.overlap;
    const means = giver.reconstruction.meansOver(values, giver.owners, moments);
    const result = new Float64Array(covered.length);
    for (let piece = 0; piece < means.length; piece++)
      result[owners[piece]] += (means[piece] * moments[MOMENTS * piece]) / covered[owners[piece]];
    return result;
  }

  /** For each new cell, the range of the old cells under it and of their neighbours. */
  private boundsOf(values: Float64Array): Bounds {
    const { from, to } = this.overlap;
    const old = rangesOver(cellsAroundCells(this.from), values);
    const low = new Float64Array(this.target.volumes.length).fill(Infinity);
    const high = new Float64Array(low.length).fill(-Infinity);
    for (let piece = 0; piece < from.length; piece++) {
      low[to[piece]] = Math.min(low[to[piece]], old.low[from[piece]]);
      high[to[piece]] = Math.max(high[to[piece]], old.high[from[piece]]);
    }
    for (const [cell, nearest] of this.strays) [low[cell], high[cell]] = [old.low[nearest], old.high[nearest]];
    return { low, high };
  }
}
