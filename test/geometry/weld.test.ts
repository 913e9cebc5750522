import { expect, test } from "vitest";
import { signedArea } from "../../src/geometry/polygon.js";
import { crossingsOf, weld, zipCrevices } from "../../src/geometry/weld.js";

const ring = (...xy) => xy.flatMap((x, i) => (i % 2 ? [] : [[x, xy[i + 1]]]));

test("a ring that does not cross itself is left alone", () => {
  const square = ring(0, 0, 2, 0, 2, 2, 0, 2);
  expect(weld([square])).toEqual({ rings: [square], seams: [] });
});

test("two overlapping pieces become their union", () => {
  const { rings, seams } = weld([ring(0, 0, 2, 0, 2, 2, 0, 2), ring(1, 1, 3, 1, 3, 3, 1, 3)]);
  expect(rings.map(signedArea)).toEqual([7]);
  expect(seams).toHaveLength(2);
});

test("lips that close over a hollow leave it as a hole", () => {
  const clasp = ring(0, 0, 6, 0, 6, 4, 2.5, 3.5, 5, 3, 5, 1, 1, 1, 1, 3, 3.5, 3.5, 0, 4);
  const { rings } = weld([clasp]);
  expect(rings.map((loop) => Math.sign(signedArea(loop))).sort()).toEqual([-1, 1]);
  expect(crossingsOf(rings)).toEqual([]);
});

test("a crevice that has closed past itself is cut out", () => {
  const { rings, seams } = weld([ring(0, 0, 4, 0, 4, 4, 2.2, 4, 1.9, 2, 2, 1, 2.1, 2, 1.8, 4, 0, 4)]);
  expect(rings).toHaveLength(1);
  expect(signedArea(rings[0])).toBeCloseTo(16 - 0.2 * (4 / 3), 12);
  expect(seams[0][1]).toBeCloseTo(8 / 3, 12);
});

test("a narrow crevice is zipped up to where it is wide, unless it is spared", () => {
  const notched = ring(0, 0, 4, 0, 4, 4, 2.5, 4, 2.05, 2, 2, 1, 1.95, 2, 1.5, 4, 0, 4);
  const { ring: zipped, seams } = zipCrevices(notched, 0.2, () => false);
  expect(seams).toEqual([[2, 1]]);
  expect(zipped).toEqual(ring(0, 0, 4, 0, 4, 4, 2.5, 4, 2, 2, 1.5, 4, 0, 4));
  expect(zipCrevices(notched, 0.2, () => true).ring).toEqual(notched);
});
