import type { Die } from "../contact/die.js";
import type { FlowSettings } from "../flow/settings.js";
import type { Box, Point } from "../geometry/point.js";
import type { Material } from "../material/material.js";
import type { Geometry, Mesh } from "../mesh/mesh.js";
import type { MachineSpec } from "./machines/spec.js";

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

export interface Heat {
  /** °C. */
  readonly ambient: number;
  /** W/m²·K. */
  readonly convection: number;
  /** The part of the plastic work that becomes heat. */
  readonly fraction: number;
}

/** The mean stress along the flow in the metal that leaves and in that which enters, MPa. Positive pulls. */
export interface Tension {
  readonly front: number;
  readonly back: number;
}

export interface Steady {
  readonly tension: Tension;
  /** The elastic constants of the rolls, if they flatten. */
  readonly flattening?: { readonly youngsModulus: number; readonly poissonsRatio: number };
}

/** A later stage. Its dies and boundaries can only be placed once the shape that it receives is known. */
export interface Stage {
  readonly name: string;
  /** Of its dies, then its boundaries. */
  readonly loadNames: readonly string[];
  /** Done first: all outside this box is cut off. Sides may be infinite. */
  readonly trim?: Box;
  /** Done next: the piece is reflected about its own mid-height. */
  readonly turnOver: boolean;
  /** Whether it takes the dies away, as `Model.release` says once it is set up. */
  readonly release?: boolean;
  /**
   * The stage's model for a piece of this shape, which is first moved by `shift`: `model.mesh` is the moved mesh. A die
   * that goes on from the stage before starts where `dies` has it. Text instead says why the stage cannot start.
   */
  setUp(mesh: Mesh, dies: readonly Die[]): { model: Model; shift: Point; warnings: readonly string[] } | string;
}

/** One stage of a checked forming problem, in mm, s, N, MPa and °C. */
export interface Model {
  readonly title: string;
  readonly geometry: Geometry;
  /** Out-of-plane size of a plane model; in plane stress, the initial thickness. */
  readonly depth: number;
  /** The axis of an axisymmetric model is implied and is not listed here. */
  readonly mirror: Mirror;
  readonly mesh: Mesh;
  readonly temperature: number;
  /** What the metal starts with if it comes from an earlier result: `temperature` at the nodes, the rest in the cells. */
  readonly initial?: Readonly<Partial<Record<"strain" | "damage" | "thickness" | "temperature", Float64Array>>>;
  /** The velocity that carries the piece until the dies grip it. */
  readonly feed?: Point;
  readonly material: Material;
  /** Without it the run is isothermal. */
  readonly heat?: Heat;
  /**
   * With a machine, the dies that it drives have a velocity of 1 mm/s and all else is at rest, so `stop.time` equals the
   * stroke. The machine sets the real speed. `timeLimit` is then the stop in real seconds, or Infinity.
   */
  readonly machine?: MachineSpec & { readonly timeLimit: number };
  /** The name of this stage, and the stages after it. A stage in which nothing moves only exchanges heat. */
  readonly stage: string;
  readonly later: readonly Stage[];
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
  /**
   * A stage that takes the dies away: it is elastic-plastic, and has no dies, boundaries or remeshing. The part springs
   * back, exchanges heat until `stop.time`, which may be 0, and is then brought evenly to `coolTo` if that is given.
   */
  readonly release?: { readonly coolTo?: number };
  /** With it, the steady flow is solved directly: there is one stage, and `stop` and `steps` mean nothing. */
  readonly steady?: Steady;
}

/** The rate of the stroke: the speed of the first die, or else boundary, that travels; failing that, of the first roll's surface. */
export function strokeSpeed({ dies, boundaries }: Pick<Model, "dies" | "boundaries">): number {
  const speeds = [
    ...[...dies, ...boundaries].map(({ velocity }) => Math.hypot(velocity[0] ?? 0, velocity[1] ?? 0)),
    ...dies.map((die) => Math.abs(die.surfaceSpeed)),
  ];
  return speeds.find((speed) => speed > 0) ?? 0;
}
