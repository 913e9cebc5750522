import { expect, it } from "vitest";
import type { Point } from "../../src/geometry/point.js";
import { deepestInside, segmentsOf, sideVote, signedDistance } from "../../src/geometry/polygon.js";

const square = segmentsOf(
  [
    [0, 0],
    [4, 0],
    [4, 4],
    [0, 4],
  ],
  true,
);

it("measures a negative distance inside an outline, and a positive one outside and in a hole", () => {
  const hole = segmentsOf(
    [
      [1, 1],
      [1, 3],
      [3, 3],
      [3, 1],
    ],
    true,
  );
  expect(signedDistance(square, [1, 2])).toBe(-1);
  expect(signedDistance(square, [7, 8])).toBe(5);
  expect(signedDistance(square, [-1, 4])).toBe(1);
  expect(signedDistance([...square, ...hole], [2, 2])).toBe(1);
});

it("finds a long segment that clips a corner, but not one that runs along a side", () => {
  expect(
    deepestInside(square, [
      [
        [-100, 107],
        [4.5, 2.5],
      ],
    ]).depth,
  ).toBeCloseTo(0.5, 10);
  expect(
    deepestInside(square, [
      [
        [-1, 4],
        [9, 4],
      ],
    ]).depth,
  ).toBe(0);
});

it("tells the side of a point beyond a sharp tip, where one segment alone gives the wrong answer", () => {
  const tip: Point[] = [
    [-1, 10],
    [0, 0],
    [1, 10],
  ];
  for (const x of [-1, 1]) {
    expect(sideVote(tip, [[x, -1]])).toBe(-1);
    expect(sideVote(tip.toReversed(), [[x, -1]])).toBe(1);
  }
});
