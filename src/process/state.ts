import { cellVolumes, type Section } from "../mesh/section.js";
import { isElastic } from "../flow/settings.js";
import type { Point } from "../geometry/point.js";
import { cellCount, cellSizes, moved, type Mesh } from "../mesh/mesh.js";
import { dieStations, type Rubbing } from "./die-records.js";
import { unstressed, type HeldStress } from "./elasticity.js";
import { initialHeat, type HeatState } from "./heat/index.js";
import { NO_EXTREMES, type Extremes } from "./law-range.js";
import type { Seam } from "./laps.js";
import { strokeSpeed, type Model } from "./model.js";
import { scribe, type Tracers } from "./tracers.js";

/** What starts afresh with each stage. */
export interface StageState {
  /** At the dies' nominal velocities. A machine makes it differ from `clock`, the real seconds; see `Drive`. */
  readonly time: number;
  readonly clock: number;
  /** Of the clock, what a hammer has spent between its blows. */
  readonly paused: number;
  /** The nodes of each of the model's boundaries. */
  readonly boundaryNodes: readonly (readonly number[])[];
  readonly dieTravel: readonly Point[];
  /** Whether the dies have taken a fed piece over. */
  readonly gripped: boolean;
  /** Whether any die has pressed on the metal yet. */
  readonly touched: boolean;
  /** Work done on the modelled part, and the greatest load on a machine's ram. */
  readonly work: number;
  readonly peakLoad: number;
  readonly rubbing: readonly Rubbing[];
  /** In a release stage: how each node moved as the dies were taken away. */
  readonly springback?: Float64Array;
}

/** The piece as a stage receives it, and how far the dies of the stage before had gone. */
export interface Handover {
  readonly mesh: Mesh;
  readonly dieTravel: readonly Point[];
}

/** Everything that the process remembers at one instant. It is plain data, never changed in place. */
export interface State extends StageState {
  readonly step: number;
  /** Counted from 0, with the totals of the stages before it. */
  readonly stage: number;
  readonly before: { readonly time: number; readonly stroke: number; readonly energy: number };
  /** What each later stage so far was set up for, from which its model can be built again. */
  readonly handovers: readonly Handover[];
  readonly mesh: Mesh;
  readonly section: Section;
  /** In each cell. */
  readonly strain: Float64Array;
  readonly damage: Float64Array;
  /** At each node. */
  readonly displacement: Float64Array;
  readonly heat: HeatState;
  /** With an elastic formulation. `dilated` is the volume gained by elastic and thermal strain so far. */
  readonly held?: HeldStress;
  readonly dilated?: number;
  readonly extremes: Extremes;
  readonly tracers: Tracers;
  readonly seams: readonly Seam[];
  /** The volume cut off so far. */
  readonly trimmed: number;
  readonly remeshes: number;
  /** When the present mesh was made, and its points then. */
  readonly meshed: { readonly step: number; readonly points: Float64Array };
}

export function stageStart(model: Model): StageState {
  return {
    time: 0,
    clock: 0,
    paused: 0,
    boundaryNodes: model.boundaries.map(({ nodes }) => nodes),
    dieTravel: model.dies.map(() => [0, 0]),
    gripped: false,
    touched: false,
    work: 0,
    peakLoad: 0,
    springback: undefined,
    rubbing: dieStations(model).map(({ length }) => ({
      sliding: new Float64Array(length / 2),
      wearIndex: new Float64Array(length / 2),
    })),
  };
}

export function initialShape({ mesh, geometry, depth, initial }: Model): Pick<State, "mesh" | "section"> {
  return {
    mesh,
    section: { geometry, thickness: initial?.thickness ?? new Float64Array(cellCount(mesh)).fill(depth) },
  };
}

export function initialState(model: Model): State {
  const { mesh, initial } = model;
  const heat = initialHeat(model);
  return {
    ...stageStart(model),
    step: 0,
    stage: 0,
    handovers: [],
    before: { time: 0, stroke: 0, energy: 0 },
    ...initialShape(model),
    strain: initial?.strain ?? new Float64Array(cellCount(mesh)),
    damage: initial?.damage ?? new Float64Array(cellCount(mesh)),
    displacement: new Float64Array(mesh.points.length),
    heat,
    held: isElastic(model.solver) ? unstressed(mesh, heat.temperature) : undefined,
    extremes: NO_EXTREMES,
    tracers: scribe(model),
    seams: [],
    trimmed: 0,
    remeshes: 0,
    meshed: { step: 0, points: mesh.points },
  };
}

/** The real time and the stroke, counted through all the stages. */
export function momentOf(model: Model, { before, clock, time }: State): { time: number; stroke: number } {
  return { time: before.time + clock, stroke: before.stroke + time * strokeSpeed(model) };
}

export function travelAfter({ dies }: Model, { dieTravel }: State, time: number): Point[] {
  return dieTravel.map(([x, y], d) => [x + time * dies[d].velocity[0], y + time * dies[d].velocity[1]]);
}

/** The shape after moving for a time. In plane stress each cell's thickness keeps its volume. */
export function shapeAfter(state: State, velocity: Float64Array, time: number): Pick<State, "mesh" | "section"> {
  const mesh = moved(state.mesh, velocity, time);
  const { section } = state;
  if (section.geometry !== "plane-stress") return { mesh, section };
  const volumes = cellVolumes(state.mesh, section);
  return { mesh, section: { ...section, thickness: cellSizes(mesh).map((area, cell) => volumes[cell] / area) } };
}

const knownVolumes = new WeakMap<Mesh, { readonly section: Section; readonly volume: number }>();

/** A step asks for it many times, so it is found once for each shape. */
export function volumeOf({ mesh, section }: Pick<State, "mesh" | "section">): number {
  let known = knownVolumes.get(mesh);
  if (known?.section !== section)
    knownVolumes.set(mesh, (known = { section, volume: sum(cellVolumes(mesh, section)) }));
  return known.volume;
}

const knownSizes = new WeakMap<Mesh, number>();

/** The square root of the section's area. */
export function sizeOf(mesh: Mesh): number {
  let size = knownSizes.get(mesh);
  if (size === undefined) knownSizes.set(mesh, (size = Math.sqrt(sum(cellSizes(mesh)))));
  return size;
}

export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}
