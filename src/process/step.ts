import type { Point } from "../geometry/point.js";
import type { Mesh } from "../mesh/mesh.js";

/** What the workpiece does to a real die or boundary: all 360°, the whole depth, and both halves if it reaches a mirror. */
export interface Load {
  readonly name: string;
  /** N. */
  readonly fx: number;
  readonly fy: number;
  /** The size of the force, N. */
  readonly load: number;
  /** N·mm, counter-clockwise, about a roll's centre; for anything else, about the origin as it moves with the die. */
  readonly torque: number;
}

/** Values at every node or in every cell. Vectors have two components; `stress` has xx, yy, zz, xy, yz, xz. */
export interface Field {
  readonly components: number;
  readonly values: Float64Array;
}

/** A chain of points, x and y of each, with values at them. */
export interface Line {
  readonly points: Float64Array;
  readonly pointData: Readonly<Record<string, Field>>;
}

/** A material point, with the value there of every one-component field of the step. */
export interface TrackedPoint {
  readonly name: string;
  readonly at: Point;
  readonly values: Readonly<Record<string, number>>;
}

/** A place where the surface folded onto itself. */
export interface Lap {
  /** When and where it first closed. */
  readonly time: number;
  readonly stroke: number;
  readonly at: Point;
  /** Where its root lies in the final part, and its length there, mm. */
  readonly endsAt: Point;
  readonly length: number;
}

/** A part of the die cavity that the metal has not filled, in the modelled part. */
export interface Pocket {
  readonly dies: readonly string[];
  readonly centre: Point;
  /** mm³. */
  readonly volume: number;
  /** The greatest distance from its die walls to the metal, mm. */
  readonly gap: number;
}

export interface Fill {
  /** The part of the cavity's volume that holds metal, from 0 to 1. */
  readonly fraction: number;
  readonly pockets: readonly Pocket[];
}

/** The state at one instant. Its arrays are the receiver's to keep. */
export interface Step {
  /** 0 is the initial shape. */
  readonly step: number;
  /** Both run on through the stages. A stage's first step has the time and stroke of the last step of the one before. */
  readonly time: number;
  readonly stroke: number;
  /** Counted from 0. */
  readonly stage: number;
  /** The speed of the stroke, mm/s. */
  readonly speed: number;
  /** The volume of the modelled part that has been trimmed off so far, mm³. */
  readonly trimmed: number;
  /** The dies that have a temperature field of their own, where they are now, with `temperature` at their nodes. */
  readonly dieBodies: readonly { readonly mesh: Mesh; readonly pointData: Readonly<Record<string, Field>> }[];
  /** From 0 to 1, over all the stages. */
  readonly progress: number;
  /** Of the modelled part, mm³. */
  readonly volume: number;
  /** Newton iterations spent on reaching this step, those of failed attempts included. */
  readonly iterations: number;
  /** Work done so far on the whole real part, N·mm. */
  readonly energy: number;
  readonly mesh: Mesh;
  /** `velocity`, `displacement`, `temperature`, and `springback` in a release stage. */
  readonly pointData: Readonly<Record<string, Field>>;
  /** `strain`, `strainRate`, `stress`, `effectiveStress`, `meanStress`, `damage`, `lap`, and `thickness` in plane stress. */
  readonly cellData: Readonly<Record<string, Field>>;
  /** Every die and boundary of every stage, by first appearance; one that is absent from this stage carries nothing. */
  readonly loads: readonly Load[];
  /** How far each die has moved from its starting position. */
  readonly dieTravel: readonly Point[];
  /** How many times the mesh has been rebuilt so far. */
  readonly remeshes: number;
  /** Each die's outline where it is now, with `contactPressure`, `frictionStress`, `slidingDistance`, `wearIndex` and `wear`. */
  readonly dieSurfaces: readonly Line[];
  /** The grid scribed on the billet. */
  readonly flowLines: readonly Line[];
  /** In the model's order. */
  readonly tracked: readonly TrackedPoint[];
}

/** `filled` is a closed die with no room left, `blows` a hammer that has struck its last, and `steady` a steady flow found. */
export type StoppedBy = "time" | "stroke" | "distance" | "load" | "filled" | "blows" | "steady" | "released";

/** The overall size of the whole real part, mm. In axisymmetry `width` is the diameter, and `bore` that of a hole. */
export interface Size {
  readonly width: number;
  readonly height: number;
  readonly bore?: number;
}

/** The greatest value of something, and where it is in the modelled section. */
export interface Peak {
  readonly value: number;
  readonly at: Point;
}

/** What is left when the dies are gone. */
export interface Release {
  /** In the dies, just out of them, and after any cooling. */
  readonly loaded: Size;
  readonly released: Size;
  readonly final: Size;
  /** The greatest movement of a point as the dies are taken away, mm. */
  readonly springback: Peak;
  /** In the final part, MPa: von Mises, and the greatest and the least principal stress. */
  readonly residualStress: { readonly effective: Peak; readonly tension: Peak; readonly compression: Peak };
}

export interface StageOutcome {
  readonly name: string;
  readonly stoppedBy: StoppedBy;
  /** Of this stage alone: s, mm and N·mm. */
  readonly time: number;
  readonly stroke: number;
  readonly energy: number;
  /** Of a hammer or a screw press. */
  readonly blows?: number;
  readonly release?: Release;
  readonly fill?: Fill;
}

/** How a run ended. Every step yielded before a failure is a converged one. */
export interface Outcome {
  readonly status: "completed" | "failed";
  /** Why the run stopped, in plain words. */
  readonly reason: string;
  readonly warnings: readonly string[];
  /** Which stop ended the last stage of a completed run. */
  readonly stoppedBy?: StoppedBy;
  /** The stages that were completed. */
  readonly stages: readonly StageOutcome[];
  readonly laps: readonly Lap[];
  /** Of the last stage whose dies form a cavity. */
  readonly fill?: Fill;
}
