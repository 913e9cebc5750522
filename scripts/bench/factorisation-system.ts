import { parseCase } from "../../src/case/load.js";
import { DEFAULT_SETTINGS } from "../../src/flow/settings.js";
import { FlowSolver } from "../../src/flow/solver.js";
import type { ElementPattern } from "../../src/linear/sparse.js";
import { cellCount, nodeCount } from "../../src/mesh/mesh.js";

export interface LinearSystem {
  readonly pattern: ElementPattern;
  readonly points: Float64Array;
  readonly values: Float64Array;
  readonly load: Float64Array;
}

/** The first Newton system of Prandtl's punch on a square of cells, after the viscous start. */
export function punchSystem(side: number): LinearSystem {
  const { model } = parseCase({
    geometry: "plane-strain",
    workpiece: { rectangle: { x: [0, 4], y: [-4, 0] }, mesh: { divisions: [side, side] } },
    material: { flow: { law: "constant", stress: 100 } },
    boundaries: { punch: { where: { x: [0, 1], y: 0 }, velocity: [null, -1] } },
    stop: { time: 0 },
  });
  const { mesh, material } = model;
  const { points } = mesh;
  const prescribed = new Float64Array(points.length).fill(NaN);
  for (let node = 0; node < nodeCount(mesh); node++) {
    const [x, y] = [points[2 * node], points[2 * node + 1]];
    if (x === 0) prescribed[2 * node] = 0;
    if (y === -4) prescribed.fill(0, 2 * node, 2 * node + 2);
    if (y === 0 && x <= 1) prescribed[2 * node + 1] = -1;
  }
  const inCells = (value: number): Float64Array => new Float64Array(cellCount(mesh)).fill(value);
  const solver = new FlowSolver(mesh, "plane-strain", DEFAULT_SETTINGS);
  solver.pose(
    {
      mesh,
      section: { geometry: "plane-strain", thickness: inCells(1) },
      scales: { speed: 1, rate: 1, stress: 100 },
      law: material.flow,
      strain: inCells(0),
      temperature: inCells(20),
      lead: 0,
      tempo: 1,
      prescribed,
      force: new Float64Array(points.length),
      obstacles: [],
      contacts: [],
      drag: { velocity: [0, 0], force: 0 },
    },
    solver.restingState(),
  );
  const started = solver.startCold();
  solver.evaluate("newton");
  solver.assemble("newton");
  const { tangent, residual } = solver;
  if (!started || !tangent.factor(prescribed)) throw new Error("The punch's tangent is not positive definite");
  const load = residual.map((force, i) => (Number.isNaN(prescribed[i]) ? -force : 0));
  return { pattern: tangent.pattern, points, values: tangent.values.slice(), load };
}
