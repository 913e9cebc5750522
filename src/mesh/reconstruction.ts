import { cellsAroundCells, gather } from "./adjacency.js";
import { cellCount, type Mesh } from "./mesh.js";
import { cellMoments, MOMENTS } from "./moments.js";

/** x, y, x², xy and y². */
const TERMS = 5;
/** The entries of a lower triangle, which is stored row after row. */
const FACTOR = (TERMS * (TERMS + 1)) / 2;
/** A cell with fewer around it than this, itself included, fits to a second ring as well. */
const SMALLEST_STENCIL = 8;
/** Damps the terms that a stencil cannot tell, such as the curvature across a section two cells thick. */
const DAMPING = [1e-10, 1e-10, 1e-4, 1e-4, 1e-4];

/** In each cell, the quadratic that has the cell's own mean and comes nearest to the means of its neighbours. */
export class Reconstruction {
  readonly moments: Float64Array;
  /** The stencil of each cell, and what a unit excess in each of its members adds to the normal equations. */
  private readonly start: Int32Array;
  private members: Int32Array;
  private weights: Float64Array;
  /** The Cholesky factor of those equations, for each cell. */
  private readonly factors: Float64Array;
  /** Three numbers for each cell that turn x and y into u and v, in which the cell is about a unit square. */
  private readonly frames: Float64Array;
  private readonly terms = new Float64Array(TERMS);

  constructor(mesh: Mesh, revolved: boolean) {
    const count = cellCount(mesh);
    const around = cellsAroundCells(mesh);
    this.moments = cellMoments(mesh, revolved);
    this.start = new Int32Array(count + 1);
    this.members = new Int32Array(10 * count);
    this.weights = new Float64Array(TERMS * this.members.length);
    this.factors = new Float64Array(FACTOR * count);
    this.frames = new Float64Array(3 * count);
    const stencil: number[] = [];
    for (let cell = 0; cell < count; cell++) {
      const few = around.start[cell + 1] - around.start[cell] < SMALLEST_STENCIL;
      gather(around, cell, few ? around : undefined, stencil);
      this.reserve(this.start[cell] + stencil.length);
      this.setFrame(cell);
      this.fit(cell, stencil);
    }
  }

  /** The mean of the reconstruction of `values` over each of some regions, which lie in the given cells. */
  meansOver(values: Float64Array, cells: readonly number[], regions: Float64Array): Float64Array {
    const { start, members, weights } = this;
    const coefficients = new Float64Array(TERMS * values.length);
    for (let cell = 0; cell < values.length; cell++) {
      let x = 0;
      let y = 0;
      let xx = 0;
      let xy = 0;
      let yy = 0;
      for (let i = start[cell], w = TERMS * i; i < start[cell + 1]; i++, w += TERMS) {
        const excess = values[members[i]] - values[cell];
        x += weights[w] * excess;
        y += weights[w + 1] * excess;
        xx += weights[w + 2] * excess;
        xy += weights[w + 3] * excess;
        yy += weights[w + 4] * excess;
      }
      const at = TERMS * cell;
      coefficients[at] = x;
      coefficients[at + 1] = y;
      coefficients[at + 2] = xx;
      coefficients[at + 3] = xy;
      coefficients[at + 4] = yy;
      substitute(this.factors, FACTOR * cell, coefficients, at);
    }
    return this.evaluate(values, coefficients, cells, regions);
  }

  private evaluate(
    values: Float64Array,
    coefficients: Float64Array,
    cells: readonly number[],
    regions: Float64Array,
  ): Float64Array {
    const { terms } = this;
    const means = new Float64Array(cells.length);
    for (let region = 0; region < means.length; region++) {
      const cell = cells[region];
      const at = TERMS * cell;
      this.loadTerms(cell, regions, MOMENTS * region);
      means[region] =
        values[cell] +
        coefficients[at] * terms[0] +
        coefficients[at + 1] * terms[1] +
        coefficients[at + 2] * terms[2] +
        coefficients[at + 3] * terms[3] +
        coefficients[at + 4] * terms[4];
    }
    return means;
  }

  private reserve(length: number): void {
    if (length <= this.members.length) return;
    const { members, weights } = this;
    (this.members = new Int32Array(2 * length)).set(members);
    (this.weights = new Float64Array(2 * TERMS * length)).set(weights);
  }

  /** Inverts the Cholesky factor of the second moments, so that a stretched cell is fitted as well as a square one. */
  private setFrame(cell: number): void {
    const { moments, frames } = this;
    const xx = moments[MOMENTS * cell + 3];
    const xy = moments[MOMENTS * cell + 4];
    const across = moments[MOMENTS * cell + 5] - (xy * xy) / xx;
    // A cell twisted into a bow has no such frame, and stays constant.
    if (!(xx > 0 && across > 0)) return;
    frames[3 * cell] = 1 / Math.sqrt(12 * xx);
    frames[3 * cell + 2] = 1 / Math.sqrt(12 * across);
    frames[3 * cell + 1] = (-xy / xx) * frames[3 * cell + 2];
  }

  /** The mean of each of a cell's terms over a region, less its mean over the cell. */
  private loadTerms(cell: number, regions: Float64Array, at: number): void {
    const { moments, frames, terms } = this;
    const own = MOMENTS * cell;
    const x = regions[at + 1] - moments[own + 1];
    const y = regions[at + 2] - moments[own + 2];
    const xx = regions[at + 3] - moments[own + 3] + x * x;
    const xy = regions[at + 4] - moments[own + 4] + x * y;
    const yy = regions[at + 5] - moments[own + 5] + y * y;
    const a = frames[3 * cell];
    const b = frames[3 * cell + 1];
    const c = frames[3 * cell + 2];
    terms[0] = a * x;
    terms[1] = b * x + c * y;
    terms[2] = a * a * xx;
    terms[3] = Math.SQRT2 * a * (b * xx + c * xy);
    terms[4] = b * b * xx + 2 * b * c * xy + c * c * yy;
  }

  /** Weighted least squares, by the normal equations. */
  private fit(cell: number, stencil: readonly number[]): void {
    const { start, members, weights, factors, terms } = this;
    const at = FACTOR * cell;
    let end = start[cell];
    for (let i = 0; i < stencil.length; i++) {
      if (stencil[i] === cell) continue;
      this.loadTerms(cell, this.moments, MOMENTS * stencil[i]);
      const squared = 0.25 + terms[0] * terms[0] + terms[1] * terms[1];
      const weight = 1 / (squared * squared * squared);
      for (let j = 0, entry = at; j < TERMS; j++) {
        const weighted = weight * terms[j];
        weights[TERMS * end + j] = weighted;
        for (let k = 0; k <= j; k++) factors[entry++] += weighted * terms[k];
      }
      members[end++] = stencil[i];
    }
    start[cell + 1] = end;
    factorise(factors, at);
  }
}

/** Damps the matrix at `at`, and puts Cholesky's factor in its place, with the reciprocals of its diagonal. */
function factorise(matrix: Float64Array, at: number): void {
  for (let i = 0, row = at; i < TERMS; row += ++i) {
    matrix[row + i] += DAMPING[i];
    for (let j = 0, above = at; j <= i; above += ++j) {
      let value = matrix[row + j];
      for (let k = 0; k < j; k++) value -= matrix[row + k] * matrix[above + k];
      matrix[row + j] = j < i ? value * matrix[above + j] : 1 / Math.sqrt(value);
    }
  }
}

/** Solves with the factor at `f` for the five values at `at`, in place. Loops this short would cost more than the sums. */
function substitute(factor: Float64Array, f: number, vector: Float64Array, at: number): void {
  const a = vector[at] * factor[f];
  let b = (vector[at + 1] - factor[f + 1] * a) * factor[f + 2];
  let c = (vector[at + 2] - factor[f + 3] * a - factor[f + 4] * b) * factor[f + 5];
  let d = (vector[at + 3] - factor[f + 6] * a - factor[f + 7] * b - factor[f + 8] * c) * factor[f + 9];
  let e = vector[at + 4] - factor[f + 10] * a - factor[f + 11] * b - factor[f + 12] * c - factor[f + 13] * d;
  vector[at + 4] = e *= factor[f + 14] * factor[f + 14];
  vector[at + 3] = d = (d - factor[f + 13] * e) * factor[f + 9];
  vector[at + 2] = c = (c - factor[f + 12] * e - factor[f + 8] * d) * factor[f + 5];
  vector[at + 1] = b = (b - factor[f + 11] * e - factor[f + 7] * d - factor[f + 4] * c) * factor[f + 2];
  vector[at] = (a - factor[f + 10] * e - factor[f + 6] * d - factor[f + 3] * c - factor[f + 1] * b) * factor[f];
}
