import type { FlowProblem } from "../../src/flow/problem.js";
import { DEFAULT_SETTINGS, type FlowSettings } from "../../src/flow/settings.js";
import { FlowSolver } from "../../src/flow/solver.js";
import { createFlow } from "../../src/material/flow.js";
import { gridMesh } from "../../src/mesh/grid.js";
import { cellCount, type Geometry } from "../../src/mesh/mesh.js";
import type { Benchmark } from "./benchmark.js";

const TARGET_RATIO = 2;
const ROUNDS = 300;
const MESH = gridMesh({ min: [0, 0], max: [4, 2] }, 100, 50);

export const assembly: Benchmark = {
  title: "Stabilised against selective assembly: the operator, the residual and the tangent of 5,000 elements",
  run(): boolean {
    const ratios = (["plane-strain", "axisymmetric"] as const).map((geometry) => {
      const passes = [assembler(geometry, "selective"), assembler(geometry, "stabilized")];
      // The rules take turns, so that both meet the same disturbances, and the medians leave those out.
      const rounds = Array.from({ length: ROUNDS }, () => passes.map(nanosecondsPerCell));
      const [selective, stabilized] = [0, 1].map((k) => rounds.map((r) => r[k]).sort((a, b) => a - b)[ROUNDS / 2]);
      const ratio = selective / stabilized;
      console.log(
        `${geometry}: selective ${selective.toFixed(0)} ns an element, stabilised ${stabilized.toFixed(0)} ns, ` +
          `ratio ${ratio.toFixed(2)} (target: at least ${TARGET_RATIO})`,
      );
      return ratio;
    });
    return Math.min(...ratios) >= TARGET_RATIO;
  },
};

function nanosecondsPerCell(pass: () => void): number {
  const start = performance.now();
  pass();
  return (1e6 * (performance.now() - start)) / cellCount(MESH);
}

function assembler(geometry: Geometry, integration: FlowSettings["integration"]): () => void {
  const perCell = (value: number): Float64Array => new Float64Array(cellCount(MESH)).fill(value);
  const problem: FlowProblem = {
    mesh: MESH,
    section: { geometry, thickness: perCell(1) },
    scales: { speed: 1, rate: 1, stress: 100 },
    law: createFlow("constant", { stress: 100 }).law,
    strain: perCell(0),
    temperature: perCell(20),
    lead: 0,
    tempo: 1,
    prescribed: MESH.points.map(() => NaN),
    force: MESH.points.map(() => 0),
    obstacles: [],
    contacts: [],
    drag: { velocity: [0, 0], force: 0 },
  };
  const solver = new FlowSolver(MESH, geometry, { ...DEFAULT_SETTINGS, integration });
  const state = solver.restingState();
  state.velocity.set(MESH.points.map(Math.sin));
  solver.pose(problem, state);
  return () => {
    solver["operator"].update(MESH, problem.section);
    solver.evaluate("newton");
    solver.assemble("newton");
  };
}
