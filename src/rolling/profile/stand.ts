import type { Pass, RollSteel } from "../pass.js";
import type { TheoryName } from "../slab/index.js";

/** A barrel between two necks, in mm. */
export interface Roll extends RollSteel {
  readonly diameter: number;
  readonly neckDiameter: number;
  /** Between the centres of the bearings. */
  readonly span: number;
  /** The diameter in the middle less that at the barrel's ends, along a parabola. */
  readonly crown: number;
}

/** A stand that is symmetric about its middle and about the pass line, in mm and N. */
export interface Mill {
  /** The length of every roll's barrel. */
  readonly barrel: number;
  readonly work: Roll;
  /** The bending force is on each chock of the work rolls, and positive if it pushes the two apart. */
  readonly backup?: Roll & { readonly bendingForce: number };
  /** Of the housings, screws and bearings: their stretch for each N of the whole force. */
  readonly compliance: number;
}

export interface Strip {
  readonly width: number;
  /** In the middle, before the pass. */
  readonly thickness: number;
  /** That thickness less the one at the edges, along a parabola. */
  readonly crown: number;
  readonly youngsModulus: number;
  /** The share of a difference in reduction that becomes one in length, and so in tension. The rest flows sideways. */
  readonly feedback: number;
  /** The distance over which the free edge's sideways flow dies away; by default √(thickness · contact length). */
  readonly edgeZone?: number;
}

/** A strip in a mill. The tensions are means over the section. */
export interface Stand extends Pick<Pass, "speed" | "flowStress" | "friction" | "tension"> {
  readonly mill: Mill;
  readonly strip: Strip;
  /** In the middle: the thickness after the pass, or the gap between the unloaded rolls. */
  readonly setting: { readonly exit: number } | { readonly gap: number };
  readonly theory: TheoryName;
  /** Over half of the strip's width. */
  readonly slices: number;
}
