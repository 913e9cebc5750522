import { describe, expect, test, vi } from "vitest";
import { effectiveOf } from "../../src/elastic/nodal-stress.js";
import { solveElastic } from "../../src/elastic/solve.js";
import { gridMesh } from "../../src/mesh/grid.js";
import { edgeShare } from "../../src/mesh/section.js";
import { surfaceOf } from "../../src/mesh/surface.js";
import { distortedGrid, relativeError } from "../support.js";
import { tangentSolution } from "./tangent-reference.js";

const calls = vi.hoisted(() => ({ factor: 0, solve: 0 }));
vi.mock("../../src/linear/solver.js", async (original) => {
  const real = await original();
  const createSolver = (...args) => {
    const solver = real.createSolver(...args);
    return {
      values: solver.values,
      factor: () => (calls.factor++, solver.factor()),
      solve: (vector) => (calls.solve++, solver.solve(vector)),
    };
  };
  return { ...real, createSolver };
});

const STEEL = { youngsModulus: 210000, poissonsRatio: 0.3 };

/** `held` gives the axes along which a point is held, and `pressure` the pressure on the edge with a given middle. */
function problemOf(geometry, mesh, solid, held, pressure) {
  const { points } = mesh;
  const section = { geometry, thickness: new Float64Array(mesh.cells.length / 4).fill(1) };
  const force = new Float64Array(points.length);
  const { nodes, next } = surfaceOf(mesh);
  for (const a of nodes) {
    const b = next[a];
    const [dx, dy] = [0, 1].map((k) => points[2 * b + k] - points[2 * a + k]);
    const p = pressure(points[2 * a] + dx / 2, points[2 * a + 1] + dy / 2) / Math.hypot(dx, dy);
    for (const node of [a, b]) {
      const share = p * edgeShare(mesh, section, 0, node, a + b - node);
      force[2 * node] -= share * dy;
      force[2 * node + 1] += share * dx;
    }
  }
  const holds = [...nodes].flatMap((node) =>
    held(points[2 * node], points[2 * node + 1]).map((axis) => ({ node, nx: 1 - axis, ny: axis })),
  );
  return { mesh, section, body: new Int32Array(section.thickness.length), solids: [solid], holds, fits: [], force };
}

describe.each(["axisymmetric", "plane-strain", "plane-stress"])("%s", (geometry) => {
  const mesh = distortedGrid({ min: [0, 0], max: [6, 6] }, 6, 3);
  const sides = (x, y) => [...(x === 0 ? [0] : []), ...(y === 0 ? [1] : [])];

  test("an even pressure gives Hooke's stress at every node of a distorted mesh", () => {
    const { loaded } = solveElastic(problemOf(geometry, mesh, STEEL, sides, (x, y) => (y === 6 ? 100 : 0)));
    const exact = [0, -100, geometry === "plane-strain" ? -30 : 0, 0, 0, 0];
    loaded.stress.forEach((value, i) => expect(value).toBeCloseTo(exact[i % 6], 3));
  });

  test("yielding under a punch equals the tangent-stiffness solution, on one factorisation", () => {
    const peak = geometry === "plane-stress" ? 1500 : 2500;
    const solid = { ...STEEL, yield: 1000, hardening: 5000 };
    const problem = problemOf(geometry, mesh, solid, sides, (x, y) => (y === 6 && x < 2 ? peak : 0));
    Object.assign(calls, { factor: 0, solve: 0 });
    const { loaded } = solveElastic(problem);
    expect(calls.factor).toBe(1);
    expect(calls.solve).toBeGreaterThan(20);

    const reference = tangentSolution(problem, 8);
    const gap = ({ displacement }) =>
      Math.hypot(...displacement.map((u, i) => u - reference.displacement[i])) / Math.hypot(...reference.displacement);
    expect(gap(loaded)).toBeLessThan(1e-5);
    expect(gap(solveElastic({ ...problem, solids: [STEEL] }).loaded)).toBeGreaterThan(0.1);
    const yielded = loaded.yieldedVolume.reduce((a, b) => a + b);
    expect(relativeError(yielded, reference.yieldedVolume)).toBeLessThan(1e-9);
  });

  test("a body that can move is not solved", () => {
    const status = (held) => solveElastic(problemOf(geometry, mesh, STEEL, held, () => 0)).status;
    const inPlane = geometry === "axisymmetric" ? "solved" : "free";
    expect(status((x) => (x === 0 ? [0] : []))).toBe("free");
    expect(status((x, y) => (y === 0 ? [1] : []))).toBe(inPlane);
    expect(status((x, y) => (x === 6 && y === 0 ? [0, 1] : []))).toBe(inPlane);
  });
});

// Hill, The Mathematical Theory of Plasticity, chapter V. It is exact for von Mises if the metal is incompressible.
describe("a partly plastic tube in plane strain", () => {
  const [a, b, k] = [10, 20, 1000 / Math.sqrt(3)];
  const solid = { ...STEEL, poissonsRatio: 0.499, yield: 1000 };
  const mesh = gridMesh({ min: [a, 0], max: [b, 1] }, 40, 1);
  const solve = (p) =>
    solveElastic(
      problemOf(
        "axisymmetric",
        mesh,
        solid,
        () => [1],
        (x) => (x === a ? p : 0),
      ),
    );

  test("has Hill's plastic zone, stresses and expansion", () => {
    const c = 15;
    const p = k * (2 * Math.log(c / a) + 1 - (c / b) ** 2);
    const { loaded } = solve(p);
    const expansion = (k * c * c * 1.499) / (210000 * a);
    expect(relativeError(loaded.displacement[0], expansion)).toBeLessThan(0.003);
    expect(relativeError(loaded.stress[2], 2 * k - p)).toBeLessThan(0.01);
    expect(relativeError(loaded.stress[6 * 40 + 2], 2 * k * (c / b) ** 2)).toBeLessThan(0.003);
    expect(relativeError(effectiveOf(loaded.stress, 0), 1000)).toBeLessThan(0.001);
    const yielded = loaded.yieldedVolume.reduce((sum, volume) => sum + volume);
    expect(relativeError(yielded, Math.PI * (c * c - a * a))).toBeLessThan(0.03);
  });

  test("collapses at 2k·ln(b/a), so the cells do not lock", () => {
    const result = solve((2 * k * Math.log(b / a)) / 0.7);
    expect(result).toMatchObject({ status: "collapsed", during: "loading" });
    expect(Math.abs(result.carried - 0.7)).toBeLessThan(0.01);
  });
});
