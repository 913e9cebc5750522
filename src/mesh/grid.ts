import type { Box } from "../geometry/point.js";
import type { Mesh } from "./mesh.js";

/** A rectangle divided evenly. Nodes and cells are numbered along x first. */
export function gridMesh({ min, max }: Box, nx: number, ny: number): Mesh {
  const points = new Float64Array(2 * (nx + 1) * (ny + 1));
  const cells = new Int32Array(4 * nx * ny);
  for (let j = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++) {
      const node = j * (nx + 1) + i;
      points[2 * node] = i === nx ? max[0] : min[0] + ((max[0] - min[0]) * i) / nx;
      points[2 * node + 1] = j === ny ? max[1] : min[1] + ((max[1] - min[1]) * j) / ny;
      if (i < nx && j < ny) cells.set([node, node + 1, node + nx + 2, node + nx + 1], 4 * (j * nx + i));
    }
  }
  return { points, cells };
}
