import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { deflateTuples } from "../../src/formats/zlib-tuples.js";

function readsBack(words: Int32Array, period: number) {
  return inflateSync(deflateTuples(words, period)).equals(new Uint8Array(words.buffer));
}

test("zlib reads back any words, at any period", () => {
  const words = fc.array(fc.oneof(fc.constantFrom(0, -1), fc.integer()), { maxLength: 200, size: "max" });
  fc.assert(
    fc.property(words, fc.integer({ min: 1, max: 20 }), (list, period) => readsBack(Int32Array.from(list), period)),
    { seed: 1, numRuns: 500 },
  );
});

test("zlib reads back a match of every length, near and far", () => {
  for (const period of [1, 2, 6, 12, 100, 8192]) {
    for (let run = 0; run <= 130; run++) {
      const words = new Int32Array(period + run).map((_, i) => Math.imul(1 + (i % period), 0x9e3779b1));
      expect(readsBack(words, period), `${run} words, ${period} back`).toBe(true);
    }
  }
});

test("the longest codes fit, and the greatest bytes do not overflow the checksum", () => {
  const words = new Int32Array(50_000).map((_, i) => -1 - (i % 2));
  expect(readsBack(words, 1)).toBe(true);
});

test("a z of zero costs under two of its eight bytes, and an even field next to nothing", () => {
  const size = (values: Float64Array, components: number) =>
    deflateTuples(new Int32Array(values.buffer), 2 * components).length;
  const plane = new Float64Array(2000).map((_, i) => Math.sin(i + 1));
  const space = new Float64Array(3000).map((_, i) => (i % 3 === 2 ? 0 : plane[i - Math.floor(i / 3)]));
  expect(size(space, 3) - size(plane, 2)).toBeLessThan(2000);
  expect(size(new Float64Array(10_000).fill(20), 1)).toBeLessThan(800);
});

test.each([0, 8193])("a period of %i is refused", (period) => {
  expect(() => deflateTuples(new Int32Array(4), period)).toThrow(RangeError);
});
