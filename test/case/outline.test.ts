import { expect, it } from "vitest";
import { parseCase } from "../../src/case/load.js";
import { cellCount, cellSizes, pointOf } from "../../src/mesh/mesh.js";
import { surfaceOf } from "../../src/mesh/surface.js";
import { sample, workpiece } from "./sample.js";

const load = (changes) => parseCase(sample(changes), { file: "a.yaml" });
const outline = (points, more = "mesh: {elements: 200}") => ({ workpiece: `{outline: [${points}], ${more}}` });
const areaOf = (mesh) => cellSizes(mesh).reduce((a, b) => a + b);
const STEPPED = "[0, 0], [10, 0], [10, 4], [6, 4], [6, 10], [0, 10]";

it.each([
  [76, STEPPED],
  [76, "[0, 0], [0, 10], [6, 10], [6, 4], [10, 4], [10, 0], [0, 0]"],
  [100 - 16 + 4 * Math.PI, "[10, 10, 4], [0, 10], [0, 0], [10, 0]"],
])("meshes the %f mm² inside %s", (area, points) => {
  const { mesh } = load(outline(points)).model;
  expect(Math.abs(areaOf(mesh) / area - 1)).toBeLessThan(1e-3);
  expect(Math.abs(cellCount(mesh) / 200 - 1)).toBeLessThan(0.2);
});

it("leaves holes empty", () => {
  const { mesh } = load(workpiece("holes: [[[2, 2], [4, 2], [4, 5], [2, 5]]], mesh: {size: 1}")).model;
  expect(surfaceOf(mesh).loops).toHaveLength(2);
  expect(areaOf(mesh)).toBeCloseTo(94, 6);
});

it("puts nodes at the ends of a boundary's range", () => {
  const boundaries = "{side: {where: {x: 6, y: [5.123, 8.77]}, pressure: 1}}";
  const { model, warnings } = load({ ...outline(STEPPED), boundaries });
  const heights = model.boundaries[0].nodes.map((node) => pointOf(model.mesh, node)[1]);
  expect([Math.min(...heights), Math.max(...heights)]).toEqual([expect.closeTo(5.123, 9), expect.closeTo(8.77, 9)]);
  expect(warnings).toEqual([]);
});

it("lays a side that is drawn a rounding error off a mirror in it", () => {
  const { mesh } = load(outline("[0, 0], [10, 0.0001], [10, 10], [0, 10]")).model;
  expect(new Set(mesh.points.filter((value, i) => i % 2 === 1 && value < 0.001))).toEqual(new Set([0]));
});

it("refines a rectangle in a window", () => {
  const { mesh } = load(workpiece("mesh: {size: 1, refine: [{x: [7, 10], y: [7, 10], size: 0.25}]}")).model;
  const inside = cellSizes(mesh).filter((_, cell) => pointOf(mesh, mesh.cells[4 * cell]).every((value) => value > 7));
  expect(inside.length).toBeGreaterThan(100);
});

const holes = (list) => workpiece(`holes: [${list}]`);
const TRIANGLE = "[[2, 2], [8, 2], [2, 8]]";

it.each([
  ["give only one of rectangle and outline", workpiece(`outline: [${STEPPED}]`)],
  ["workpiece.outline: needs at least three points", outline("[0, 0], [1, 1]")],
  ["workpiece.outline: the profile crosses itself at [5, 5]", outline("[0, 0], [10, 10], [10, 0], [0, 10]")],
  ["workpiece.outline[1]: a fillet of radius 20 does not fit", outline("[0, 0], [10, 0, 20], [10, 10]")],
  ["workpiece.outline[2]: x is the radius", outline("[0, 0], [10, 0], [-1, 10]")],
  ["mirror.y: y = 0 cuts the workpiece", outline("[0, -1], [10, 0], [0, 10]")],
  ["the die starts", outline("[0, 0], [10, 0], [0, 12]")],
  ["divisions: only a rectangle", outline(STEPPED, "mesh: {divisions: [2, 2]}")],
  ["mesh.size: 0.001 mm makes about 76000000 elements", outline(STEPPED, "mesh: {size: 0.001}")],
  ["refine[0].size: 0.0001 mm makes", workpiece("mesh: {refine: [{x: [0, 1], y: [0, 1], size: 0.0001}]}")],
  ["holes[0]: this hole meets the outline", holes("[[5, 5], [10, 6], [5, 7]]")],
  ["holes[0]: this hole lies outside", holes("[[15, 5], [20, 6], [15, 7]]")],
  ["holes[1]: this hole overlaps or touches holes[0]", holes(`${TRIANGLE}, [[3, 3], [4, 3], [3, 4]]`)],
  ["track.p: [3, 4] lies 1 mm outside", { ...holes(TRIANGLE), output: "{track: {p: [3, 4]}}" }],
])("refuses with %s", (message, changes) => {
  expect(() => load(changes)).toThrow(message);
});
