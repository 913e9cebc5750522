import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { nodeGraph } from "../../src/linear/graph.js";
import { dissect } from "../../src/linear/multifrontal/dissection.js";
import { analyse } from "../../src/linear/multifrontal/fronts.js";
import { elementPattern } from "../../src/linear/pattern.js";
import { cheaperSolver, createSolver } from "../../src/linear/solver.js";
import { usePool } from "../../src/linear/threads.js";
import { generateMesh } from "../../src/mesh/generate/index.js";
import { anyCells, assemble, denseProduct, grid, largestDifference, randomNumbers } from "./fixtures.js";

function block(nx, ny, place = (x, y) => [x, y]) {
  const { cells, nodeCount } = grid(nx, ny);
  const points = Array.from({ length: nodeCount }, (_, n) => place(n % (nx + 1), Math.floor(n / (nx + 1))));
  return { cells, points: Float64Array.from(points.flat()) };
}

function beside(a, b) {
  const cells = Int32Array.from([...a.cells, ...b.cells.map((node) => node + a.points.length / 2)]);
  return { cells, points: Float64Array.from([...a.points, ...b.points]) };
}

function circle(radius, sense) {
  const angles = Array.from({ length: 48 }, (_, k) => (sense * k * Math.PI) / 24);
  return { points: angles.map((t) => [radius * Math.cos(t), radius * Math.sin(t)] as const), pinned: [] };
}

const MESHES = {
  "a square": block(80, 80),
  "a strip": block(400, 1),
  "a graded block": block(50, 40, (x, y) => [1.2 ** x, 1.3 ** y]),
  "a ring": generateMesh([circle(10, 1), circle(4, -1)], { target: { elements: 1500 } }),
  "two separate pieces": beside(
    block(45, 45),
    block(45, 40, (x, y) => [x + 60, y]),
  ),
  "two pieces that overlap": beside(block(30, 30), block(20, 35)),
};

const patternOf = ({ cells, points }, width) => elementPattern(cells, points.length / 2, width);

/** Solves a seeded, diagonally dominant system. */
function solution(pattern, choice, points?) {
  const solver = createSolver(pattern, choice, points);
  const random = randomNumbers(1);
  solver.values.set(solver.values.map(() => random() - 0.5));
  for (const slot of pattern.columnStart.subarray(0, pattern.size)) solver.values[slot] = 9;
  expect(solver.factor()).toBe(true);
  const vector = Float64Array.from({ length: pattern.size }, random);
  solver.solve(vector);
  return vector;
}

function operations(mesh, points?) {
  const pattern = patternOf(mesh, 2);
  const graph = nodeGraph(pattern);
  return analyse(pattern, graph, dissect(graph, 8, points)).fronts.reduce((sum, { work }) => sum + work, 0);
}

test.each(Object.entries(MESHES))("it agrees with the skyline on %s, with and without points", (_, mesh) => {
  for (const width of [1, 2]) {
    const pattern = patternOf(mesh, width);
    const reference = solution(pattern, "skyline");
    for (const points of [mesh.points, undefined]) {
      expect(largestDifference(solution(pattern, "multifrontal", points), reference)).toBeLessThan(1e-13);
    }
  }
});

test("points that have nothing to do with the cells, or coincide, cannot spoil the answer", () => {
  const spreads = fc.constantFrom(0, 2, 1000, NaN);
  fc.assert(
    fc.property(anyCells, fc.integer({ min: 1, max: 2 }), spreads, fc.nat(), (mesh, width, spread, seed) => {
      const random = randomNumbers(seed);
      const points = Float64Array.from({ length: 2 * mesh.nodeCount }, () => Math.floor(spread * random()));
      const pattern = elementPattern(mesh.cells, mesh.nodeCount, width);
      const solver = createSolver(pattern, "multifrontal", points);
      const dense = assemble(mesh, pattern, solver.values, seed);
      expect(solver.factor()).toBe(true);
      const exact = Float64Array.from(dense, random);
      const vector = denseProduct(dense, exact);
      solver.solve(vector);
      expect(largestDifference(vector, exact)).toBeLessThan(1e-11);
    }),
    { seed: 5, numRuns: 300 },
  );
});

test("the work on a square grows as the cube of its side, however it is turned or graded", () => {
  const places = [(x, y) => [x, y], (x, y) => [x + 0.4 * y, y - 0.4 * x], (x, y) => [1.04 ** x, 1.04 ** y]];
  for (const place of places) {
    const mesh = block(100, 100, place);
    // George's ordering takes 829/42·n³ operations for one unknown at a node, and 8 times that for two.
    for (const points of [mesh.points, undefined]) expect(operations(mesh, points)).toBeLessThan(1.25 * 158e6);
  }
});

test("the order in which the jobs of a stage run changes no bit of the answer", () => {
  const mesh = MESHES["a square"];
  const pattern = patternOf(mesh, 2);
  const serial = solution(pattern, "multifrontal", mesh.points);
  let stages = 0;
  onTestFinished(() => usePool(undefined));
  usePool({
    size: 2,
    run({ exports }, calls) {
      stages++;
      return [...calls].reverse().every(([name, ...args]) => (exports[name] as CallableFunction)(...args) !== 0);
    },
  });
  expect(largestDifference(solution(pattern, "multifrontal", mesh.points), serial)).toBe(0);
  expect(stages).toBeGreaterThan(5);
});

test("a bad pivot in a front that is shared between jobs fails", () => {
  const mesh = MESHES["a square"];
  const pattern = patternOf(mesh, 2);
  const solver = createSolver(pattern, "multifrontal", mesh.points);
  for (const slot of pattern.columnStart.subarray(0, pattern.size)) solver.values[slot] = 1;
  expect(solver.factor()).toBe(true);
  const last = dissect(nodeGraph(pattern), 8, mesh.points).order[pattern.size / 2 - 1];
  solver.values[pattern.columnStart[2 * last]] = -1;
  expect(solver.factor()).toBe(false);
});

test.each([
  [10, 10, "skyline"],
  [1000, 8, "skyline"],
  [60, 60, "multifrontal"],
])("auto takes for %d × %d cells the %s", (nx, ny, expected) => {
  for (const width of [1, 2]) expect(cheaperSolver(nodeGraph(patternOf(block(nx, ny), width)), width)).toBe(expected);
});
