import fc from "fast-check";
import { expect, test } from "vitest";
import { diameters, nodeGraph, type Graph } from "../../src/linear/graph.js";
import { elementPattern } from "../../src/linear/pattern.js";
import { profileOrder, reverseCuthillMcKee, skylineCost } from "../../src/linear/profile.js";
import { sloanOrder } from "../../src/linear/sloan.js";
import { anyCells, grid, shuffled, type Cells } from "./fixtures.js";

const graphOf = ({ cells, nodeCount }: Cells): Graph => nodeGraph(elementPattern(cells, nodeCount, 2));
const identity = (size: number): Int32Array => new Int32Array(size).map((_, node) => node);
const costAsNumbered = (mesh: Cells): number => skylineCost(graphOf(mesh), identity(mesh.nodeCount));

test("one cell costs 3² + 2² + 1²", () => {
  expect(costAsNumbered(grid(1, 1))).toBe(14);
});

test("every ordering numbers each node once, in disconnected graphs too", () => {
  fc.assert(
    fc.property(anyCells, (mesh) => {
      const graph = graphOf(mesh);
      const components = diameters(graph);
      const sides = components.map(({ farSide }) => farSide);
      for (const order of [sloanOrder(graph, components, 16), reverseCuthillMcKee(graph, sides), profileOrder(graph)]) {
        expect(order.toSorted()).toEqual(identity(mesh.nodeCount));
      }
    }),
    { seed: 3 },
  );
});

test.each([
  [40, 60],
  [100, 8],
  [30, 30],
])("a shuffled %i×%i grid is reordered about as well as numbering across its short side", (nx, ny) => {
  const mesh = shuffled(grid(nx, ny), 4);
  const graph = graphOf(mesh);
  const cost = skylineCost(graph, profileOrder(graph));
  expect(cost).toBeLessThan(costAsNumbered(mesh) / 100);
  expect(cost).toBeLessThan(1.15 * costAsNumbered(grid(Math.min(nx, ny), Math.max(nx, ny))));
});

test("Sloan's ordering beats reverse Cuthill–McKee on a square, where every level is L-shaped", () => {
  const graph = graphOf(shuffled(grid(40, 40), 5));
  const components = diameters(graph);
  const ends = components.map(({ from }) => [from]);
  expect(skylineCost(graph, sloanOrder(graph, components, 16))).toBeLessThan(
    0.8 * skylineCost(graph, reverseCuthillMcKee(graph, ends)),
  );
});
