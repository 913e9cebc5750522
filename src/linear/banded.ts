/** An unsymmetric band matrix. It is factorised without pivoting, so its diagonal must dominate. */
export class BandMatrix {
  private readonly values: Float64Array;

  /** No entry lies more than `reach` from the diagonal. */
  constructor(
    readonly size: number,
    private readonly reach: number,
  ) {
    this.values = new Float64Array(size * (2 * reach + 1));
  }

  add(row: number, column: number, value: number): void {
    this.values[this.rowStart(row) + column] += value;
  }

  /** Adds weight·(x[row] − x[other]) to a row. */
  link(row: number, other: number, weight: number): void {
    this.add(row, row, weight);
    this.add(row, other, -weight);
  }

  /** Replaces the matrix by its factors L and U. */
  factor(): this {
    const { values, size, reach } = this;
    for (let pivot = 0; pivot < size; pivot++) {
      const top = this.rowStart(pivot);
      let last = Math.min(pivot + reach, size - 1);
      const lastRow = last;
      while (last > pivot && values[top + last] === 0) last--;
      for (let row = pivot + 1; row <= lastRow; row++) {
        const at = this.rowStart(row);
        if (values[at + pivot] === 0) continue;
        const multiple = (values[at + pivot] /= values[top + pivot]);
        for (let column = pivot + 1; column <= last; column++) values[at + column] -= multiple * values[top + column];
      }
    }
    return this;
  }

  /** Once it is factorised: replaces a right-hand side by the solution. */
  solve(x: Float64Array): Float64Array {
    const { values, size, reach } = this;
    for (let row = 0; row < size; row++) {
      const at = this.rowStart(row);
      for (let k = Math.max(row - reach, 0); k < row; k++) x[row] -= values[at + k] * x[k];
    }
    for (let row = size - 1; row >= 0; row--) {
      const at = this.rowStart(row);
      for (let k = Math.min(row + reach, size - 1); k > row; k--) x[row] -= values[at + k] * x[k];
      x[row] /= values[at + row];
    }
    return x;
  }

  /** Where a row's entry in column 0 would be. */
  private rowStart(row: number): number {
    return (2 * row + 1) * this.reach;
  }
}
