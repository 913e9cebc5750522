import { CellRows } from "../linear/cell-rows.js";
import type { ElementPattern } from "../linear/sparse.js";
import { cellCount, type Geometry, type Mesh } from "../mesh/mesh.js";
import { hourglassRows, twistRow } from "./hourglass.js";
import { Quad } from "./quad.js";
import type { Section } from "../mesh/section.js";
import { deviatorRows, dilatationRow } from "./strain-rate.js";

/** Where an integration rule samples the deviator and the dilatation: at the four Gauss points or as the cell's mean. */
export interface Rule {
  readonly deviatorPoints: 1 | 4;
  readonly dilatationPoints: 1 | 4;
  readonly stabilized: boolean;
}

export const RULES = {
  selective: { deviatorPoints: 4, dilatationPoints: 1, stabilized: false },
  stabilized: { deviatorPoints: 1, dilatationPoints: 1, stabilized: true },
  reduced: { deviatorPoints: 1, dilatationPoints: 1, stabilized: false },
  full: { deviatorPoints: 4, dilatationPoints: 4, stabilized: false },
} as const satisfies Record<string, Rule>;

/** A quantity sampled at points of every cell, as a linear function of the nodal velocities. */
export class Samples extends CellRows {
  /** The volume that each point stands for. */
  readonly weights = new Float64Array(this.count);
}

/** The strain rates of a whole mesh as linear functions of its nodal velocities. */
export class RateOperator {
  /** The vector whose length is the equivalent rate: the deviator, then any hourglass rates, then any dilatation. */
  readonly rate: Samples;
  /** The dilatation where it is constrained. It has no points in plane stress or in a compressible material. */
  readonly dilatation: Samples;
  readonly volumes: Float64Array;

  /** With a `dilatationWeight` the dilatation, times that weight, joins the equivalent rate. */
  constructor(
    mesh: Mesh,
    pattern: ElementPattern,
    private readonly geometry: Geometry,
    private readonly rule: Rule,
    readonly dilatationWeight: number,
  ) {
    const planeStress = geometry === "plane-stress";
    const stabilizers = geometry === "axisymmetric" ? 3 : 2;
    const components = 3 + (rule.stabilized ? stabilizers : 0) + (dilatationWeight ? 1 : 0);
    this.rate = new Samples(mesh.cells, pattern, rule.deviatorPoints, components);
    this.dilatation = new Samples(mesh.cells, pattern, planeStress || dilatationWeight ? 0 : rule.dilatationPoints, 1);
    this.volumes = new Float64Array(cellCount(mesh));
  }

  /** Takes the mesh's present shape. False if a cell is inside out. */
  update(mesh: Mesh, section: Section): boolean {
    const { rate, dilatation, rule, geometry } = this;
    const planeStress = geometry === "plane-stress";
    const quad = new Quad();
    const mean = { byX: new Float64Array(4), byY: new Float64Array(4), hoop: new Float64Array(4) };
    for (let cell = 0; cell < this.volumes.length; cell++) {
      if (!quad.load(mesh, section, cell)) return false;
      const { weight } = quad;
      const volume = (this.volumes[cell] = weight[0] + weight[1] + weight[2] + weight[3]);
      // Means by volume: the mean dilatation is then the exact rate of the cell's volume, in a ring too.
      average(quad.byX, weight, volume, mean.byX);
      average(quad.byY, weight, volume, mean.byY);
      average(quad.hoop, weight, volume, mean.hoop);

      for (let g = 0; g < rate.points; g++) {
        const point = cell * rate.points + g;
        const at = 8 * point * rate.components;
        rate.weights[point] = rate.points === 1 ? volume : weight[g];
        deviatorRows(rate.points === 1 ? mean : quad, g, planeStress, rate.data.rows, at);
        if (rule.stabilized) hourglassRows(quad, mean, planeStress, rate.data.rows, at + 24);
        if (rule.stabilized && geometry === "axisymmetric") twistRow(quad, mean, rate.data.rows, at + 40);
        if (!this.dilatationWeight) continue;
        const last = at + 8 * (rate.components - 1);
        if (rule.dilatationPoints === 1) dilatationRow(mean, 0, this.dilatationWeight, rate.data.rows, last);
        else dilatationRow(quad, g, this.dilatationWeight, rate.data.rows, last);
      }
      for (let g = 0; g < dilatation.points; g++) {
        const point = cell * dilatation.points + g;
        dilatation.weights[point] = dilatation.points === 1 ? volume : weight[g];
        dilatationRow(dilatation.points === 1 ? mean : quad, g, 1, dilatation.data.rows, 8 * point);
      }
    }
    return true;
  }
}

function average(values: Float64Array, w: Float64Array, volume: number, out: Float64Array): void {
  const inverse = 1 / volume;
  for (let a = 0; a < 4; a++) {
    out[a] = (w[0] * values[a] + w[1] * values[a + 4] + w[2] * values[a + 8] + w[3] * values[a + 12]) * inverse;
  }
}
