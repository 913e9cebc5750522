import type { FlowProblem, FlowState } from "../../flow/problem.js";
import type { FlowFields } from "../../flow/solution.js";
import { FlowSolver } from "../../flow/solver.js";
import { dot } from "../../linear/dot.js";
import { flowStress } from "../../material/flow-law.js";
import { cellMeans } from "../../mesh/mesh.js";
import { cellVolumes, widthAt } from "../../mesh/section.js";
import { damageAfter } from "../../process/damage.js";
import type { Model } from "../../process/model.js";
import { sum } from "../../process/state.js";
import { RollingError } from "../pass.js";
import { PLANE_STRAIN } from "../slab/arc.js";
import { carrierOf } from "./carry.js";
import { SIDES, type Channel } from "./channel.js";
import { layoutOf } from "./columns.js";
import { SteadyConditions, type Estimate } from "./conditions.js";
import { UNSETTLED, whyNoFlow, whyUnsolved } from "./diagnosis.js";
import { Grid } from "./grid.js";
import { Pace } from "./pace.js";
import { balanced, streamFunction, streamlined } from "./streamlines.js";
import { steadyTemperature } from "./temperature.js";

/** A flow that agrees with the shape, the strain and the temperature that it leads to. */
export interface SteadyState {
  readonly grid: Grid;
  readonly levels: Float64Array;
  readonly problem: FlowProblem;
  readonly flow: FlowState;
  readonly fields: FlowFields;
  /** At a prescribed velocity, the force that holds it. */
  readonly reactions: Float64Array;
  readonly psi: Float64Array;
  /** In each cell, and as the metal leaves it. */
  readonly strain: { readonly mean: Float64Array; readonly leaving: Float64Array };
  readonly damage: Float64Array;
  /** At each node. */
  readonly temperature: Float64Array;
  readonly iterations: number;
}

const MOST_PASSES = 150;
/** The angle by which the product may still turn in the last pass, over the tolerance. */
const SWING = 2;

/** Solves the flow, then moves the free surfaces and carries strain and heat along it, until none of them changes. */
export function solveSteady(model: Model, channel: Channel): SteadyState {
  const grid = new Grid(channel, layoutOf(channel, model));
  const conditions = new SteadyConditions(model, grid);
  const { section } = conditions;
  const { tolerance } = model.solver;
  const [strain0, damage0] = [model.initial?.strain, model.initial?.damage].map((at) => (at ? sum(at) / at.length : 0));
  const levels = grid.firstLevels();
  let estimate: Estimate = {
    levels,
    strain: evenStrain(grid, levels, conditions).map((gained) => strain0 + gained),
    rates: section.thickness.map(() => 0),
    temperature: levels.map(() => model.temperature),
    velocity: new Float64Array(2 * levels.length),
    contacts: [],
  };
  const solver = new FlowSolver(grid.mesh(levels), model.geometry, model.solver);
  const flow = solver.restingState();

  const pace = new Pace(tolerance);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const problem = conditions.problem(estimate, pace.caution);
    if (!solver.pose(problem, flow)) break;
    const solved = (pass > 0 || solver.startCold()) && solver.solve(pace.accuracy);
    const stream = { grid, section, levels: estimate.levels, velocity: flow.velocity };
    const psi = streamFunction(stream);
    const fault = solved ? whyNoFlow(model, grid, psi, problem) : whyUnsolved(model, grid, problem, conditions.tension);
    if (fault) throw new RollingError(fault);

    const fields = solver.fields();
    const even = balanced(psi, grid);
    const carry = carrierOf(grid, even, cellVolumes(problem.mesh, section));
    const strain = carry(fields.strainRate, strain0);
    const found: Estimate = {
      levels: streamlined(stream, even, problem.contacts),
      strain: strain.mean,
      rates: fields.strainRate,
      temperature: heated(model, grid, even, problem, fields, estimate.temperature),
      velocity: flow.velocity.slice(),
      contacts: problem.contacts,
    };
    const settled = pace.settles(
      surfaceShift(grid, estimate.levels, found.levels),
      stressChange(problem, fields, found),
    );
    if (settled && solver.error <= tolerance) {
      const damageRate = damageAfter(model.material.damage, new Float64Array(strain.mean.length), fields, 1);
      return {
        ...{ grid, levels: estimate.levels, problem, flow, fields, psi, strain, temperature: found.temperature },
        ...{ damage: carry(damageRate, damage0).mean, reactions: solver.residual, iterations: solver.iterations },
      };
    }
    const towards = (key: "levels" | "velocity" | "temperature", part: number): Float64Array =>
      estimate[key].map((value, i) => value + part * (found[key][i] - value));
    estimate = {
      ...found,
      levels: towards("levels", pace.part),
      velocity: towards("velocity", pass ? pace.part / 2 : 1),
      temperature: towards("temperature", pace.caution > 4 ? 0.5 : 1),
    };
  }
  throw new RollingError(UNSETTLED);
}

/** The strain of a section that stays plane, as a first guess. */
function evenStrain(grid: Grid, levels: Float64Array, { section }: SteadyConditions): Float64Array {
  const area = (i: number): number => {
    const [low, high] = [levels[grid.node(i, 0)], levels[grid.node(i, grid.rows)]];
    return (high - low) * widthAt(section, 0, (low + high) / 2);
  };
  const factor = section.geometry === "axisymmetric" ? 1 : PLANE_STRAIN;
  return section.thickness.map((_, cell) => factor * Math.abs(Math.log(area(0) / area(Math.ceil(cell / grid.rows)))));
}

function heated(
  model: Model,
  grid: Grid,
  psi: Float64Array,
  { mesh, section, contacts }: FlowProblem,
  { power }: FlowFields,
  last: Float64Array,
): Float64Array {
  const { heat, material, dies } = model;
  if (!heat || !material.thermal) return last;
  const dieTravel = dies.map(() => [0, 0] as const);
  const second = { mesh, section, contacts, seconds: 1, slipTime: 1, cellWork: power, dieTravel };
  return steadyTemperature({ ...model, heat }, material.thermal, grid, psi, second, last);
}

/** The greatest movement of a side, over the draught. The product beyond the dies may swing a little as a whole. */
function surfaceShift(grid: Grid, from: Float64Array, to: Float64Array): number {
  const { draught } = grid.channel;
  return grid.layout.u.reduce((most, u, i) => {
    const [low, high] = SIDES.map((side) => to[grid.surfaceNode(side, i)] - from[grid.surfaceNode(side, i)]);
    const lever = draught + SWING * Math.max(u - grid.layout.zone[1], 0);
    return Math.max(most, Math.abs(high - low) / draught, Math.max(Math.abs(low), Math.abs(high)) / lever);
  }, 0);
}

/** How far the flow stress that a solve used is from that which it leads to: a mean by power. */
function stressChange(problem: FlowProblem, { power, plasticPower }: FlowFields, found: Estimate): number {
  const { law, leads, scales, mesh } = problem;
  const temperature = cellMeans(mesh, found.temperature);
  const misfit = found.rates.map((rate, cell) => {
    const stressAt = (strain: number, at: number): number =>
      flowStress(law, strain, rate + 1e-4 * scales.rate, at).stress;
    const used = stressAt(problem.strain[cell] + (leads?.[cell] ?? 0) * rate, problem.temperature[cell]);
    return Math.abs(stressAt(found.strain[cell], temperature[cell]) / used - 1);
  });
  return dot(misfit, power) / plasticPower;
}
