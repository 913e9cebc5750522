import { BandMatrix } from "../../linear/banded.js";
import type { ThermalMaterial } from "../../material/material.js";
import { edgeShare } from "../../mesh/section.js";
import { exchangeOf, type HeatStep } from "../../process/heat/exchange.js";
import type { Heat, Model } from "../../process/model.js";
import { networkOf } from "../../thermal/network.js";
import { airTransfer, enthalpyOf } from "../../thermal/properties.js";
import type { Grid } from "./grid.js";

/**
 * The steady temperatures: heat is carried along the streamlines, conducted, made by work and friction, and lost to the
 * dies and the air. `second` is what the flow does in one second. Properties are taken at the temperatures `last` found.
 */
export function steadyTemperature(
  model: Model & { readonly heat: Heat },
  material: ThermalMaterial,
  grid: Grid,
  psi: Float64Array,
  second: HeatStep,
  last: Float64Array,
): Float64Array {
  const state = { temperature: last, dies: [], balance: { generated: 0, lost: 0 } };
  const [{ source, exposed, films }] = exchangeOf(model, material, model.heat.fraction, state, second).bodies;
  const matrix = new BandMatrix(last.length, grid.rows + 2);
  const heat = source.slice();
  const hold = (node: number, conductance: number, temperature: number): void => {
    matrix.add(node, node, conductance);
    heat[node] += conductance * temperature;
  };

  // The two ends are cuts through the metal, not surfaces.
  for (const i of [0, grid.columns - 1]) {
    for (let node = grid.node(i, 0); node < grid.node(i, grid.rows); node++) {
      exposed[node] -= edgeShare(second.mesh, second.section, 0, node, node + 1);
      exposed[node + 1] -= edgeShare(second.mesh, second.section, 0, node + 1, node);
    }
  }
  exposed.forEach((area, node) => {
    if (area > 0) hold(node, area * airTransfer(material, model.heat, last[node]), model.heat.ambient);
  });
  for (const { node, conductance, temperature } of films) hold(node, conductance, temperature);

  const { pattern, links } = networkOf(second.mesh, second.section);
  for (let a = 0; a < pattern.size; a++) {
    for (let k = pattern.columnStart[a] + 1; k < pattern.columnStart[a + 1]; k++) {
      const b = pattern.rows[k];
      const conductance = links[k] * material.conductivity((last[a] + last[b]) / 2);
      matrix.link(a, b, conductance);
      matrix.link(b, a, conductance);
    }
  }

  const enthalpy = enthalpyOf(material);
  const carry = (from: number, to: number, flow: number): void =>
    flow < 0 ? carry(to, from, -flow) : matrix.link(to, from, flow * enthalpy.capacity(last[from], last[to]));
  // Each node owns a quarter of its cells. The flow between two quarters is the difference of ψ along their border.
  for (let i = 0; i + 1 < grid.columns; i++) {
    for (let j = 0; j < grid.rows; j++) {
      const [a, b, c, d] = [grid.node(i, j), grid.node(i + 1, j), grid.node(i + 1, j + 1), grid.node(i, j + 1)];
      const along = (psi[c] + psi[d] - psi[a] - psi[b]) / 4;
      const across = (psi[a] + psi[d] - psi[b] - psi[c]) / 4;
      carry(a, b, along);
      carry(d, c, along);
      carry(a, d, across);
      carry(b, c, across);
      if (i > 0) continue;
      for (const node of [a, d])
        hold(node, ((psi[d] - psi[a]) / 2) * enthalpy.capacity(model.temperature, last[node]), model.temperature);
    }
  }
  return matrix.factor().solve(heat);
}
