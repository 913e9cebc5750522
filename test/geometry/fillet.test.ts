import { describe, expect, it } from "vitest";
import { filletedProfile, type Corner } from "../../src/geometry/fillet.js";
import { distance, lerp } from "../../src/geometry/point.js";
import { segmentsOf, signedArea } from "../../src/geometry/polygon.js";

describe("filleted profiles", () => {
  it.each([[1], [1e-4]])("keeps chords within 4° and a sagitta of %f", (sagitta) => {
    const { points } = filletedProfile(
      [
        [0, 0],
        [10, 0, 4],
        [10, 10],
      ],
      sagitta,
    );
    const arc = points.slice(1, -1);
    expect(distance(arc[0], [6, 0]) + distance(arc.at(-1)!, [10, 4])).toBeLessThan(1e-12);
    for (const [a, b] of segmentsOf(arc, false)) {
      expect(distance(a, [6, 4])).toBeCloseTo(4, 12);
      expect(distance(a, b) / 4).toBeLessThanOrEqual((4 * Math.PI) / 180);
      expect(4 - distance(lerp(a, b, 0.5), [6, 4])).toBeLessThanOrEqual(sagitta);
    }
  });

  it("turns a square with the largest fillets into a counter-clockwise circle, drawn either way", () => {
    const square: Corner[] = [
      [0, 0, 1],
      [2, 0, 1],
      [2, 2, 1],
      [0, 2, 1],
      [0, 0],
    ];
    for (const corners of [square, square.toReversed()]) {
      const { points, closed } = filletedProfile(corners, 1e-5);
      expect(closed).toBe(true);
      expect(signedArea(points)).toBeCloseTo(Math.PI, 3);
      expect(Math.min(...segmentsOf(points, true).map(([a, b]) => distance(a, b)))).toBeGreaterThan(1e-3);
    }
  });

  it("adds material at a concave corner", () => {
    const { points } = filletedProfile(
      [
        [0, 0],
        [4, 0],
        [4, 2],
        [2, 2, 1],
        [2, 4],
        [0, 4],
        [0, 0],
      ],
      1e-5,
    );
    expect(signedArea(points)).toBeCloseTo(12 + 1 - Math.PI / 4, 3);
  });

  it("ignores repeated points and points in the middle of a side", () => {
    expect(
      filletedProfile(
        [
          [0, 0],
          [0, 0],
          [9, 0, 1],
          [10, 0],
          [10, 0, 4],
          [10, 10],
        ],
        1e-3,
      ),
    ).toEqual(
      filletedProfile(
        [
          [0, 0],
          [10, 0, 4],
          [10, 10],
        ],
        1e-3,
      ),
    );
  });

  it.each<[RegExp, number | undefined, Corner[]]>([
    [
      /radius 6 does not fit: it needs 6 mm of the 5 mm side/,
      1,
      [
        [0, 0],
        [10, 0, 6],
        [10, 5],
      ],
    ],
    [
      /the fillet there needs 2 mm/,
      2,
      [
        [0, 0],
        [10, 0, 2],
        [10, 4, 3],
        [0, 4],
      ],
    ],
    [
      /negative, got -1/,
      1,
      [
        [0, 0],
        [10, 0, -1],
        [10, 5],
      ],
    ],
    [
      /end of an open profile/,
      2,
      [
        [0, 0],
        [10, 0],
        [10, 5, 1],
      ],
    ],
    [
      /two radii/,
      3,
      [
        [0, 0, 1],
        [10, 0],
        [10, 10],
        [0, 0, 2],
      ],
    ],
    [
      /doubles back/,
      1,
      [
        [0, 0],
        [10, 0],
        [5, 0],
      ],
    ],
    [
      /doubles back/,
      0,
      [
        [0, 0],
        [10, 0],
        [0, 0],
      ],
    ],
    [
      /two different points/,
      undefined,
      [
        [1, 1],
        [1, 1],
      ],
    ],
    [
      /crosses itself at \[1, 1\]/,
      undefined,
      [
        [0, 0],
        [2, 2],
        [2, 0],
        [0, 2],
        [0, 0],
      ],
    ],
  ])("refuses with %s", (message, corner, corners) => {
    expect(() => filletedProfile(corners, 1e-3)).toThrow(
      expect.objectContaining({ message: expect.stringMatching(message) as unknown, corner }),
    );
  });
});
