/** Values at every point or in every cell. */
export interface GridArray {
  readonly components: number;
  readonly values: Float64Array | Int32Array;
}

/** Cells of one kind in the plane, with named values on them: what one VTK file holds. */
export interface Grid {
  readonly kind: "quadrilaterals" | "polylines" | "vertices";
  /** x and y of each point. */
  readonly points: Float64Array;
  /** The points of each cell in turn. */
  readonly connectivity: Int32Array;
  /** Where each cell ends in `connectivity`. */
  readonly offsets: Int32Array;
  readonly pointData: Readonly<Record<string, GridArray>>;
  readonly cellData: Readonly<Record<string, GridArray>>;
}

/** Gives plane vectors a z of zero, since ParaView warps and draws arrows only with three components. */
export function inSpace(array: GridArray): GridArray {
  if (array.components !== 2) return array;
  const count = array.values.length / 2;
  const values = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) {
    values[3 * i] = array.values[2 * i];
    values[3 * i + 1] = array.values[2 * i + 1];
  }
  return { components: 3, values };
}
