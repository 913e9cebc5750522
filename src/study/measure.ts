import type { Expectation } from "../case/expectation.js";
import { type Geometry, cellSizes } from "../mesh/mesh.js";
import { dieFigures } from "../process/die-stress/figures.js";
import type { Field, Release, Step } from "../process/step.js";
import type { DieStressSummary } from "../results/die-stress.js";
import { historyRow } from "../results/history.js";
import type { SteadyFlow, SteadyOutcome } from "../rolling/steady/result.js";
import { type Curve, between, covers, integralMean, valueAt } from "./curve.js";

/** The run does not hold the quantity that was asked for. */
export class MeasureError extends Error {}

export type Quantity = Pick<Expectation, "of" | "take" | "at" | "over">;

type Ending = Pick<SteadyOutcome, "laps" | "fill" | "steady"> &
  Partial<Pick<SteadyOutcome, "stages">> & { readonly dieStress?: readonly DieStressSummary[] };

/** In the order in which a step holds them. */
const STRESSES = ["stress.xx", "stress.yy", "stress.zz", "stress.xy"];

const least = (values: ArrayLike<number>): number => Array.from(values).reduce((a, b) => Math.min(a, b));
const greatest = (values: ArrayLike<number>): number => Array.from(values).reduce((a, b) => Math.max(a, b));

const TAKE: Readonly<Record<Expectation["take"], (curve: Curve) => number>> = {
  first: ({ y }) => y[0],
  last: ({ y }) => y[y.length - 1],
  min: ({ y }) => least(y),
  max: ({ y }) => greatest(y),
  mean: integralMean,
};

/** Keeps what expectations can ask of a run: its history and its last step. */
export class Measurements {
  readonly #geometry: Geometry;
  readonly #depth: number;
  readonly #history = new Map<string, number[]>();
  #last: Step | undefined;

  constructor(geometry: Geometry, depth = 1) {
    this.#depth = depth;
    this.#geometry = geometry;
  }

  add(step: Step): void {
    const volumeChange = (step.volume + step.trimmed) / (this.#history.get("volume")?.[0] ?? step.volume) - 1;
    for (const { name, value } of [...historyRow(step), { name: "volumeChange", value: volumeChange }]) {
      const column = this.#history.get(name);
      if (column) column.push(value);
      else this.#history.set(name, [value]);
    }
    this.#last = step;
  }

  /** Throws a `MeasureError` if the run has no such value. */
  measure(quantity: Quantity, { laps, fill, steady, stages, dieStress = [] }: Ending): number {
    const inDie = ofDieStress(dieStress, quantity.of);
    if (inDie !== undefined) return inDie;
    const flowing = steady && ofSteadyFlow(steady, this.#depth, quantity.of);
    if (flowing !== undefined) return flowing;
    if (quantity.of === "laps") return laps.length;
    if (quantity.of === "fill") {
      if (!fill) throw new MeasureError("the dies form no cavity to fill");
      return fill.fraction;
    }
    const released = ofRelease(stages?.findLast(({ release }) => release)?.release, quantity.of);
    if (released !== undefined) return released;
    if (!this.#last) throw new MeasureError("the run finished no step");
    const column = this.#history.get(quantity.of);
    return column ? this.#ofHistory(column, quantity) : ofFrame(this.#last, this.#geometry, quantity.of);
  }

  #ofHistory(y: readonly number[], { take, at, over }: Quantity): number {
    const axis = (at ?? over)?.stroke === undefined ? "time" : "stroke";
    const curve = { x: this.#history.get(axis) ?? [], y };
    const [point, window] = [at?.[axis], over?.[axis]];
    for (const x of point === undefined ? (window ?? []) : [point]) {
      if (covers(curve, x)) continue;
      const end = Number(greatest(curve.x).toPrecision(6));
      throw new MeasureError(`the run never reached ${axis} ${x}: it went from ${curve.x[0]} to ${end}`);
    }
    if (point !== undefined) return valueAt(curve, point);
    return TAKE[take](window ? between(curve, ...window) : curve);
  }
}

/** Undefined for a quantity that is read from the step. A roll's power is for the whole depth, as its load is. */
function ofSteadyFlow({ exit, power, flowChange, rolls }: SteadyFlow, depth: number, of: string): number | undefined {
  const whole = new Map(Object.entries(exit).map(([key, value]) => [`exit.${key}`, value]));
  whole.set("power", power).set("volumeChange", flowChange);
  const [, name, part] = /^(.+)\.(forwardSlip|neutralPoint|power|radius)$/s.exec(of) ?? [];
  if (!part) return whole.get(of);
  const roll = rolls.find((one) => one.name === name);
  if (!roll) throw new MeasureError(`${name} does not touch the metal`);
  if (part === "power") return roll.power * depth;
  if (part !== "neutralPoint") return part === "radius" ? roll.radius : roll.forwardSlip;
  if (!roll.neutralPoint) throw new MeasureError(`${name} has no neutral point`);
  return roll.neutralPoint.x;
}

/** Undefined for any other quantity. */
function ofRelease(release: Release | undefined, of: string): number | undefined {
  const match = /^(?:springback(?:\.(width|height|bore))?|residualStress\.(effective|tension|compression))$/.exec(of);
  if (!match) return undefined;
  if (!release) throw new MeasureError("the part was not released");
  const size = match[1] as keyof Release["loaded"] | undefined;
  const stress = match[2] as keyof Release["residualStress"] | undefined;
  if (!size) return (stress ? release.residualStress[stress] : release.springback).value;
  const [before, after] = [release.loaded[size], release.released[size]];
  if (before === undefined || after === undefined) throw new MeasureError("the part has no bore");
  return after - before;
}

/** Undefined for any other quantity. */
function ofDieStress(dies: readonly DieStressSummary[], of: string): number | undefined {
  for (const die of dies) {
    const figure = die.loaded && dieFigures(die.name, die.loaded.length - 1).find(({ name }) => name === of);
    if (figure) return figure.of(die);
  }
  const failed = dies.find(({ name, status }) => status === "failed" && of.startsWith(`dieStress.${name}.`));
  if (failed) throw new MeasureError(failed.reason);
  return undefined;
}

function ofFrame(step: Step, geometry: Geometry, of: string): number {
  const [, name = "", statistic] = /^(.+)\.(min|max|mean)$/.exec(of) ?? [];
  const axis = ["x", "y"].indexOf(name);
  const part = STRESSES.indexOf(name);
  const inCells = part >= 0 || Object.hasOwn(step.cellData, name);
  let values: Float64Array;
  if (axis >= 0) values = step.mesh.points.filter((_, i) => i % 2 === axis);
  else if (part >= 0) values = step.cellData.stress.values.filter((_, i) => i % 6 === part);
  else if (inCells) values = scalars(name, step.cellData[name]);
  else if (Object.hasOwn(step.pointData, name)) values = scalars(name, step.pointData[name]);
  else throw new MeasureError(`the results have no ${of}`);

  if (statistic === "min") return least(values);
  if (statistic === "max") return greatest(values);
  const { cells } = step.mesh;
  const thickness = step.cellData.thickness as Field | undefined;
  let [sum, volume] = [0, 0];
  cellSizes(step.mesh, geometry === "axisymmetric").forEach((size, cell) => {
    const weight = size * (thickness?.values[cell] ?? 1);
    const corners = cells.subarray(4 * cell, 4 * cell + 4);
    sum += weight * (inCells ? values[cell] : corners.reduce((total, node) => total + values[node] / 4, 0));
    volume += weight;
  });
  return sum / volume;
}

/** A scalar field as it is; a vector field by its length. */
function scalars(name: string, { components, values }: Field): Float64Array {
  if (components === 1) return values;
  if (components !== 2) throw new MeasureError(`${name} has ${components} components; choose a scalar or a vector`);
  return new Float64Array(values.length / 2).map((_, i) => Math.hypot(values[2 * i], values[2 * i + 1]));
}
