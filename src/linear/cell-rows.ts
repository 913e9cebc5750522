import { createWorkspace, type Kernels } from "./kernels.js";
import type { ElementPattern } from "./sparse.js";

/** Arrays with a vector at each point, and with a number at each point. */
const VECTORS = ["e", "change", "z"] as const;
const NUMBERS = ["norm", "inverse", "along", "squared", "growth", "kept", "a", "b", "c"] as const;
type Name = (typeof VECTORS)[number] | (typeof NUMBERS)[number] | "rows" | "nodal" | "h" | "work" | "values";

/**
 * A matrix B that acts on nodal vectors with two components. Each four-node cell has `components` rows of eight numbers
 * at each of its `points` points. Every operation runs on the SIMD kernels and works on the arrays in `data`.
 */
export class CellRows {
  readonly data: Readonly<Record<Name, Float64Array>>;
  /** The number of points in all the cells. */
  readonly count: number;
  private readonly cellCount: number;
  private readonly kernels: Kernels;
  private readonly at: Record<Name | "cells" | "slots", number>;

  constructor(
    cells: Int32Array,
    pattern: ElementPattern,
    readonly points: number,
    readonly components: number,
  ) {
    const cellCount = (this.cellCount = cells.length / 4);
    const count = (this.count = cellCount * points);
    const lengths = {
      ...Object.fromEntries([
        ...VECTORS.map((name) => [name, count * components]),
        ...NUMBERS.map((name) => [name, count]),
      ]),
      rows: 8 * count * components,
      nodal: pattern.size,
      h: cellCount,
      work: 8 * (points * components + 1),
      values: pattern.rows.length,
    } as Record<Name, number>;
    const { kernels, reals, indices } = createWorkspace(lengths, { cells, slots: pattern.slots });
    this.kernels = kernels;
    this.data = reals;
    this.at = Object.fromEntries(
      Object.entries({ ...reals, ...indices }).map(([name, array]) => [name, array.byteOffset]),
    ) as CellRows["at"];
  }

  /** `e` or `change` = B·v. */
  apply(v: Float64Array, into: "e" | "change"): Float64Array {
    const { at } = this;
    this.data.nodal.set(v);
    this.kernels.applyRows(this.cellCount, this.points * this.components, at.cells, at.rows, at.nodal, at[into]);
    return this.data[into];
  }

  /** force += Σ a·Bᵀ·s over the points, where s is `e` or `change`. */
  spread(s: "e" | "change", force: Float64Array): void {
    const { at } = this;
    this.data.nodal.set(force);
    this.kernels.spreadRows(this.cellCount, this.points, this.components, at.cells, at.rows, at.a, at[s], at.nodal);
    force.set(this.data.nodal);
  }

  /** norm = √(floor + e·e), and its inverse. */
  findNorms(floor: number): void {
    this.kernels.pointNorms(this.count, this.components, floor, this.at.e, this.at.norm, this.at.inverse);
  }

  /** along = e·change and squared = change·change. */
  findProducts(): void {
    this.kernels.pointProducts(this.count, this.components, this.at.e, this.at.change, this.at.along, this.at.squared);
  }

  /** growth = how much `norm` rises when e becomes e + t·change. */
  findGrowths(t: number): void {
    this.kernels.normGrowths(this.count, t, this.at.norm, this.at.along, this.at.squared, this.at.growth);
  }

  /** z ← kept·z + t·inverse·(e + change), scaled back into the unit ball. */
  blend(t: number): void {
    const { at } = this;
    this.kernels.blendIntoBall(this.count, this.components, t, at.kept, at.inverse, at.e, at.change, at.z);
  }

  /** Adds Σ Bᵀ·(a·I − b·(z·eᵀ + e·zᵀ))·B over the points, and h·g·gᵀ with g = Σ c·Bᵀ·e for each cell, to a matrix. */
  addStiffness(values: Float64Array): void {
    const { at } = this;
    this.data.values.set(values);
    this.kernels.addStiffness(
      this.cellCount,
      this.points,
      this.components,
      at.rows,
      at.a,
      at.b,
      at.c,
      at.z,
      at.e,
      at.h,
      at.slots,
      at.work,
      at.values,
    );
    values.set(this.data.values);
  }
}
