import { cellVolumes, type Section } from "../mesh/section.js";
import type { Point } from "../geometry/point.js";
import { cellCount, cellSizes, moved, type Mesh } from "../mesh/mesh.js";
import { dieStations } from "./die-records.js";
import type { Seam } from "./laps.js";
import type { Model } from "./model.js";
import { scribe, type Tracers } from "./tracers.js";

/** Everything that the process remembers at one instant. It is plain data, never changed in place. */
export interface State {
  readonly step: number;
  readonly time: number;
  readonly mesh: Mesh;
  readonly section: Section;
  /** In each cell. */
  readonly strain: Float64Array;
  /** At each node. */
  readonly displacement: Float64Array;
  /** The nodes of each of the model's boundaries. */
  readonly boundaryNodes: readonly (readonly number[])[];
  readonly dieTravel: readonly Point[];
  /** Whether the dies have taken a fed piece over. */
  readonly gripped: boolean;
  /** Work done on the modelled part. */
  readonly work: number;
  /** Whether any die has pressed on the metal yet. */
  readonly touched: boolean;
  /** How far metal has slid past each station of each die. */
  readonly sliding: readonly Float64Array[];
  readonly tracers: Tracers;
  readonly seams: readonly Seam[];
  readonly remeshes: number;
  /** When the present mesh was made, and its points then. */
  readonly meshed: { readonly step: number; readonly points: Float64Array };
}

export function initialState(model: Model): State {
  const { mesh, geometry, depth, boundaries, dies } = model;
  return {
    step: 0,
    time: 0,
    mesh,
    section: { geometry, thickness: new Float64Array(cellCount(mesh)).fill(depth) },
    strain: new Float64Array(cellCount(mesh)),
    displacement: new Float64Array(mesh.points.length),
    boundaryNodes: boundaries.map(({ nodes }) => nodes),
    dieTravel: dies.map(() => [0, 0]),
    gripped: false,
    work: 0,
    touched: false,
    sliding: dieStations(model).map((stations) => new Float64Array(stations.length / 2)),
    tracers: scribe(model),
    seams: [],
    remeshes: 0,
    meshed: { step: 0, points: mesh.points },
  };
}

/** The shape after moving for a time. In plane stress each cell's thickness keeps its volume. */
export function shapeAfter(state: State, velocity: Float64Array, time: number): Pick<State, "mesh" | "section"> {
  const mesh = moved(state.mesh, velocity, time);
  const { section } = state;
  if (section.geometry !== "plane-stress") return { mesh, section };
  const volumes = cellVolumes(state.mesh, section);
  return { mesh, section: { ...section, thickness: cellSizes(mesh).map((area, cell) => volumes[cell] / area) } };
}

export function volumeOf({ mesh, section }: Pick<State, "mesh" | "section">): number {
  return sum(cellVolumes(mesh, section));
}

export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}
