import type { ThermalMaterial } from "../material/material.js";
import type { Mesh } from "../mesh/mesh.js";
import type { Section } from "../mesh/section.js";

/** Contact of a node with something whose temperature is fixed. */
export interface Film {
  readonly node: number;
  /** The transfer coefficient times the area, N·mm/s·K. */
  readonly conductance: number;
  readonly temperature: number;
}

/** One solid over one step, in mm, s, N and °C. */
export interface Body {
  /** For a mesh that moves: the points that its equations are ordered by, the same array at every step. */
  readonly layout?: Float64Array;
  readonly mesh: Mesh;
  readonly section: Section;
  readonly material: ThermalMaterial;
  /** At each node, at the start of the step. */
  readonly temperature: Float64Array;
  /** An estimate of it at the end, which saves a pass when properties vary. */
  readonly expected?: Float64Array;
  /** The heat that each node receives over the step from sources in the volume and on the surface. Never negative. */
  readonly source: Float64Array;
  /** The area that each node shows to the air. */
  readonly exposed: Float64Array;
  readonly films: readonly Film[];
}

/** Contact of a node of one body with a point on an edge of another. Bodies are given by their indices. */
export interface Joint {
  readonly body: number;
  readonly node: number;
  readonly other: number;
  /** The edge's two nodes, and the place on it: 0 at `from`, 1 at `to`. */
  readonly from: number;
  readonly to: number;
  readonly along: number;
  /** N·mm/s·K. */
  readonly conductance: number;
}

export interface Air {
  /** °C. */
  readonly ambient: number;
  /** W/m²·K. */
  readonly convection: number;
}

export interface ThermalProblem {
  readonly bodies: readonly Body[];
  readonly joints: readonly Joint[];
  readonly air: Air;
  readonly seconds: number;
}

/** A body at the end of the step. */
export interface Conducted {
  readonly temperature: Float64Array;
  /** What it gave to the air, its films and the other bodies, N·mm. */
  readonly lost: number;
}
