import { describe, expect, test } from "vitest";
import { filletedProfile } from "../../src/geometry/fillet.js";
import { gridMesh } from "../../src/mesh/grid.js";
import { fillOf } from "../../src/process/fill.js";
import { mapped } from "../mesh/sample-meshes.js";
import { relativeError } from "../support.js";

const block = (left, bottom, right, top) => gridMesh({ min: [left, bottom], max: [right, top] }, 20, 10);
/** A profile, given as "x y" or "x y radius" for each point. */
const die = (name, drawing, velocity = [0, -1]) => {
  const corners = drawing.split(",").map((corner) => corner.trim().split(" ").map(Number));
  return { name, shape: filletedProfile(corners, 1e-4), velocity };
};
const fill = (geometry, mirror, mesh, dies, travel = dies.map(() => [0, 0])) =>
  fillOf({ geometry, mirror, mesh, dies, depth: 2 }, mesh, travel);

describe.each(["axisymmetric", "plane-strain"])("%s", (geometry) => {
  const quarter = { x: 0, y: 0 };
  const volume = (left, right, height) =>
    height * (geometry === "axisymmetric" ? Math.PI * (right ** 2 - left ** 2) : 2 * (right - left));
  const expectPocket = (pocket, exact, gap) => {
    expect(relativeError(pocket.volume, exact)).toBeLessThan(0.01);
    expect(relativeError(pocket.gap, gap)).toBeLessThan(0.01);
  };
  const impression = "-1 10, 20 10, 20 1, 25 1, 25 4";
  /** It fills the impression up to the height `top`, and its flash runs through the land into the gutter. */
  const flashed = (top) => {
    const whole = gridMesh({ min: [0, 0], max: [28, top] }, 28, top);
    return { points: whole.points, cells: whole.cells.filter((_, i) => i >> 2 < 28 || (i >> 2) % 28 < 20) };
  };

  test.each([
    ["an open gutter", `${impression}, 60 4, 60 20, -1 20, -1 10`],
    ["an open profile", `${impression}, 1000 4`],
    ["a gutter that the dies shut", `${impression}, 35 4, 35 0, 40 0`],
  ])("the cavity ends at the land before %s, whether or not the metal is there", (_, drawing) => {
    const dies = [die("top", drawing)];
    const short = fill(geometry, quarter, block(0, 0, 16, 10), dies);
    expect(short.fraction).toBeCloseTo(volume(0, 16, 10) / volume(0, 20, 10), 2);
    expect(short.pockets).toMatchObject([{ dies: ["top"], centre: [expect.closeTo(18, 1), expect.closeTo(5, 1)] }]);
    expectPocket(short.pockets[0], volume(16, 20, 10), 4);

    const low = fill(geometry, quarter, flashed(8), dies);
    expect(low.pockets).toHaveLength(1);
    expectPocket(low.pockets[0], volume(0, 20, 2), 2);
    expect(fill(geometry, quarter, flashed(10), dies)).toEqual({ fraction: 1, pockets: [] });
  });

  test("a rib narrower than the flash is a pocket, where the die has travelled to", () => {
    const dies = [die("top", "-1 15, 8 15, 8 21, 9 21, 9 15, 20 15, 20 6, 25 6, 25 9, 60 9")];
    const { pockets } = fill(geometry, quarter, flashed(10), dies, [[0, -5]]);
    expect(pockets).toHaveLength(1);
    expectPocket(pockets[0], volume(8, 9, 6), 6);
  });

  test("a punch that overlaps its container closes a flashless die", () => {
    const dies = [die("punch", "-1 10, 21 10, 21 30, -1 30, -1 10"), die("container", "20 40, 20 0, -1 0", [0, 0])];
    const { pockets } = fill(geometry, { x: 0 }, block(0, 0, 19, 10), dies);
    expect(pockets.map((pocket) => pocket.dies)).toEqual([["punch", "container"]]);
    expectPocket(pockets[0], volume(19, 20, 10), 1);
  });

  test("open dies form no cavity, even round the bore of a ring", () => {
    const top = die("top", "-1000 3, 1000 3");
    for (const left of [0, 8]) {
      expect(fill(geometry, quarter, block(left, 0, 20, 3), [top])).toBeUndefined();
      expect(
        fill(geometry, { x: 0 }, block(left, 0, 20, 3), [top, die("anvil", "30 0, -1 0", [0, 0])]),
      ).toBeUndefined();
    }
  });

  test("metal that lifts off a flat open die leaves no pocket", () => {
    const dented = mapped(block(0, 0, 20, 10), (x, y) => [x, Math.abs(x - 12) < 1.5 ? 0.95 * y : y]);
    expect(fill(geometry, quarter, dented, [die("top", "-1 10, 80 10")])).toBeUndefined();
  });

  test("a dimple under a platen, about the axis, is a pocket", () => {
    const dimpled = mapped(block(0, 0, 20, 10), (x, y) => [x, y * (1 - 0.05 * Math.max(4 - x, 0))]);
    const { pockets } = fill(geometry, quarter, dimpled, [die("top", "-1 12, 80 12")], [[0, -2]]);
    expect(pockets).toHaveLength(1);
    expectPocket(pockets[0], volume(0, 4, 2) / (geometry === "axisymmetric" ? 3 : 2), 2 * Math.cos(Math.atan(0.5)));
  });

  test("a head that forms in the open has no fill", () => {
    const whole = gridMesh({ min: [0, -12], max: [9, 6] }, 9, 18);
    const bolt = { points: whole.points, cells: whole.cells.filter((_, i) => i >> 2 >= 9 * 12 || (i >> 2) % 9 < 5) };
    const dies = [die("punch", "-1 6, 16 6"), die("die", "16 0, 5 0, 5 -12, -1 -12", [0, 0])];
    expect(fill(geometry, { x: 0 }, bolt, dies)).toBeUndefined();
  });

  test("a cup has only the pockets that its metal shuts in", () => {
    const punch = die("punch", "-1 10, 11 10, 11 13, 10.5 15, 10.5 80, -1 80, -1 10");
    const container = (floor) => die("container", `15 60, ${floor}, -1 0`, [0, 0]);
    expect(fill(geometry, { x: 0 }, block(0, 0, 15, 10), [punch, container("15 0")])).toBeUndefined();
    const { pockets } = fill(geometry, { x: 0 }, block(0, 0, 15, 10), [punch, container("15 -1, 12 -1, 12 0")]);
    expect(pockets).toHaveLength(1);
    expectPocket(pockets[0], volume(12, 15, 1), 1);
  });

  test("chords of a round wall leave no pockets, but a surface that stands off from it does", () => {
    const dies = [die("bowl", "-1 10, 0 10, 10 10 10, 10 -1")];
    const disc = (radius, sides) =>
      mapped(gridMesh({ min: [1e-9, 0], max: [radius, Math.PI / 2] }, 4, sides), (r, a) => [
        r * Math.cos(a),
        r * Math.sin(a),
      ]);
    for (const sides of [2, 5, 12])
      expect(fill(geometry, quarter, disc(10, sides), dies)).toEqual({ fraction: 1, pockets: [] });
    const { fraction } = fill(geometry, quarter, disc(9.8, 30), dies);
    expect(fraction).toBeCloseTo(0.98 ** (geometry === "axisymmetric" ? 3 : 2), 2);
  });
});

test.each([1e-2, 1, 1e3])("two lands of unlike width each close the cavity, at the scale %d", (scale) => {
  const scaled = (drawing) => drawing.replace(/[\d.]+/g, (value) => `${scale * Number(value)}`);
  const top = die("top", scaled("-40 5, -24 5, -24 3, -20 3, -20 10, 20 10, 20 1, 24 1, 24 5, 40 5"));
  const mesh = block(-15 * scale, 0, 18 * scale, 10 * scale);
  const { fraction, pockets } = fill("plane-strain", {}, mesh, [top, die("anvil", scaled("50 0, -50 0"), [0, 0])]);
  expect(fraction).toBeCloseTo(33 / 40, 2);
  expect(pockets.map(({ volume }) => volume / scale ** 2)).toEqual([expect.closeTo(100, 0), expect.closeTo(40, 0)]);
});

test("rolling and drawing have no cavity", () => {
  const roll = { name: "roll", shape: { kind: "circle", center: [0, 202], radius: 200 }, velocity: [0, 0] };
  expect(fill("plane-strain", { y: 0 }, block(-40, 0, 20, 2), [roll])).toBeUndefined();
  const cone = die("die", "7 10, 4 0, 4 -2, 6 -4, 12 -4, 12 10, 7 10", [0, 0]);
  expect(fill("axisymmetric", {}, block(0, -20, 4, 20), [cone])).toBeUndefined();
});
