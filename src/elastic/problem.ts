import type { Mesh } from "../mesh/mesh.js";
import type { Section } from "../mesh/section.js";

/** In MPa. Without `yield` it stays elastic; `hardening` is the slope of the flow stress against plastic strain. */
export interface Solid {
  readonly youngsModulus: number;
  readonly poissonsRatio: number;
  readonly yield?: number;
  readonly hardening?: number;
}

/** A node that cannot move along a unit vector. */
export interface Hold {
  readonly node: number;
  readonly nx: number;
  readonly ny: number;
}

/** Two cylindrical faces of an axisymmetric model, pressed together and free to slide. Their nodes pair off along y. */
export interface Fit {
  readonly inner: readonly number[];
  readonly outer: readonly number[];
  /** Radial, mm. */
  readonly overlap: number;
}

/** Bodies under small strain. They share one mesh but no node. */
export interface ElasticProblem {
  readonly mesh: Mesh;
  readonly section: Section;
  /** For each cell, an index into `solids`. */
  readonly body: Int32Array;
  readonly solids: readonly Solid[];
  readonly holds: readonly Hold[];
  readonly fits: readonly Fit[];
  /** The working load: x and y at each node, N. */
  readonly force: Float64Array;
}

/** At the nodes, unless said otherwise. */
export interface ElasticState {
  readonly displacement: Float64Array;
  /** What the holds do to the nodes: x and y, N. */
  readonly reactions: Float64Array;
  /** xx, yy, zz, xy, yz, xz. */
  readonly stress: Float64Array;
  readonly plasticStrain: Float64Array;
  /** Of each cell, mm³. */
  readonly yieldedVolume: Float64Array;
  /** For each fit, at each pair of nodes. */
  readonly fitPressures: readonly Float64Array[];
}
