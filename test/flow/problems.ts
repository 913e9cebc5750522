import { DEFAULT_SETTINGS } from "../../src/flow/settings.js";
import { FlowSolver } from "../../src/flow/solver.js";
import { modelOf, upsetting } from "../support.js";

export function lawOf(flow) {
  return modelOf(upsetting({ material: { flow } })).material.flow;
}

/** A solver posed with a bare problem on a mesh. */
export function posed(mesh, geometry, settings, changes = {}) {
  const cells = mesh.cells.length / 4;
  const problem = {
    mesh,
    section: { geometry, thickness: new Float64Array(cells).fill(1) },
    scales: { speed: 1, rate: 1, stress: 100 },
    law: lawOf({ law: "constant", stress: 100 }),
    strain: new Float64Array(cells),
    temperature: new Float64Array(cells).fill(20),
    lead: 0,
    tempo: 1,
    prescribed: new Float64Array(mesh.points.length).fill(NaN),
    force: new Float64Array(mesh.points.length),
    obstacles: [],
    contacts: [],
    drag: { velocity: [0, 0], force: 0 },
    ...changes,
  };
  const solver = new FlowSolver(mesh, geometry, { ...DEFAULT_SETTINGS, ...settings });
  const state = solver.restingState();
  solver.pose(problem, state);
  return { solver, state, problem };
}

export const COMBINATIONS = ["axisymmetric", "plane-strain", "plane-stress"].flatMap((geometry) =>
  ["penalty", "lagrange", "compressible"].flatMap((formulation) =>
    ["selective", "stabilized", "reduced", "full"].map((integration) => ({ geometry, formulation, integration })),
  ),
);
