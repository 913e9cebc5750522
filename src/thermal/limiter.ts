import { nodesAroundNodes, type Lists } from "../mesh/adjacency.js";
import { clipAndShare, rangesOver, restoreMean, type Bounds } from "../mesh/bounds.js";
import { networkOf } from "./network.js";
import type { Body, ThermalProblem } from "./problem.js";
import { enthalpyOf } from "./properties.js";

export type Range = readonly [low: number, high: number];

export function rangeOf(values: Float64Array): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

export function clamp(value: number, range: Range): number {
  return Math.min(Math.max(value, range[0]), range[1]);
}

/** How cold or hot each node can get by itself: as the metal round it was, with its sources, or as what it touches. */
export function reachOf(body: Body, toAir: Float64Array, ambient: number): Bounds {
  const { mesh, temperature, source } = body;
  const { volumes } = networkOf(mesh, body.section);
  const enthalpy = enthalpyOf(body.material);
  const heated = temperature.slice();
  for (let i = 0; i < heated.length; i++)
    if (source[i] > 0) heated[i] = enthalpy.temperatureOf(enthalpy.at(heated[i]) + source[i] / volumes[i], heated[i]);
  const around = nodesAroundNodes(mesh);
  const reach = { low: rangesOver(around, temperature).low, high: rangesOver(around, heated).high };
  for (let i = 0; i < toAir.length; i++) if (toAir[i] > 0) widen(reach, i, ambient);
  for (const film of body.films) if (film.conductance > 0) widen(reach, film.node, film.temperature);
  return reach;
}

/** Lets each side of a joint reach the temperatures that the other side has before and after the step. */
export function reachAcross(
  { bodies, joints }: ThermalProblem,
  reaches: readonly Bounds[],
  ends: readonly Float64Array[],
  range: Range,
): void {
  const meet = (body: number, node: number, other: number, facing: number): void => {
    widen(reaches[body], node, bodies[other].temperature[facing]);
    widen(reaches[body], node, clamp(ends[other][facing], range));
  };
  for (const { body, node, other, from, to } of joints) {
    meet(body, node, other, from);
    meet(body, node, other, to);
    meet(other, from, body, node);
    meet(other, to, body, node);
  }
}

function widen({ low, high }: Bounds, node: number, value: number): void {
  if (value < low[node]) low[node] = value;
  if (value > high[node]) high[node] = value;
}

/**
 * Enforces the maximum principle, which no linear scheme of second order obeys: a peak or a trough that is beyond the
 * reach of its nodes is levelled. The heat cut off goes to the neighbours, then to the rest of the body, and makes no new
 * extreme. A smooth field has no such peak and keeps its order. The result holds `content` if any field in `range` can.
 */
export function limited(body: Body, end: Float64Array, reach: Bounds, range: Range, content: number): Float64Array {
  const { volumes } = networkOf(body.mesh, body.section);
  const enthalpy = enthalpyOf(body.material);
  const around = nodesAroundNodes(body.mesh);
  const level = levelled(levelled(end, reach.high, 1, around), reach.low, -1, around);

  const [values, allowed] = [0, 1].map(() => new Float64Array(end.length));
  let volume = 0;
  for (let i = 0; i < end.length; i++) {
    values[i] = enthalpy.at(end[i]);
    allowed[i] = enthalpy.at(level[i]);
    volume += volumes[i];
  }
  const bounds = rangesOver(around, allowed);
  clipAndShare(values, volumes, bounds, around);
  restoreMean(values, volumes, bounds, content / volume, Float64Array.of(enthalpy.at(range[0]), enthalpy.at(range[1])));
  for (let i = 0; i < end.length; i++) values[i] = clamp(enthalpy.temperatureOf(values[i], level[i]), range);
  return values;
}

/**
 * Cuts the peaks (`sign` 1) or fills the troughs (−1) of a field. Heat flows downhill, so a node may keep its value if
 * that is within its own reach, or if a neighbour that may keep its own is further out still.
 */
function levelled(field: Float64Array, reach: Float64Array, sign: number, { start, items }: Lists): Float64Array {
  const level = new Float64Array(field.length);
  // Spreading from the nodes that keep their values first leaves few to be visited twice.
  const kept: number[] = [];
  const cut: number[] = [];
  for (let i = 0; i < field.length; i++) {
    const within = sign * field[i] <= sign * reach[i];
    level[i] = within ? field[i] : reach[i];
    (within ? kept : cut).push(i);
  }
  for (let left = cut.length, next = 0; left > 0 && (kept.length > 0 || next < cut.length);) {
    const i = kept.pop() ?? cut[next++];
    for (let item = start[i]; item < start[i + 1]; item++) {
      const j = items[item];
      if (level[j] === field[j] || sign * level[i] <= sign * level[j]) continue;
      const within = sign * field[j] <= sign * level[i];
      level[j] = within ? field[j] : level[i];
      (within ? kept : cut).push(j);
      if (within) left--;
    }
  }
  return level;
}
