import { cellsAroundCells, gather } from "./adjacency.js";
import { cellCount, type Mesh } from "./mesh.js";
import { cellMoments, MOMENTS } from "./moments.js";

/** x, y, x², xy and y². */
const TERMS = 5;
/** A cell with fewer around it than this, itself included, fits to a second ring as well. */
const SMALLEST_STENCIL = 8;
/** Damps the terms that a stencil cannot tell, such as the curvature across a section two cells thick. */
const DAMPING = [1e-10, 1e-10, 1e-4, 1e-4, 1e-4];

/** In each cell, the quadratic that has the cell's own mean and comes nearest to the means of its neighbours. */
export class Reconstruction {
  readonly moments: Float64Array;
  /** The stencil of each cell, and what a unit excess in each of its members adds to each coefficient. */
  private readonly start: Int32Array;
  private members: Int32Array;
  private weights: Float64Array;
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
    this.frames = new Float64Array(3 * count);
    const stencil: number[] = [];
    const matrix = new Float64Array(TERMS * TERMS);
    for (let cell = 0; cell < count; cell++) {
      const few = around.start[cell + 1] - around.start[cell] < SMALLEST_STENCIL;
      gather(around, cell, few ? around : undefined, stencil);
      this.reserve(this.start[cell] + stencil.length);
      this.setFrame(cell);
      this.fit(cell, stencil, matrix);
    }
  }

  /** The mean of the reconstruction of `values` over each of some regions, which lie in the given cells. */
  meansOver(values: Float64Array, cells: readonly number[], regions: Float64Array): Float64Array {
    const { start, members, weights, terms } = this;
    const coefficients = new Float64Array(TERMS * values.length);
    for (let cell = 0; cell < values.length; cell++) {
      for (let i = start[cell]; i < start[cell + 1]; i++) {
        const excess = values[members[i]] - values[cell];
        for (let k = 0; k < TERMS; k++) coefficients[TERMS * cell + k] += weights[TERMS * i + k] * excess;
      }
    }
    const means = new Float64Array(cells.length);
    for (let region = 0; region < means.length; region++) {
      const cell = cells[region];
      this.loadTerms(cell, regions, MOMENTS * region);
      let mean = values[cell];
      for (let k = 0; k < TERMS; k++) mean += coefficients[TERMS * cell + k] * terms[k];
      means[region] = mean;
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
  private fit(cell: number, stencil: readonly number[], matrix: Float64Array): void {
    const { start, members, weights, terms } = this;
    matrix.fill(0);
    let end = start[cell];
    for (const other of stencil) {
      if (other === cell) continue;
      this.loadTerms(cell, this.moments, MOMENTS * other);
      const squared = 0.25 + terms[0] * terms[0] + terms[1] * terms[1];
      const weight = 1 / (squared * squared * squared);
      for (let j = 0; j < TERMS; j++) {
        weights[TERMS * end + j] = weight * terms[j];
        for (let k = 0; k <= j; k++) matrix[TERMS * j + k] += weight * terms[j] * terms[k];
      }
      members[end++] = other;
    }
    start[cell + 1] = end;
    for (let k = 0; k < TERMS; k++) matrix[TERMS * k + k] += DAMPING[k];
    factorise(matrix);
    for (let i = start[cell]; i < end; i++) substitute(matrix, weights, TERMS * i);
  }
}

/** Cholesky's factor in place of the lower triangle, with the reciprocals of its diagonal. */
function factorise(matrix: Float64Array): void {
  for (let i = 0; i < TERMS; i++) {
    for (let j = 0; j <= i; j++) {
      let value = matrix[TERMS * i + j];
      for (let k = 0; k < j; k++) value -= matrix[TERMS * i + k] * matrix[TERMS * j + k];
      matrix[TERMS * i + j] = j < i ? value * matrix[TERMS * j + j] : 1 / Math.sqrt(value);
    }
  }
}

function substitute(factor: Float64Array, vector: Float64Array, at: number): void {
  for (let i = 0; i < TERMS; i++) {
    let value = vector[at + i];
    for (let k = 0; k < i; k++) value -= factor[TERMS * i + k] * vector[at + k];
    vector[at + i] = value * factor[TERMS * i + i];
  }
  for (let i = TERMS - 1; i >= 0; i--) {
    let value = vector[at + i];
    for (let k = i + 1; k < TERMS; k++) value -= factor[TERMS * k + i] * vector[at + k];
    vector[at + i] = value * factor[TERMS * i + i];
  }
}
