import type { Point } from "../../geometry/point.js";
import { cellMeans, type Mesh } from "../../mesh/mesh.js";
import type { Transfer } from "../../mesh/transfer.js";
import { cellDeviators, type HeldStress } from "../elasticity.js";
import { carryHeat } from "../heat/index.js";
import { markSeams } from "../laps.js";
import type { Model } from "../model.js";
import { momentOf, type State } from "../state.js";
import { relocate } from "../tracers.js";
import { resolutionOf } from "./resolution.js";

/** All that the metal remembers, on a new mesh. `welds` are points at which its surface has just been closed. */
export function carry(model: Model, state: State, mesh: Mesh, transfer: Transfer, welds: readonly Point[]): State {
  const { section } = state;
  const planeStress = section.geometry === "plane-stress";
  const thickness = planeStress ? transfer.cells(section.thickness) : transfer.rough(section.thickness);
  // A sheet's fields are weighed by its thickness.
  const inCells = (values: Float64Array): Float64Array =>
    planeStress
      ? transfer
          .cells(values.map((value, cell) => value * section.thickness[cell]))
          .map((value, cell) => value / thickness[cell])
      : transfer.cells(values);
  const heat = carryHeat(model, state.heat, state.mesh, mesh, transfer, transfer.whole);
  return {
    ...state,
    mesh,
    section: { ...section, thickness },
    strain: inCells(state.strain),
    damage: inCells(state.damage),
    heat,
    held: state.held && carryStress(state.held, state, cellMeans(mesh, heat.temperature), transfer),
    displacement: transfer.nodes(state.displacement, 2),
    tracers: relocate(state.tracers, state.mesh, mesh),
    seams: markSeams(state.seams, state.mesh, mesh, welds, resolutionOf(model, state).cell, momentOf(model, state)),
    remeshes: state.remeshes + 1,
    meshed: { step: state.step, points: mesh.points },
  };
}

/** The stress goes over as cell means. The thermal strain that is still owed goes with it, not the temperature itself. */
function carryStress(
  held: HeldStress,
  { mesh, heat }: State,
  temperature: Float64Array,
  transfer: Transfer,
): HeldStress {
  const owed = transfer.cells(cellMeans(mesh, heat.temperature).map((value, cell) => value - held.temperature[cell]));
  return {
    deviator: held.deviator && { points: 1, values: transfer.cells(cellDeviators(held.deviator, held.mean.length), 3) },
    mean: transfer.cells(held.mean),
    temperature: temperature.map((value, cell) => value - owed[cell]),
  };
}
