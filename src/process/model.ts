import type { Die } from "../contact/die.js";
import type { FlowSettings } from "../flow/settings.js";
import type { Box, Point } from "../geometry/point.js";
import type { FlowLaw } from "../material/flow-law.js";
import type { Geometry, Mesh } from "../mesh/mesh.js";

/** A named part of the workpiece's surface, with a prescribed velocity or a pressure. */
export interface Boundary {
  readonly name: string;
  /** Its nodes in the initial mesh. A pressure acts on the edges that have both ends among them. */
  readonly nodes: readonly number[];
  /** `null` leaves a direction free. */
  readonly velocity: readonly [number | null, number | null];
  /** MPa; positive pushes on the metal. */
  readonly pressure: number;
}

export interface Mirror {
  readonly x?: number;
  readonly y?: number;
}

/** A box in which cells are no larger than `size`. It stays where it is, or travels with a die. */
export interface RefinementWindow {
  readonly box: Box;
  readonly size: number;
  /** An index into the dies. */
  readonly follows?: number;
}

export interface Meshing {
  /** What a new mesh aims at. */
  readonly target: { readonly elements: number } | { readonly size: number };
  readonly windows: readonly RefinementWindow[];
  /** Whether the initial mesh is the user's own (`divisions`), to be kept for as long as it serves. */
  readonly given: boolean;
  /** Whether to remesh when the mesh no longer serves, and whether to force it every so many steps as well. */
  readonly automatic: boolean;
  readonly every?: number;
}

/** When a run ends: at `time`, or earlier at a load. */
export interface Stop {
  /** A stroke, or a distance between dies, is turned into a time. Zero solves the initial shape only. */
  readonly time: number;
  /** What `time` stands for. A `horizon` is only a bound for a run that is meant to end at its load. */
  readonly kind: "time" | "stroke" | "distance" | "horizon";
  /** The greatest real load, N, on one of the dies and boundaries, by its index in `Step.loads`. */
  readonly load?: { readonly on: number; readonly value: number };
}

/** A checked forming problem, in mm, s, N, MPa and °C. */
export interface Model {
  readonly title: string;
  readonly geometry: Geometry;
  /** Out-of-plane size of a plane model; in plane stress, the initial thickness. */
  readonly depth: number;
  /** The axis of an axisymmetric model is implied and is not listed here. */
  readonly mirror: Mirror;
  readonly mesh: Mesh;
  readonly temperature: number;
  /** The velocity that carries the piece until the dies grip it. */
  readonly feed?: Point;
  readonly material: { readonly flow: FlowLaw };
  readonly dies: readonly Die[];
  readonly boundaries: readonly Boundary[];
  readonly stop: Stop;
  readonly meshing: Meshing;
  /** The spacing of the grid scribed on the billet, along x and y; none without it. */
  readonly flowLines?: Point;
  /** Material points to follow, by their initial positions. */
  readonly tracked: readonly { readonly name: string; readonly at: Point }[];
  /** Nominal number of steps; without it the step follows the strain and the mesh. */
  readonly steps?: number;
  readonly solver: FlowSettings;
}

/** The rate of the stroke: the speed of the first die, or else boundary, that travels; failing that, of the first roll's surface. */
export function strokeSpeed({ dies, boundaries }: Pick<Model, "dies" | "boundaries">): number {
  const speeds = [
    ...[...dies, ...boundaries].map(({ velocity }) => Math.hypot(velocity[0] ?? 0, velocity[1] ?? 0)),
    ...dies.map((die) => Math.abs(die.surfaceSpeed)),
  ];
  return speeds.find((speed) => speed > 0) ?? 0;
}
