import type { Mesh } from "../mesh/mesh.js";
import { widthAt, type Section } from "../mesh/section.js";

const XI = [-1, 1, 1, -1];
const ETA = [-1, -1, 1, 1];

function atGaussPoints(value: (xi: number, eta: number, corner: number) => number): Float64Array {
  return Float64Array.from({ length: 16 }, (_, i) =>
    value(XI[i >> 2] / Math.sqrt(3), ETA[i >> 2] / Math.sqrt(3), i & 3),
  );
}

/** The bilinear shape function of corner a at Gauss point g, at index 4g + a. */
export const SHAPE = atGaussPoints((xi, eta, a) => ((1 + XI[a] * xi) * (1 + ETA[a] * eta)) / 4);
const BY_XI = atGaussPoints((_xi, eta, a) => (XI[a] * (1 + ETA[a] * eta)) / 4);
const BY_ETA = atGaussPoints((xi, _eta, a) => (ETA[a] * (1 + XI[a] * xi)) / 4);

/** One four-node cell at its 2 × 2 Gauss points. A single instance is loaded with cell after cell. */
export class Quad {
  readonly x = new Float64Array(4);
  readonly y = new Float64Array(4);
  /** ∂N/∂x and ∂N/∂y, indexed like `SHAPE`. */
  readonly byX = new Float64Array(16);
  readonly byY = new Float64Array(16);
  /** The volume that each Gauss point stands for. */
  readonly weight = new Float64Array(4);

  /** False if the cell is inside out at a Gauss point. */
  load({ points, cells }: Mesh, section: Section, cell: number): boolean {
    const { x, y, byX, byY, weight } = this;
    for (let a = 0; a < 4; a++) {
      x[a] = points[2 * cells[4 * cell + a]];
      y[a] = points[2 * cells[4 * cell + a] + 1];
    }
    let valid = true;
    for (let g = 0; g < 4; g++) {
      let xXi = 0;
      let xEta = 0;
      let yXi = 0;
      let yEta = 0;
      let radius = 0;
      for (let a = 0, i = 4 * g; a < 4; a++, i++) {
        xXi += BY_XI[i] * x[a];
        xEta += BY_ETA[i] * x[a];
        yXi += BY_XI[i] * y[a];
        yEta += BY_ETA[i] * y[a];
        radius += SHAPE[i] * x[a];
      }
      const jacobian = xXi * yEta - xEta * yXi;
      const inverse = 1 / jacobian;
      for (let i = 4 * g; i < 4 * g + 4; i++) {
        byX[i] = (yEta * BY_XI[i] - yXi * BY_ETA[i]) * inverse;
        byY[i] = (xXi * BY_ETA[i] - xEta * BY_XI[i]) * inverse;
      }
      weight[g] = jacobian * widthAt(section, cell, radius);
      valid &&= jacobian > 0 && weight[g] > 0;
    }
    return valid;
  }
}
