import type { CellRows } from "../linear/cell-rows.js";
import type { ElementPattern } from "../linear/sparse.js";
import type { Geometry, Mesh } from "../mesh/mesh.js";
import type { Section } from "../mesh/section.js";
import { GaussRate, MeanRate, type Rate } from "./rate.js";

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

/** A quantity sampled at points of every cell. */
export interface Samples {
  /** In a cell, and in all the cells. */
  readonly points: number;
  readonly count: number;
  /** The volume that each point stands for. */
  readonly weights: Float64Array;
}

/** The dilatation rate εv as a linear function of the nodal velocities. */
export class Dilatation implements Samples {
  readonly count: number;
  readonly weights: Float64Array;
  /** What `apply` last wrote into `e`. */
  readonly e: Float64Array;

  constructor(
    private readonly rows: CellRows,
    readonly points: number,
  ) {
    this.weights = rows.shares;
    this.count = rows.shares.length;
    this.e = rows.data.constraint;
  }

  /** εv of a velocity, or of a change to it. */
  apply(velocity: Float64Array, into: "e" | "change"): Float64Array {
    return this.rows.applyConstraint(velocity, into === "e" ? "constraint" : "constraintChange");
  }

  /** Adds the nodal forces of a mean stress. */
  spread(meanStress: Float64Array, force: Float64Array): void {
    this.rows.spreadConstraint(meanStress, force);
  }
}

/** The strain rates of a whole mesh as linear functions of its nodal velocities. */
export class RateOperator {
  readonly rate: Rate;
  /** The dilatation where it is constrained. It has no points in plane stress or in a compressible material. */
  readonly dilatation: Dilatation;
  readonly volumes: Float64Array;

  /** With a `dilatationWeight` the dilatation, times that weight, joins the equivalent rate. */
  constructor(
    mesh: Mesh,
    pattern: ElementPattern,
    geometry: Geometry,
    { deviatorPoints, dilatationPoints, stabilized }: Rule,
    readonly dilatationWeight: number,
  ) {
    const planeStress = geometry === "plane-stress";
    const revolved = geometry === "axisymmetric";
    const constrained = planeStress || dilatationWeight ? 0 : dilatationPoints;
    // The share of εx + εy in (2εz − εx − εy)/3. In plane stress εz = −εx − εy, which keeps the volume.
    const lateral = planeStress ? -1 : -1 / 3;
    const element = { revolved, lateral, constrained, dilatationWeight };
    this.rate =
      deviatorPoints === 1
        ? new MeanRate(mesh, pattern, element, stabilized)
        : new GaussRate(mesh, pattern, element, dilatationPoints > 1);
    this.dilatation = new Dilatation(this.rate, constrained);
    this.volumes = this.rate.data.volumes;
  }

  /** Takes the mesh's present shape. False if a cell is inside out. */
  update(mesh: Mesh, section: Section): boolean {
    const { rate } = this;
    rate.data.nodal.set(mesh.points);
    if (section.geometry !== "axisymmetric") rate.data.thickness.set(section.thickness);
    return rate.form();
  }
}
