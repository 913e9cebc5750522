import { createHash } from "node:crypto";
import { type Axis, type Span, type Value, withUnit } from "./axis.js";
import { SweepError } from "./error.js";
import { MOST_RUNS } from "./limits.js";

/** Every combination of the values, with the last axis changing fastest. */
export function fullGrid(axes: readonly Axis[]): Value[][] {
  const lists = axes.map((axis) => {
    if ("values" in axis) return axis.values;
    throw new SweepError(`--vary ${axis.path}: a range needs a count, as in FROM:TO:5, or else --samples`);
  });
  const size = lists.reduce((product, list) => product * list.length, 1);
  if (size > MOST_RUNS) {
    throw new SweepError(`this grid has ${size} runs, but a sweep may have at most ${MOST_RUNS}; try --samples`);
  }
  return lists.reduce<Value[][]>((rows, list) => rows.flatMap((row) => list.map((value) => [...row, value])), [[]]);
}

/** Cuts each axis into as many equal parts as there are samples, and takes each part once. */
export function latinHypercube(axes: readonly Axis[], samples: number, seed: number): Value[][] {
  const columns = axes.map((axis, column) => {
    const parts = Array.from({ length: samples }, (_, part) => ({ part, rank: uniform(seed, column, part, 0) }));
    return parts
      .sort((a, b) => a.rank - b.rank)
      .map(({ part }) =>
        "span" in axis
          ? inPart(axis.span, part, samples, uniform(seed, column, part, 1))
          : axis.values[Math.floor(((part + 0.5) / samples) * axis.values.length)],
      );
  });
  return Array.from({ length: samples }, (_, row) => columns.map((column) => column[row]));
}

/** A hash gives the same numbers on every machine, and leaves an axis as it was when another is added after it. */
function uniform(...key: number[]): number {
  return createHash("sha256").update(key.join()).digest().readUIntBE(0, 6) / 2 ** 48;
}

/** Rounded to a hundredth of the part or finer so that it reads well; the margin keeps it inside. */
function inPart({ from, to, unit }: Span, part: number, parts: number, share: number): Value {
  const width = (to - from) / parts;
  const grain = 10 ** (Math.floor(Math.log10(Math.abs(width))) - 2);
  return withUnit(Math.round((from + width * (part + 0.01 + 0.98 * share)) / grain) * grain, unit);
}
