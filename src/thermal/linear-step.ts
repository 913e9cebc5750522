import { createSolver } from "../linear/solver.js";
import type { ElementPattern, LinearSolver } from "../linear/sparse.js";
import type { Coefficients } from "./coefficients.js";
import { CoupledSolver } from "./coupled-solver.js";
import { networkOf } from "./network.js";
import type { Conducted, ThermalProblem } from "./problem.js";

/** The weights of the four half steps in the temperature at the end of the step, and in its mean over the step. */
const AT_END = [0, 0, 2, -1];
const IN_MEAN = [0.5, 0.5, 0.5, -0.5];

/**
 * One step of C·dT/dt = f − K·T with frozen coefficients. Four backward Euler steps of Δt/2 share one factorisation, and
 * T = 2·T₃ − T₄. A mode that decays as exp(−z) is multiplied by 2u³ − u⁴ with u = 1/(1 + z/2). That is of second order
 * and, unlike Crank–Nicolson or TR-BDF2, falls steadily from 1 to 0: no mode changes sign, however long the step.
 */
export function linearStep(problem: ThermalProblem, coefficients: readonly Coefficients[]): Conducted[] {
  const { bodies, joints, air } = problem;
  const half = problem.seconds / 2;
  const offsets = [0];
  for (const { temperature } of bodies) offsets.push(offsets[offsets.length - 1] + temperature.length);
  const size = offsets[bodies.length];
  const [capacity, load, start, end, mean] = [0, 1, 2, 3, 4].map(() => new Float64Array(size));
  const partOf = (all: Float64Array, b: number): Float64Array => all.subarray(offsets[b], offsets[b + 1]);

  bodies.forEach(({ temperature, source, films }, b) => {
    const [own, { toAir }] = [partOf(load, b), coefficients[b]];
    start.set(temperature, offsets[b]);
    capacity.set(coefficients[b].capacity, offsets[b]);
    for (let i = 0; i < own.length; i++) own[i] = source[i] / 2 + half * toAir[i] * air.ambient;
    for (const film of films) own[film.node] += half * film.conductance * film.temperature;
  });
  const blocks = bodies.map((_, b) => factorise(problem, b, coefficients[b], half));
  const total = capacity.reduce((sum, value) => sum + value, 0);
  const solver = new CoupledSolver(blocks, offsets, joints, half, total);

  let [before, after] = [start, new Float64Array(size)];
  for (let k = 0; k < AT_END.length; k++) {
    for (let i = 0; i < size; i++) after[i] = capacity[i] * before[i] + load[i];
    solver.solve(after, before);
    for (let i = 0; i < size; i++) {
      end[i] += AT_END[k] * after[i];
      mean[i] += IN_MEAN[k] * after[i];
    }
    [before, after] = [after, before];
  }
  const means = bodies.map((_, b) => partOf(mean, b));
  return lossRates(problem, coefficients, means).map((rate, b) => ({
    temperature: partOf(end, b),
    lost: rate * problem.seconds,
  }));
}

/** By the layout, so that a result does not depend on when a solver was made; and by the body, as two may share one. */
const solvers = new WeakMap<Float64Array, ({ pattern: ElementPattern; solver: LinearSolver } | undefined)[]>();

function solverFor(pattern: ElementPattern, layout: Float64Array, body: number): LinearSolver {
  let known = solvers.get(layout);
  if (!known) solvers.set(layout, (known = []));
  if (known[body]?.pattern !== pattern) known[body] = { pattern, solver: createSolver(pattern, "auto", layout) };
  return known[body].solver;
}

/** One body's block of C + τ·K. */
function factorise({ bodies, joints }: ThermalProblem, b: number, frozen: Coefficients, tau: number): LinearSolver {
  const { mesh, layout = mesh.points, section, films } = bodies[b];
  const { capacity, conductivity, toAir } = frozen;
  const { pattern, links } = networkOf(mesh, section);
  const { size, columnStart, rows } = pattern;
  const solver = solverFor(pattern, layout, b);
  const { values } = solver;
  for (let i = 0; i < size; i++) values[columnStart[i]] = capacity[i] + tau * toAir[i];
  for (let i = 0; i < size; i++) {
    for (let slot = columnStart[i] + 1; slot < columnStart[i + 1]; slot++) {
      // The mean conductivity of the two ends makes the flow a difference of Kirchhoff's potential ∫k dT.
      const link = (tau * links[slot] * (conductivity[i] + conductivity[rows[slot]])) / 2;
      values[slot] = -link;
      values[columnStart[i]] += link;
      values[columnStart[rows[slot]]] += link;
    }
  }
  for (const { node, conductance } of films) values[columnStart[node]] += tau * conductance;
  for (const { body, node, other, from, to, along, conductance } of joints) {
    const g = tau * conductance;
    if (body === b) values[columnStart[node]] += g;
    if (other !== b) continue;
    values[columnStart[from]] += g * (1 - along) ** 2;
    values[columnStart[to]] += g * along ** 2;
    values[rows.indexOf(Math.max(from, to), columnStart[Math.min(from, to)])] += g * along * (1 - along);
  }
  if (!solver.factor()) throw new RangeError("Heat cannot be conducted: a thermal property is not a positive number.");
  return solver;
}

/** The rate at which heat leaves each body at these temperatures. */
function lossRates(
  { bodies, joints, air }: ThermalProblem,
  coefficients: readonly Coefficients[],
  temperatures: readonly Float64Array[],
): number[] {
  const rates = temperatures.map((own, b) => {
    const { toAir } = coefficients[b];
    let rate = 0;
    for (let i = 0; i < own.length; i++) rate += toAir[i] * (own[i] - air.ambient);
    for (const { node, conductance, temperature } of bodies[b].films) rate += conductance * (own[node] - temperature);
    return rate;
  });
  for (const { body, node, other, from, to, along, conductance } of joints) {
    const facing = (1 - along) * temperatures[other][from] + along * temperatures[other][to];
    const flow = conductance * (temperatures[body][node] - facing);
    rates[body] += flow;
    rates[other] -= flow;
  }
  return rates;
}
