import fc from "fast-check";
import type { ElementPattern } from "../../src/linear/sparse.js";

export interface Cells {
  readonly cells: Int32Array;
  readonly nodeCount: number;
}

/** Numbers in [0, 1) from a linear congruential generator. */
export function randomNumbers(seed: number): () => number {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** A grid of cells whose nodes are numbered along x first. */
export function grid(nx: number, ny: number): Cells {
  const cells: number[] = [];
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      const node = j * (nx + 1) + i;
      cells.push(node, node + 1, node + nx + 2, node + nx + 1);
    }
  }
  return { cells: Int32Array.from(cells), nodeCount: (nx + 1) * (ny + 1) };
}

export function shuffled({ cells, nodeCount }: Cells, seed: number): Cells {
  const random = randomNumbers(seed);
  const label = Array.from({ length: nodeCount }, (_, node) => node);
  for (let i = nodeCount - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [label[i], label[j]] = [label[j], label[i]];
  }
  return { cells: cells.map((node) => label[node]), nodeCount };
}

/** Any cells at all: usually several components, and nodes that no cell uses. */
export const anyCells: fc.Arbitrary<Cells> = fc
  .integer({ min: 4, max: 45 })
  .chain((nodeCount) =>
    fc
      .array(fc.uniqueArray(fc.nat(nodeCount - 1), { minLength: 4, maxLength: 4 }), { maxLength: 25, size: "max" })
      .map((cells) => ({ cells: Int32Array.from(cells.flat()), nodeCount })),
  );

/**
 * Assembles I + Σ g·gᵀ, with a random g for each cell, both through the slots into `values` and directly into the
 * dense matrix that it returns.
 */
export function assemble({ cells }: Cells, pattern: ElementPattern, values: Float64Array, seed: number): number[][] {
  const { size, unknownsPerNode, slots, columnStart } = pattern;
  const random = randomNumbers(seed);
  const dense = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j): number => (i === j ? 1 : 0)),
  );
  values.fill(0);
  for (let i = 0; i < size; i++) values[columnStart[i]] = 1;
  for (let first = 0, entry = 0; first < cells.length; first += 4) {
    const unknowns = [...cells.subarray(first, first + 4)].flatMap((node) =>
      Array.from({ length: unknownsPerNode }, (_, k) => node * unknownsPerNode + k),
    );
    const g = unknowns.map(() => 6 * random() - 3);
    unknowns.forEach((i, a) =>
      unknowns.forEach((j, b) => {
        dense[i][j] += g[a] * g[b];
        if (b <= a) values[slots[entry++]] += g[a] * g[b];
      }),
    );
  }
  return dense;
}

export function denseProduct(matrix: number[][], x: Float64Array): Float64Array {
  return Float64Array.from(matrix, (row) => row.reduce((sum, value, j) => sum + value * x[j], 0));
}

export function largestDifference(a: Float64Array, b: Float64Array): number {
  return a.reduce((largest, value, i) => Math.max(largest, Math.abs(value - b[i])), 0);
}
