import type { Die } from "../../contact/die.js";
import type { Point } from "../../geometry/point.js";
import { cellMeans, nodeCount, type Mesh } from "../../mesh/mesh.js";
import type { Section } from "../../mesh/section.js";
import type { Transfer } from "../../mesh/transfer.js";
import { conductionStep } from "../../thermal/conduction.js";
import { clamp, rangeOf, type Range } from "../../thermal/limiter.js";
import { contentOf } from "../../thermal/network.js";
import { enthalpyOf } from "../../thermal/properties.js";
import type { Model } from "../model.js";
import type { Step } from "../step.js";
import { meshDie } from "./die-mesh.js";
import { exchangeOf, type HeatStep } from "./exchange.js";
import { extrapolated, type DieField, type HeatState, type TemperatureField } from "./state.js";

export type { HeatStep } from "./exchange.js";
export type { HeatState } from "./state.js";

export function initialHeat(model: Model): HeatState {
  return {
    temperature: model.initial?.temperature ?? new Float64Array(nodeCount(model.mesh)).fill(model.temperature),
    dies: model.dies.map((die) => dieField(model, die)),
    balance: { generated: 0, lost: 0 },
  };
}

/** The start of a later stage. `keptFrom` gives the index that each die had in the stage before, if it was there. */
export function heatForStage(model: Model, before: HeatState, keptFrom: readonly (number | undefined)[]): HeatState {
  const dies = model.dies.map((die, d) => {
    const index = keptFrom[d];
    return dieField(model, die, index === undefined ? undefined : before.dies[index]);
  });
  return { temperature: before.temperature, dies, balance: before.balance };
}

function dieField(model: Model, { shape, velocity, heat }: Die, kept?: DieField): DieField | undefined {
  if (!model.heat || !heat?.material || shape.kind !== "profile" || !shape.closed) return undefined;
  const [anchor] = shape.points;
  if (kept) {
    const mesh = shifted(kept.mesh, [anchor[0] - kept.anchor[0], anchor[1] - kept.anchor[1]]);
    return { mesh, anchor, temperature: kept.temperature };
  }
  const mesh = meshDie(model, shape, velocity);
  return mesh && { mesh, anchor, temperature: new Float64Array(nodeCount(mesh)).fill(heat.temperature) };
}

function shifted({ points, cells }: Mesh, shift: Point): Mesh {
  return { points: points.map((value, i) => value + shift[i & 1]), cells };
}

/** The temperatures at the end of a step. An isothermal model keeps those that it has. */
export function conduct(model: Model, heat: HeatState, step: HeatStep): HeatState {
  const { thermal } = model.material;
  if (!model.heat || !thermal) return heat;
  const { seconds } = step;
  const { bodies, joints, bodyOf, generated, intoDies } = exchangeOf(model, thermal, model.heat.fraction, heat, step);
  const { bodies: ends, range } = conductionStep({ bodies, joints, air: model.heat, seconds });

  // Sources that go on as they did raise the highest temperature within reach by as much again.
  const hottest = Math.max(...bodies.map(({ temperature }) => rangeOf(temperature)[1]));
  const ahead: Range = [range[0], generated > 0 ? 2 * range[1] - hottest : range[1]];
  const fieldOf = (b: number): TemperatureField => {
    const { temperature } = ends[b];
    const change = temperature.map((value, i) => value - bodies[b].temperature[i]);
    return seconds > 0 ? { temperature, trend: { change, seconds, range: ahead } } : { temperature };
  };
  return {
    ...fieldOf(0),
    dies: heat.dies.map((die, d) => {
      const body = bodyOf[d];
      return die && body !== undefined ? { mesh: die.mesh, anchor: die.anchor, ...fieldOf(body) } : die;
    }),
    balance: { generated: heat.balance.generated + generated, lost: heat.balance.lost + intoDies + ends[0].lost },
  };
}

/** The temperature to be expected in each cell a time ahead. Half a step ahead keeps the coupling of second order. */
export function cellTemperatures(heat: HeatState, mesh: Mesh, leadSeconds: number): Float64Array {
  return cellMeans(mesh, extrapolated(heat, leadSeconds));
}

/** The same state on a new mesh. To `conserve` is to keep the heat, for which the two meshes must fill the same shape. */
export function carryHeat(
  model: Model,
  heat: HeatState,
  from: Mesh,
  to: Mesh,
  transfer: Transfer,
  conserve: boolean,
): HeatState {
  if (heat.temperature.length !== nodeCount(from))
    throw new RangeError(`There are ${heat.temperature.length} temperatures for ${nodeCount(from)} nodes.`);
  const { dies, balance, trend } = heat;
  const range = rangeOf(heat.temperature);
  const { thermal } = model.material;
  let temperature: Float64Array;
  if (range[0] === range[1]) temperature = new Float64Array(nodeCount(to)).fill(range[0]);
  else if (conserve && thermal) {
    const enthalpy = enthalpyOf(thermal);
    const held = heat.temperature.map((value) => enthalpy.at(value));
    temperature = transfer.nodes(held, 1, { conserve }).map((value) => enthalpy.temperatureOf(value, range[1]));
  } else temperature = transfer.nodes(heat.temperature);
  const carried = { temperature: temperature.map((value) => clamp(value, range)), dies, balance };
  return trend ? { ...carried, trend: { ...trend, change: transfer.nodes(trend.change) } } : carried;
}

/** The heat in the modelled workpiece above 0 °C, N·mm; zero for a material without thermal properties. */
export function heatContent(model: Model, heat: HeatState, mesh: Mesh, section: Section): number {
  const { thermal } = model.material;
  return thermal ? contentOf(mesh, section, thermal, heat.temperature) : 0;
}

export function dieBodies(heat: HeatState, dieTravel: readonly Point[]): Step["dieBodies"] {
  return heat.dies.flatMap((die, d) => {
    if (!die) return [];
    const temperature = { components: 1, values: die.temperature.slice() };
    return [{ mesh: shifted(die.mesh, dieTravel[d]), pointData: { temperature } }];
  });
}
