import { sampleDie, stationsOf } from "../contact/die-stations.js";
import type { FlowProblem } from "../flow/problem.js";
import { Chain } from "../geometry/chain.js";
import { boxAround, type Point } from "../geometry/point.js";
import { anchorOf } from "../geometry/shape.js";
import { ringsOf } from "../mesh/surface.js";
import type { Model } from "./model.js";
import { resolutionOf } from "./remesh/resolution.js";
import type { State } from "./state.js";

/** Pressure, friction stress and slip at the stations of one die. */
export type DieTractions = ReturnType<typeof sampleDie>;

/** At the stations of one die: how far metal has slid past, and ∫ pressure × sliding. */
export interface Rubbing {
  readonly sliding: Float64Array;
  readonly wearIndex: Float64Array;
}

const known = new WeakMap<Model, Float64Array[]>();

/** The points along each die, in its own frame, at which the contact is recorded. They stay the same for a whole run. */
export function dieStations(model: Model): readonly Float64Array[] {
  let stations = known.get(model);
  if (stations) return stations;
  const { cell, size } = resolutionOf(model, model);
  const { min, max } = boxAround(ringsOf(model.mesh).flat());
  stations = model.dies.map(({ shape, velocity }) => {
    const [mx, my] = velocity.map((speed) => 2 * size + Math.abs(speed) * model.stop.time);
    return stationsOf(shape, cell / 2, { min: [min[0] - mx, min[1] - my], max: [max[0] + mx, max[1] + my] });
  });
  known.set(model, stations);
  return stations;
}

export function dieTractions(model: Model, state: State, { mesh, contacts, lead }: FlowProblem): DieTractions[] {
  return dieStations(model).map((stations, d) => {
    const [[x, y], [vx, vy]] = [state.dieTravel[d], model.dies[d].velocity];
    return sampleDie(stations, [x + lead * vx, y + lead * vy], d, mesh, contacts, model.geometry === "axisymmetric");
  });
}

/** The record of a die that goes on into another stage, where it stands elsewhere and has other stations. */
export function carriedRubbing(
  from: Model,
  before: number,
  { sliding, wearIndex }: Rubbing,
  to: Model,
  after: number,
): Rubbing {
  const local = (model: Model, d: number): Point[] => {
    const [stations, [x, y]] = [dieStations(model)[d], anchorOf(model.dies[d].shape)];
    return Array.from({ length: stations.length / 2 }, (_, i) => [stations[2 * i] - x, stations[2 * i + 1] - y]);
  };
  const chain = new Chain(local(from, before), false);
  const feet = local(to, after).map((point) => chain.nearest(...point)!);
  const resampled = (values: Float64Array): Float64Array =>
    Float64Array.from(feet, ({ segment, along }) => (1 - along) * values[segment] + along * values[segment + 1]);
  return { sliding: resampled(sliding), wearIndex: resampled(wearIndex) };
}
