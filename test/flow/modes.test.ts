import { describe, expect, test } from "vitest";
import { multiply } from "../../src/linear/pattern.js";
import { run, TWO_K } from "../support.js";
import { posed } from "./problems.js";

/** The eigenvalues of a symmetric matrix, by Jacobi rotations. */
function eigenvalues(a) {
  for (let sweep = 0; sweep < 30; sweep++) {
    for (let p = 0; p < a.length; p++) {
      for (let q = p + 1; q < a.length; q++) {
        const angle = Math.atan2(2 * a[p][q], a[q][q] - a[p][p]) / 2;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        for (const row of a) [row[p], row[q]] = [c * row[p] - s * row[q], s * row[p] + c * row[q]];
        [a[p], a[q]] = [a[p].map((v, k) => c * v - s * a[q][k]), a[p].map((v, k) => s * v + c * a[q][k])];
      }
    }
  }
  return a.map((row, i) => row[i]);
}

/** How many modes of one skewed cell cost nothing, and how many are as stiff as the penalty. */
function modes(geometry, integration) {
  const mesh = { points: Float64Array.of(1, 0, 2.1, 0.1, 2.3, 1.2, 0.9, 0.9), cells: Int32Array.of(0, 1, 2, 3) };
  const { solver } = posed(mesh, geometry, { integration });
  solver.evaluate("viscous");
  solver.assemble("viscous");
  const matrix = Array.from({ length: 8 }, (_, j) => {
    const column = new Float64Array(8);
    multiply(
      solver.tangent.pattern,
      solver.tangent.values,
      column.map((_, i) => +(i === j)),
      column,
    );
    return column;
  });
  const values = eigenvalues(matrix);
  return { free: values.filter((v) => Math.abs(v) < 1e-4).length, stiff: values.filter((v) => v > 1e5).length };
}

describe.each([
  ["plane-strain", 3],
  ["axisymmetric", 1],
])("the eigenvalues of one %s cell", (geometry, rigid) => {
  test.each(["selective", "stabilized"])("%s: only rigid motions are free, and one mode holds the volume", (rule) => {
    expect(modes(geometry, rule)).toEqual({ free: rigid, stiff: 1 });
  });

  test("reduced: hourglass modes are free too", () => {
    expect(modes(geometry, "reduced").free).toBe(geometry === "plane-strain" ? 5 : 4);
  });

  test("full: bending is as stiff as compression, which is locking", () => {
    const { free, stiff } = modes(geometry, "full");
    expect(free).toBe(rigid);
    expect(stiff).toBeGreaterThanOrEqual(3);
  });
});

function punch(n, solver) {
  const { last } = run({
    geometry: "plane-strain",
    mirror: { x: 0 },
    workpiece: { rectangle: { x: [0, 4], y: [-2, 0] }, mesh: { divisions: [2 * n, n] } },
    material: { flow: { law: "constant", stress: 100 } },
    boundaries: {
      punch: { where: { x: [0, 1], y: 0 }, velocity: [null, -1] },
      floor: { where: { y: -2 }, velocity: [0, 0] },
      wall: { where: { x: 4 }, velocity: [0, 0] },
    },
    stop: { time: 0 },
    solver,
  });
  return { excess: last.loads[0].load / 2 / TWO_K / (1 + Math.PI / 2) - 1, iterations: last.iterations };
}

describe("Prandtl's punch, p = (2 + π)·k", () => {
  test.each(["selective", "stabilized"])("%s converges from above at first order, in few iterations", (integration) => {
    const [coarse, fine] = [16, 32].map((n) => punch(n, { integration }));
    expect(fine.excess).toBeGreaterThan(0);
    expect(Math.log2(coarse.excess / fine.excess)).toBeGreaterThan(0.85);
    expect(fine.iterations).toBeLessThanOrEqual(20);
  });

  test("full integration locks", () => {
    expect(punch(8, { integration: "full" }).excess).toBeGreaterThan(1);
  });

  test("direct iteration reaches Newton's answer, slowly", () => {
    const [newton, direct] = ["newton", "direct"].map((iteration) => punch(8, { iteration }));
    expect(direct.excess).toBeCloseTo(newton.excess, 3);
    expect(direct.iterations).toBeGreaterThan(3 * newton.iterations);
  });
});
