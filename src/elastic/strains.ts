import { Quad, SHAPE } from "../element/quad.js";
import type { Mesh } from "../mesh/mesh.js";
import type { Section } from "../mesh/section.js";

/**
 * The strains xx, yy, zz, √2·xy at the Gauss points, as linear functions of the nodal displacements. Point 4c + g lies in
 * cell c. Except in plane stress the dilatation is the cell's mean, so that plastic flow does not lock.
 */
export class Strains {
  /** 4 × 8 for each point. */
  readonly rows: Float64Array;
  /** The volume that each point stands for. */
  readonly weights: Float64Array;
  private readonly cells: Int32Array;

  constructor(mesh: Mesh, section: Section) {
    this.cells = mesh.cells;
    const rows = (this.rows = new Float64Array(32 * mesh.cells.length));
    this.weights = new Float64Array(mesh.cells.length);
    const quad = new Quad();
    const { x, byX, byY, weight } = quad;
    for (let cell = 0; 4 * cell < mesh.cells.length; cell++) {
      if (!quad.load(mesh, section, cell)) throw new RangeError(`Cell ${cell} is inside out.`);
      this.weights.set(weight, 4 * cell);
      for (let g = 0; g < 4; g++) {
        let radius = 0;
        for (let a = 0; a < 4; a++) radius += SHAPE[4 * g + a] * x[a];
        for (let a = 0, i = 4 * g, at = 32 * (4 * cell + g); a < 4; a++, i++, at += 2) {
          rows[at] = byX[i];
          rows[at + 9] = byY[i];
          if (section.geometry === "axisymmetric") rows[at + 16] = SHAPE[i] / radius;
          rows[at + 24] = Math.SQRT1_2 * byY[i];
          rows[at + 25] = Math.SQRT1_2 * byX[i];
        }
      }
      if (section.geometry !== "plane-stress") averageDilatation(rows, 128 * cell, weight);
    }
  }

  /** Writes the strain at a point into `out`, from `offset` on. */
  at(point: number, displacement: Float64Array, out: Float64Array, offset: number): void {
    const { rows, cells } = this;
    for (let i = 0, at = 32 * point; i < 4; i++) {
      let sum = 0;
      for (let a = point & ~3, end = a + 4; a < end; a++, at += 2)
        sum += rows[at] * displacement[2 * cells[a]] + rows[at + 1] * displacement[2 * cells[a] + 1];
      out[offset + i] = sum;
    }
  }

  /** Adds the nodal forces of the stress at a point, which is read from `offset` on. */
  spread(point: number, stress: Float64Array, offset: number, force: Float64Array): void {
    const { rows, cells } = this;
    for (let i = 0, at = 32 * point; i < 4; i++) {
      const value = this.weights[point] * stress[offset + i];
      for (let a = point & ~3, end = a + 4; a < end; a++, at += 2) {
        force[2 * cells[a]] += rows[at] * value;
        force[2 * cells[a] + 1] += rows[at + 1] * value;
      }
    }
  }
}

function averageDilatation(rows: Float64Array, first: number, weight: Float64Array): void {
  const volume = weight[0] + weight[1] + weight[2] + weight[3];
  for (let column = first; column < first + 8; column++) {
    let mean = 0;
    for (let g = 0, at = column; g < 4; g++, at += 32)
      mean += (weight[g] / volume) * (rows[at] + rows[at + 8] + rows[at + 16]);
    for (let at = column; at < first + 128; at += 32) {
      const change = (mean - rows[at] - rows[at + 8] - rows[at + 16]) / 3;
      for (let i = 0; i < 24; i += 8) rows[at + i] += change;
    }
  }
}
