import { networkOf } from "./network.js";
import type { Air, Body } from "./problem.js";
import { airTransfer, enthalpyOf } from "./properties.js";

/** The properties at each node of a body, frozen for one step. */
export interface Coefficients {
  /** N·mm/K. */
  readonly capacity: Float64Array;
  readonly conductivity: Float64Array;
  /** The conductance to the air, N·mm/s·K. */
  readonly toAir: Float64Array;
}

/** The mean capacity on the way to the temperatures `end`, and all else half-way there. */
export function coefficientsOf(body: Body, air: Air, end: Float64Array): Coefficients {
  const { material, temperature, exposed } = body;
  const { volumes } = networkOf(body.mesh, body.section);
  const enthalpy = enthalpyOf(material);
  const [capacity, conductivity, toAir] = [0, 1, 2].map(() => new Float64Array(end.length));
  for (let i = 0; i < end.length; i++) {
    const middle = (temperature[i] + end[i]) / 2;
    capacity[i] = volumes[i] * enthalpy.capacity(temperature[i], end[i]);
    conductivity[i] = material.conductivity(middle);
    if (exposed[i] > 0) toAir[i] = exposed[i] * airTransfer(material, air, middle);
  }
  return { capacity, conductivity, toAir };
}

/** The relative difference between two sets of coefficients, weighed by the heat that each node gained or lost. */
export function mismatch(used: Coefficients, found: Coefficients, start: Float64Array, end: Float64Array): number {
  let [moved, misplaced, toAir, toAirChange] = [0, 0, 0, 0];
  for (let i = 0; i < end.length; i++) {
    const heat = used.capacity[i] * Math.abs(end[i] - start[i]);
    moved += heat;
    misplaced += heat * Math.abs(found.capacity[i] / used.capacity[i] - 1);
    misplaced += heat * Math.abs(found.conductivity[i] / used.conductivity[i] - 1);
    toAir += used.toAir[i];
    toAirChange += Math.abs(found.toAir[i] - used.toAir[i]);
  }
  return (moved && misplaced / moved) + (toAir && toAirChange / toAir);
}
