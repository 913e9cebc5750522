import { cellsAroundCells, cellsAtNodes, gather } from "./adjacency.js";
import { nodeCount, type Mesh } from "./mesh.js";

/** A node with fewer cells than this, as on the boundary, takes their neighbours into its patch as well. */
const SMALLEST_PATCH = 4;
/** Keeps the fit defined where the centres lie on one line, as in a strip one cell thick. */
const DAMPING = 1e-10;

/**
 * Zienkiewicz and Zhu's patch at a node: the plane that fits the values at the centres of the cells around it. A single
 * instance is loaded with node after node.
 */
export class Patch {
  private readonly cells: number[] = [];
  /** What each cell's value counts for at the node. */
  private readonly weights: number[] = [];
  private readonly x: number[] = [];
  private readonly y: number[] = [];

  load(mesh: Mesh, node: number): void {
    const { cells, weights, x, y } = this;
    const { points } = mesh;
    const own = cellsAtNodes(mesh);
    const few = own.start[node + 1] - own.start[node] < SMALLEST_PATCH;
    gather(own, node, few ? cellsAroundCells(mesh) : undefined, cells);

    let total = 0;
    let meanX = 0;
    let meanY = 0;
    for (let i = 0; i < cells.length; i++) {
      let dx = 0;
      let dy = 0;
      for (let k = 4 * cells[i]; k < 4 * cells[i] + 4; k++) {
        dx += (points[2 * mesh.cells[k]] - points[2 * node]) / 4;
        dy += (points[2 * mesh.cells[k] + 1] - points[2 * node + 1]) / 4;
      }
      x[i] = dx;
      y[i] = dy;
      weights[i] = 1 / (dx * dx + dy * dy);
      total += weights[i];
      meanX += weights[i] * x[i];
      meanY += weights[i] * y[i];
    }
    meanX /= total;
    meanY /= total;
    // The weights are inverse squares, which makes these sums pure numbers.
    let xx = DAMPING;
    let xy = 0;
    let yy = DAMPING;
    for (let i = 0; i < cells.length; i++) {
      x[i] -= meanX;
      y[i] -= meanY;
      xx += weights[i] * x[i] * x[i];
      xy += weights[i] * x[i] * y[i];
      yy += weights[i] * y[i] * y[i];
    }
    const determinant = xx * yy - xy * xy;
    const leverX = (xy * meanY - yy * meanX) / determinant;
    const leverY = (xy * meanX - xx * meanY) / determinant;
    for (let i = 0; i < cells.length; i++) weights[i] *= 1 / total + leverX * x[i] + leverY * y[i];
  }

  /** One component of a cell field at the node. If `bounded`, it stays within the range of the patch. */
  fitted(values: Float64Array, components: number, component: number, bounded: boolean): number {
    const { cells, weights } = this;
    const base = values[components * cells[0] + component];
    let result = base;
    let low = base;
    let high = base;
    for (let i = 1; i < cells.length; i++) {
      const value = values[components * cells[i] + component];
      result += weights[i] * (value - base);
      if (value < low) low = value;
      if (value > high) high = value;
    }
    return bounded ? Math.min(Math.max(result, low), high) : result;
  }
}

/** Nodal values from cell values. Unless `bounded` by the cells nearby, a linear field is exact even on the boundary. */
export function recover(
  mesh: Mesh,
  values: Float64Array,
  components = 1,
  { bounded = false }: { bounded?: boolean } = {},
): Float64Array {
  const nodal = new Float64Array(components * nodeCount(mesh));
  const patch = new Patch();
  for (let node = 0; node < nodeCount(mesh); node++) {
    patch.load(mesh, node);
    for (let k = 0; k < components; k++) nodal[components * node + k] = patch.fitted(values, components, k, bounded);
  }
  return nodal;
}
