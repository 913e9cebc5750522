import { roundsOfRuns, type Run } from "./cell-runs.js";
import { createWorkspace, type Job, type Workspace } from "./kernels.js";
import type { ElementPattern } from "./sparse.js";

/** Below this many cells, threads cost more than they save. */
const CELLS_FOR_THREADS = 6000;
const ROW = 8;

/** A cell has `components` rows at each of its `points`, and then one at each of its `constrained` points. */
export interface RowLayout {
  readonly points: number;
  readonly components: number;
  readonly constrained: number;
  /**
   * For a subclass that stores B at the points in a form of its own, and brings its own jobs: how many numbers `packed`
   * holds for a cell. Then `rows` has one row a cell, the constrained one.
   */
  readonly packed?: number;
}

/** How many numbers each array holds for a cell. */
function widthsOf({ points, components, constrained, packed = 0 }: RowLayout) {
  const vector = points * components;
  return {
    ...{ rows: ROW * (packed ? 1 : vector + constrained), packed, thickness: 1, volumes: 1, h: 1 },
    ...{ e: vector, change: vector, z: vector },
    ...{ weights: points, norm: points, inverse: points, along: points, squared: points, growth: points, a: points },
    ...{ constraint: constrained, constraintChange: constrained },
  };
}

type CellArray = keyof ReturnType<typeof widthsOf>;
type Name = CellArray | "nodal" | "work" | "values";
/** Gives the address of a run's part of an array. */
export type Address = (name: Name | "cells" | "slots") => number;

/**
 * A matrix B that acts on nodal vectors with two components, stored as rows of eight numbers in four-node cells. Every
 * operation runs on the SIMD kernels, on all threads if the mesh is large, and works on the arrays in `data`.
 */
export class CellRows {
  readonly data: Readonly<Record<Name, Float64Array>>;
  /** The volume that each constrained point stands for. */
  readonly shares: Float64Array;
  private readonly parallel: Workspace<Name, never>["parallel"];
  private readonly rounds: { readonly count: number; readonly at: Address }[][];
  private readonly runs: CellRows["rounds"][number];
  /** In bytes, from one cell's rows to the next, and to its constrained ones. */
  private readonly stride: number;
  private readonly constraintOffset: number;

  constructor(
    cells: Int32Array,
    pattern: ElementPattern,
    private readonly layout: RowLayout,
  ) {
    const cellCount = cells.length / 4;
    const shared = cellCount >= CELLS_FOR_THREADS;
    const rounds = shared ? roundsOfRuns(cells, pattern.size / 2) : [[{ index: 0, first: 0, count: cellCount }]];
    const widths = widthsOf(layout);
    // Two rows that the kernel needs, and two that keep the threads off each other's cache lines.
    const workLength = widths.rows + 2 * widths.packed + 4 * ROW;
    const lengths = {
      ...Object.fromEntries(Object.entries(widths).map(([name, width]) => [name, width * cellCount])),
      // The cells are packed in pairs.
      packed: widths.packed * (cellCount + 1),
      nodal: pattern.size,
      work: workLength * rounds.flat().length,
      values: pattern.rows.length,
    } as Record<Name, number>;
    const { reals, indices, parallel } = createWorkspace(lengths, { cells, slots: pattern.slots }, { shared });
    const arrays = { ...reals, ...indices };
    const perCell: Partial<Record<string, number>> = { ...widths, cells: 4, slots: 36 };
    const addresses = ({ index, first }: Run): Address => {
      const entries = Object.entries(arrays).map(([name, { byteOffset, BYTES_PER_ELEMENT }]) => {
        const skipped = name === "work" ? index * workLength : first * (perCell[name] ?? 0);
        return [name, byteOffset + BYTES_PER_ELEMENT * skipped] as const;
      });
      const byName = Object.fromEntries(entries);
      return (name) => byName[name];
    };
    this.data = reals;
    this.parallel = parallel;
    this.rounds = rounds.map((runs) => runs.map((run) => ({ count: run.count, at: addresses(run) })));
    this.runs = this.rounds.flat();
    this.stride = 8 * widths.rows;
    this.constraintOffset = layout.packed ? 0 : 8 * ROW * widths.e;
    this.shares = reals[this.sharesName].subarray(0, layout.constrained * cellCount);
  }

  /** Runs a job that writes only to its own cells, on every run of cells. False if it returned 0 on any. */
  forCells(job: (cellCount: number, at: Address) => Job): boolean {
    return this.parallel(this.runs.map(({ count, at }) => job(count, at)));
  }

  /** `e` or `change` = B·v at the points. */
  apply(v: Float64Array, into: "e" | "change"): void {
    this.data.nodal.set(v);
    this.forCells((n, at) => this.applyJob(n, at, into));
  }

  /** The same at the constrained points. */
  applyConstraint(v: Float64Array, into: "constraint" | "constraintChange"): Float64Array {
    const { stride, constraintOffset: offset } = this;
    const rows = this.layout.constrained;
    this.data.nodal.set(v);
    this.forCells((n, at) => ["applyRows", n, rows, stride, at("cells"), at("rows") + offset, at("nodal"), at(into)]);
    return this.data[into];
  }

  /** force += Σ a·Bᵀ·e over the points. */
  spread(force: Float64Array): void {
    this.spreadBy((n, at) => this.spreadJob(n, at), force);
  }

  /** force += Σ share·Bᵀ·s over the constrained points. It overwrites `constraintChange`. */
  spreadConstraint(s: Float64Array, force: Float64Array): void {
    this.data.constraintChange.set(s);
    const shape = [this.layout.constrained, 1, this.stride];
    const arrays = [this.sharesName, "constraintChange", "nodal"] as const;
    const offset = this.constraintOffset;
    this.spreadBy((n, at) => ["spreadRows", n, ...shape, at("cells"), at("rows") + offset, ...arrays.map(at)], force);
  }

  /** norm = √(floor + e·e), and its inverse. */
  findNorms(floor: number): void {
    const { points, components } = this.layout;
    this.forCells((n, at) => ["pointNorms", n * points, components, floor, at("e"), at("norm"), at("inverse")]);
  }

  /** along = e·change and squared = change·change. */
  findProducts(): void {
    const { points, components: k } = this.layout;
    this.forCells((n, at) => ["pointProducts", n * points, k, at("e"), at("change"), at("along"), at("squared")]);
  }

  /** growth = how much `norm` rises when e becomes e + t·change. */
  findGrowths(t: number): void {
    const { points } = this.layout;
    this.forCells((n, at) => ["normGrowths", n * points, t, at("norm"), at("along"), at("squared"), at("growth")]);
  }

  /** z ← z + t·(inverse·(e + change) − z·(1 + along·inverse²)), scaled back into the unit ball. */
  blend(t: number): void {
    const { points, components } = this.layout;
    const arrays = ["along", "inverse", "e", "change", "z"] as const;
    this.forCells((n, at) => ["blendIntoBall", n * points, components, t, ...arrays.map(at)]);
  }

  /**
   * Sets a matrix to the sum of Bᵀ·a·(I − dual·(z·dᵀ + d·zᵀ)/2)·B over the points, where d = inverse·e; of h·g·gᵀ with
   * g = Σ weight·Bᵀ·d over the cells; and of penalty·share·Bᵀ·B over the constrained points.
   */
  stiffness(dual: number, penalty: number, values: Float64Array): void {
    this.data.values.fill(0);
    this.forRounds((n, at) => this.stiffnessJob(n, at, dual, penalty));
    values.set(this.data.values);
  }

  protected applyJob(n: number, at: Address, into: "e" | "change"): Job {
    const rows = this.layout.points * this.layout.components;
    return ["applyRows", n, rows, this.stride, at("cells"), at("rows"), at("nodal"), at(into)];
  }

  protected spreadJob(n: number, at: Address): Job {
    const { points, components } = this.layout;
    return ["spreadRows", n, points, components, this.stride, at("cells"), at("rows"), at("a"), at("e"), at("nodal")];
  }

  protected stiffnessJob(n: number, at: Address, dual: number, penalty: number): Job {
    const { points, components, constrained } = this.layout;
    const arrays = [
      "rows",
      "a",
      "inverse",
      "weights",
      "z",
      "e",
      "h",
      this.sharesName,
      "slots",
      "work",
      "values",
    ] as const;
    return ["addStiffness", n, points, components, constrained, dual, penalty, ...arrays.map(at)];
  }

  /** The constrained points are the cells, or else the same as the other points. */
  private get sharesName(): CellArray {
    return this.layout.constrained > 1 ? "weights" : "volumes";
  }

  /** Runs a job that adds to the nodes of its cells, on every run of cells. */
  private forRounds(job: (cellCount: number, at: Address) => Job): void {
    for (const runs of this.rounds) this.parallel(runs.map(({ count, at }) => job(count, at)));
  }

  private spreadBy(job: (cellCount: number, at: Address) => Job, force: Float64Array): void {
    this.data.nodal.set(force);
    this.forRounds(job);
    force.set(this.data.nodal);
  }
}
