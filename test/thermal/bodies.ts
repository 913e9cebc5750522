import { cellCount, nodeCount } from "../../src/mesh/mesh.js";
import { conductionStep } from "../../src/thermal/conduction.js";
import { contentOf, outerAreas } from "../../src/thermal/network.js";

/** A material from numbers or functions of the temperature. */
export function metal({ density = 7850, ...changes } = {}) {
  const properties = Object.entries({ specificHeat: 600, conductivity: 30, emissivity: 0, ...changes });
  return {
    density,
    ...Object.fromEntries(properties.map(([name, value]) => [name, typeof value === "number" ? () => value : value])),
  };
}

/** Of `metal()`, mm²/s. */
export const DIFFUSIVITY = (1e6 * 30) / (7850 * 600);

/** Like a carbon steel, with the peak of its transformation. */
export const STEEL = metal({
  specificHeat: (t) => 470 + 0.15 * t + 900 * Math.exp(-(((t - 730) / 30) ** 2)),
  conductivity: (t) => Math.max(50 - 0.03 * t, 26),
  emissivity: 0.8,
});

export function nodal(mesh, value) {
  return Float64Array.from({ length: nodeCount(mesh) }, (_, i) => value(mesh.points[2 * i], mesh.points[2 * i + 1]));
}

/** `open` tells by its midpoint whether an edge is exposed to the air. */
export function bodyOn(mesh, start, { geometry = "plane-strain", material = metal(), open = () => false } = {}) {
  const section = { geometry, thickness: new Float64Array(cellCount(mesh)).fill(1) };
  const middle = (a, b, axis) => (mesh.points[2 * a + axis] + mesh.points[2 * b + axis]) / 2;
  return {
    mesh,
    section,
    material,
    temperature: nodal(mesh, typeof start === "number" ? () => start : start),
    source: new Float64Array(nodeCount(mesh)),
    exposed: outerAreas(mesh, section, (a, b) => !open(middle(a, b, 0), middle(a, b, 1))),
    films: [],
  };
}

/** A body after a time, with all that it `lost`. Each step expects to change it as the last one did. */
export function after(body, seconds, steps, convection = 0) {
  let lost = 0;
  for (let step = 0; step < steps; step++) {
    const air = { ambient: 20, convection };
    const [end] = conductionStep({ bodies: [body], joints: [], air, seconds: seconds / steps }).bodies;
    const expected = end.temperature.map((value, i) => Math.max(2 * value - body.temperature[i], 20));
    body = { ...body, temperature: end.temperature, expected };
    lost += end.lost;
  }
  return { ...body, lost };
}

export function content({ mesh, section, material, temperature }) {
  return contentOf(mesh, section, material, temperature);
}

export function rmsError(values, exact) {
  return Math.sqrt(values.reduce((sum, value, i) => sum + (value - exact[i]) ** 2, 0) / values.length);
}

/** The least order of convergence over errors that each come from halving a size. */
export function order(errors) {
  return Math.min(...errors.slice(1).map((error, i) => Math.log2(errors[i] / error)));
}
