import { createWorkspace, type Workspace } from "./kernels.js";
import type { ElementPattern } from "./sparse.js";

type Real = "rows" | "nodal" | "first" | "second" | "coefficients" | "h" | "work" | "values";

/**
 * A matrix B that acts on nodal vectors with two components. Each four-node cell has `components` rows of eight numbers
 * at each of its `points` points. The products run on the SIMD kernels.
 */
export class CellRows {
  readonly rows: Float64Array;
  /** For `addStiffness`: a, b and c at each point, and h in each cell. */
  readonly coefficients: Float64Array;
  readonly h: Float64Array;
  private readonly cellCount: number;
  private readonly space: Workspace<Real, "cells" | "slots">;

  constructor(
    cells: Int32Array,
    pattern: ElementPattern,
    readonly points: number,
    readonly components: number,
  ) {
    const cellCount = (this.cellCount = cells.length / 4);
    const count = cellCount * points * components;
    this.space = createWorkspace(
      {
        rows: 8 * count,
        nodal: pattern.size,
        first: count,
        second: count,
        coefficients: 3 * cellCount * points,
        h: cellCount,
        work: 8 * (points * components + 1),
        values: pattern.rows.length,
      },
      { cells, slots: pattern.slots },
    );
    ({ rows: this.rows, coefficients: this.coefficients, h: this.h } = this.space.reals);
  }

  /** Room for one value a row. */
  newValues(): Float64Array {
    return new Float64Array(this.rows.length / 8);
  }

  /** out = B·v. */
  apply(v: Float64Array, out: Float64Array): void {
    const { kernels, reals, indices } = this.space;
    reals.nodal.set(v);
    kernels.applyRows(
      this.cellCount,
      this.points * this.components,
      indices.cells.byteOffset,
      this.rows.byteOffset,
      reals.nodal.byteOffset,
      reals.first.byteOffset,
    );
    out.set(reals.first);
  }

  /** force += Bᵀ·s. */
  spread(s: Float64Array, force: Float64Array): void {
    const { kernels, reals, indices } = this.space;
    reals.first.set(s);
    reals.nodal.set(force);
    kernels.spreadRows(
      this.cellCount,
      this.points * this.components,
      indices.cells.byteOffset,
      this.rows.byteOffset,
      reals.first.byteOffset,
      reals.nodal.byteOffset,
    );
    force.set(reals.nodal);
  }

  /** Adds Σ Bᵀ·(a·I − b·(z·eᵀ + e·zᵀ))·B over the points, and h·g·gᵀ with g = Σ c·Bᵀ·e for each cell, to a matrix. */
  addStiffness(z: Float64Array, e: Float64Array, values: Float64Array): void {
    const { kernels, reals, indices } = this.space;
    reals.first.set(z);
    reals.second.set(e);
    reals.values.set(values);
    kernels.addStiffness(
      this.cellCount,
      this.points,
      this.components,
      this.rows.byteOffset,
      this.coefficients.byteOffset,
      reals.first.byteOffset,
      reals.second.byteOffset,
      this.h.byteOffset,
      indices.slots.byteOffset,
      reals.work.byteOffset,
      reals.values.byteOffset,
    );
    values.set(reals.values);
  }
}
