import { describe, expect, it } from "vitest";
import { generateMesh, MeshError } from "../../src/mesh/generate/index.js";
import { cellCount, cellSizes, nodeCount, pointOf } from "../../src/mesh/mesh.js";
import { areaError, cornerAngles, faultsOf } from "./generate-checks.js";
import { boundaryLoops, cup, forging, loop, polar, randomOutline, rectangle, reversed } from "./generate-outlines.js";

const elements = (count) => ({ target: { elements: count } });
const nodesOf = (mesh) => Array.from({ length: nodeCount(mesh) }, (_, node) => pointOf(mesh, node));
const cornersOf = (mesh, cell) => [...mesh.cells.subarray(4 * cell, 4 * cell + 4)].map((node) => pointOf(mesh, node));

/** The side of a square as large as the mean cell among those whose corners all pass a test. */
function sizeWhere(mesh, inside) {
  const areas = cellSizes(mesh).filter((_, cell) => cornersOf(mesh, cell).every(inside));
  return Math.sqrt(areas.reduce((sum, area) => sum + area, 0) / areas.length);
}

function cellsCutAt(mesh, x) {
  return cellSizes(mesh).filter((_, cell) => new Set(cornersOf(mesh, cell).map((p) => p[0] < x)).size === 2).length;
}

describe("the shape of cells", () => {
  it.each([
    [20, 13, 0.5],
    [10, 15, 0.7],
    [31, 7, 0.9],
  ])("is a regular grid in a %d by %d rectangle", (width, height, size) => {
    const mesh = generateMesh([rectangle(width, height)], { target: { size } });
    expect(Math.max(...cornerAngles(mesh))).toBeCloseTo(90, 3);
    expect(sizeWhere(mesh, () => true) / size).toBeCloseTo(1, 1);
  });

  it.each([
    ["forging", forging],
    ["cup", cup],
    ["disc", polar(() => 1, 200)],
  ])("is near square in a %s", (_, outline) => {
    for (const count of [500, 2000]) {
      const mesh = generateMesh([outline], elements(count));
      const errors = cornerAngles(mesh)
        .map((angle) => Math.abs(angle - 90))
        .sort((a, b) => a - b);
      expect(errors.at(-1)).toBeLessThan(50);
      expect(errors[errors.length >> 1]).toBeLessThan(10);
      expect(areaError(mesh, [outline])).toBeLessThan(1e-3);
    }
  });

  it("stays good where a notch nearly cuts the part in two", () => {
    const notched = loop([
      [0, 0],
      [4, 0],
      [4, 2],
      [2.1, 2],
      [2, 0.05],
      [1.9, 2],
      [0, 2],
    ]);
    expect(Math.max(...cornerAngles(generateMesh([notched], elements(800))))).toBeLessThan(140);
  });
});

describe("the boundary", () => {
  it("has nodes exactly at pins, however close", () => {
    const outline = loop(
      [
        [0, 0],
        [3.3, 0],
        [3.3001, 0],
        [7.77, 0],
        [10, 0],
        [10, 5],
        [0, 5],
      ],
      [1, 2, 3],
    );
    const mesh = generateMesh([outline], elements(400));
    expect(nodesOf(mesh)).toEqual(expect.arrayContaining(outline.points));
    expect(faultsOf(mesh, [outline])).toEqual([]);
  });

  it("keeps the constant coordinate of an axis-parallel edge bit for bit", () => {
    const [left, bottom] = [0.1 + 0.2, 1 / 3];
    const outline = loop(forging.points.map(([x, y]) => [x + left, y + bottom]));
    const nodes = nodesOf(generateMesh([outline], elements(900)));
    const valuesNear = (axis, value) => nodes.map((p) => p[axis]).filter((v) => Math.abs(v - value) < 1e-6);
    expect([...new Set(valuesNear(0, left)), ...new Set(valuesNear(1, bottom))]).toEqual([left, bottom]);
  });

  it("ignores a repeated point", () => {
    const repeated = loop([
      [0, 0],
      [2, 0],
      [2, 0],
      [2, 1],
      [0, 1],
      [0, 0],
    ]);
    expect(generateMesh([repeated], elements(50))).toEqual(generateMesh([rectangle(2, 1)], elements(50)));
  });
});

describe("refinement", () => {
  const block = [rectangle(20, 10)];
  const windows = [{ box: { min: [2, 2], max: [6, 6] }, size: 0.1 }];
  const inWindow = ([x, y]) => x > 2 && x < 6 && y > 2 && y < 6;
  const farAway = ([x]) => x > 14;

  it("gives a window its size and leaves the rest", () => {
    const mesh = generateMesh(block, { target: { size: 0.5 }, windows });
    expect(Math.abs(sizeWhere(mesh, inWindow) / 0.1 - 1)).toBeLessThan(0.1);
    expect(sizeWhere(mesh, farAway) / 0.5).toBeCloseTo(1, 1);
  });

  it("takes a relative source as a part of the base size", () => {
    const around = (source) => generateMesh(block, { target: { size: 0.5 }, sources: [{ x: 5, y: 5, ...source }] });
    const mesh = around({ size: 0.25, relative: true });
    expect(mesh).toEqual(around({ size: 0.125 }));
    expect(sizeWhere(mesh, ([x, y]) => Math.hypot(x - 5, y - 5) < 0.5)).toBeLessThan(0.25);
  });

  it("is relaxed to meet a count that it alone would exceed", () => {
    const mesh = generateMesh(block, { ...elements(400), windows: [{ ...windows[0], size: 1e-4 }] });
    expect(Math.abs(cellCount(mesh) / 400 - 1)).toBeLessThan(0.2);
    expect(sizeWhere(mesh, inWindow)).toBeLessThan(sizeWhere(mesh, farAway) / 3);
  });

  it("is honoured first if the count may rise", () => {
    const mesh = generateMesh(block, { ...elements(800), windows, mostElements: 5000 });
    expect(Math.abs(sizeWhere(mesh, inWindow) / 0.1 - 1)).toBeLessThan(0.1);
    expect(sizeWhere(mesh, farAway)).toBeLessThan(1.75 * Math.sqrt(200 / 800));
  });

  it.each([{ elements: 800 }, { size: 0.5 }, { size: 1e-4 }])("stops at the most elements, for %o", (target) => {
    const count = cellCount(generateMesh(block, { target, windows, mostElements: 1500 }));
    expect(count).toBeLessThanOrEqual(1500);
    expect(count).toBeGreaterThan(1200);
  });

  it.each([1.5, 0.5, 0.2])("puts four cells across flash that is %d thick", (flash) => {
    const outline = loop([
      [0, 0],
      [60, 0],
      [60, flash],
      [50, flash],
      [47, 20],
      [0, 20],
    ]);
    const mesh = generateMesh([outline], { ...elements(500), mostElements: 4000 });
    for (let x = 50.13; x < 60; x += 0.37) expect(cellsCutAt(mesh, x)).toBeGreaterThanOrEqual(4);
  });

  it("does not chase an acute tip", () => {
    const mesh = generateMesh(
      [
        loop([
          [0, 0],
          [20, -2],
          [20, 2],
        ]),
      ],
      { target: { size: 0.5 } },
    );
    expect(Math.sqrt(Math.min(...cellSizes(mesh)))).toBeGreaterThan(0.5 / 20);
  });
});

describe("repeatability", () => {
  it("gives the same mesh for the same input, whatever came between", () => {
    const first = generateMesh([forging], elements(700));
    generateMesh([cup], elements(300));
    expect(generateMesh([forging], elements(700))).toEqual(first);
  });

  it.each([
    [1e-6, 0],
    [1e3, 0],
    [1, 1e4],
  ])("gives the same cells when scaled by %d and moved by %d", (scale, shift) => {
    const placed = loop(forging.points.map((point) => point.map((value) => scale * value + shift)));
    const [sizes, original] = [placed, forging].map((outline) =>
      cellSizes(generateMesh([outline], elements(700))).sort(),
    );
    expect(sizes).toHaveLength(original.length);
    expect(Math.max(...sizes.map((size, i) => Math.abs(size / scale ** 2 / original[i] - 1)))).toBeLessThan(0.1);
  });

  it.each([
    ["forging", [forging]],
    ["kinked outline", randomOutline("kinked", 3)],
  ])("does not run away in 30 remeshes of a %s", (_, start) => {
    const first = generateMesh(start, elements(800));
    let mesh = first;
    for (let round = 0; round < 30; round++) {
      const loops = boundaryLoops(mesh);
      // A count that varies moves the nodes each time, as deformation would.
      mesh = generateMesh(loops, elements(800 + 60 * (round % 3)));
      expect(faultsOf(mesh, loops)).toEqual([]);
      expect(areaError(mesh, loops)).toBeLessThan(1e-3);
    }
    // A kink that becomes a corner one cell from another puts two cells where one was, but only once.
    expect(Math.sqrt(Math.min(...cellSizes(mesh)) / Math.min(...cellSizes(first)))).toBeGreaterThan(0.4);
    expect(boundaryLoops(mesh)[0].points.length).toBeLessThan(1.25 * boundaryLoops(first)[0].points.length);
    expect(Math.max(...cornerAngles(mesh))).toBeLessThan(140);
  });
});

describe("an invalid outline", () => {
  it.each([
    [
      "crosses or touches itself at [1, 1]",
      [
        loop([
          [0, 0],
          [2, 2],
          [2, 0],
          [0, 2],
        ]),
      ],
    ],
    [
      "crosses or touches itself at [2, 0]",
      [
        rectangle(4, 4),
        loop([
          [2, 0],
          [1, 1],
          [3, 1],
        ]),
      ],
    ],
    ["metal on its left alone at [0, 1]", [reversed(rectangle(1, 1))]],
    ["metal on its left alone at [1, 1]", [rectangle(4, 4), rectangle(1, 1, 1, 1)]],
    [
      "fewer than three points at [5, 6]",
      [
        loop([
          [5, 6],
          [7, 8],
        ]),
      ],
    ],
    [
      "not finite at [NaN, 1]",
      [
        loop([
          [0, 0],
          [1, 0],
          [NaN, 1],
        ]),
      ],
    ],
  ])("is refused: %s", (message, loops) => {
    expect(() => generateMesh(loops, elements(100))).toThrow(MeshError);
    expect(() => generateMesh(loops, elements(100))).toThrow(message);
  });
});
