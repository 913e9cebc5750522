import { pointOf } from "../../mesh/mesh.js";
import { dieTractions } from "../../process/die-records.js";
import { settingOf, type Increment } from "../../process/increment.js";
import { resultants, type Resultant } from "../../process/loads.js";
import type { Model } from "../../process/model.js";
import { snapshot } from "../../process/snapshot.js";
import { initialState } from "../../process/state.js";
import type { Line, Step } from "../../process/step.js";
import type { SteadyFlow } from "./result.js";
import type { SteadyState } from "./solve.js";

/** A steady flow as the one step of a run. Its flow lines are the rows of the mesh, which follow the streamlines. */
export function stepOf(given: Model, steady: SteadyState, { rolls }: SteadyFlow): { step: Step; increment: Increment } {
  const { grid, problem, flow, fields, reactions, strain, damage, temperature, iterations } = steady;
  const { frame, inlet, outlet } = grid.channel.course;
  const [first, last] = [grid.nodesOf(0), grid.nodesOf(grid.columns - 1)];
  const model: Model = {
    ...given,
    mesh: problem.mesh,
    initial: { strain: strain.mean, damage, temperature },
    boundaries: given.boundaries.map((boundary, b) => ({
      ...boundary,
      nodes: inlet.boundaries.includes(b) ? first : last,
    })),
    heat: undefined,
    flowLines: undefined,
  };
  const state = initialState(model);

  const heldBy = new Int32Array(reactions.length).fill(-1);
  for (const b of [...inlet.boundaries, ...outlet.boundaries]) {
    const { velocity, nodes } = model.boundaries[b];
    for (const node of velocity[frame.axis] === null ? [] : nodes) heldBy[2 * node + frame.axis] = b;
  }
  const thrust = first.reduce((sum, node) => sum - reactions[2 * node + frame.axis], 0);
  const forces = resultants(model, state, problem, reactions, heldBy).map(([fx, fy, torque], d): Resultant => {
    if (d === inlet.ram) return frame.axis === 0 ? [fx + thrust, fy, torque] : [fx, fy + thrust, torque];
    const roll = rolls.find(({ name }) => name === model.dies[d]?.name);
    return [fx, fy, roll ? -Math.sign(model.dies[d].surfaceSpeed) * roll.torque * model.depth : torque];
  });
  const increment: Increment = {
    ...{ duration: 0, seconds: 0, tempo: 1, problem: settingOf(problem), flow, fields, forces },
    contacts: problem.contacts,
    tractions: dieTractions(model, state, problem),
  };
  const programme = { stages: 1, loadNames: [...model.dies, ...model.boundaries].map(({ name }) => name) };
  const stride = Math.ceil(grid.rows / 10);
  const flowLines = grid.layout.rows.flatMap((_, j): Line[] => {
    if (!given.flowLines || j % stride !== 0 || j === 0 || j === grid.rows) return [];
    const points = Float64Array.from(grid.layout.u.flatMap((__, i) => pointOf(problem.mesh, grid.node(i, j))));
    return [
      { points, pointData: { family: { components: 1, values: new Float64Array(grid.columns).fill(frame.axis) } } },
    ];
  });
  return { step: { ...snapshot(model, programme, { state, increment }, increment, iterations), flowLines }, increment };
}
