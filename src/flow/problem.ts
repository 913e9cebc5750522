import type { Contact, Obstacle } from "../contact/contact.js";
import type { Section } from "../mesh/section.js";
import type { Point } from "../geometry/point.js";
import type { FlowLaw } from "../material/flow-law.js";
import type { Mesh } from "../mesh/mesh.js";

/** Typical values of the problem. Every numerical constant is a multiple of these, so none depends on units. */
export interface Scales {
  readonly speed: number;
  readonly rate: number;
  readonly stress: number;
}

/** The deviatoric stress, conjugate to the rate e, at each of a cell's `points`. */
export interface Deviator {
  readonly points: number;
  readonly values: Float64Array;
  /** The volume that each point stands for, if there are several. */
  readonly weights?: Float64Array;
}

/** What elasticity adds to a step of duration Δt. */
export interface ElasticStep {
  /** K·Δt. The mean stress of a cell is `mean` + bulk × dilatation. */
  readonly bulk: number;
  readonly mean: Float64Array;
  /** The mean stress at the start, before the thermal strain of this step. */
  readonly meanBefore?: Float64Array;
  /** Of the cells: `mean` includes the thermal strain up to it. */
  readonly temperature: Float64Array;
  /** 3G·Δt, if shear is elastic too, and the stress at the start, turned to the problem's shape. */
  readonly shear?: number;
  readonly deviator?: Deviator;
}

/** The flow of a workpiece of one fixed shape. */
export interface FlowProblem {
  readonly mesh: Mesh;
  readonly section: Section;
  readonly scales: Scales;
  readonly law: FlowLaw;
  /** In each cell. */
  readonly strain: Float64Array;
  readonly temperature: Float64Array;
  /** The time since `strain` held. The flow stress is taken at strain + lead × rate: hardening within the step. */
  readonly lead: number;
  /** A lead for each cell, instead. */
  readonly leads?: Float64Array;
  /** The law sees the rates multiplied by this. */
  readonly tempo: number;
  readonly elastic?: ElasticStep;
  /** The prescribed value of each velocity component, or NaN where it is free. */
  readonly prescribed: Float64Array;
  /** Nodal forces from pressures. */
  readonly force: Float64Array;
  readonly obstacles: readonly Obstacle[];
  readonly contacts: readonly Contact[];
  /** A viscous pull of the whole piece towards a velocity, with the force that it exerts at the typical speed. */
  readonly drag: { readonly velocity: Point; readonly force: number };
}

/** The unknowns. A solve starts from them and leaves its answer in them. */
export interface FlowState {
  readonly velocity: Float64Array;
  /** The stress direction z at each integration point, with |z| ≤ 1. */
  readonly direction: Float64Array;
  /** The mean stress at each constrained point, in the Lagrange formulation. */
  readonly multiplier: Float64Array;
}
