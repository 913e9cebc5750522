import { nodeCount } from "../mesh/mesh.js";
import type { ElasticProblem } from "./problem.js";

/** A connected piece that can move without strain, named by one of its cells. */
export interface Freedom {
  readonly cell: number;
  readonly motion: "move along x" | "move along y" | "slide or turn";
}

/** A restraint smaller than this, as the square of a direction cosine, is round-off. */
const SLACK = 1e-10;

/** The pieces that their holds leave free. A fit restrains nothing: it is radial, and no ring moves rigidly that way. */
export function freedoms({ mesh, section, holds }: Pick<ElasticProblem, "mesh" | "section" | "holds">): Freedom[] {
  const { points, cells } = mesh;
  const parent = Int32Array.from({ length: nodeCount(mesh) }, (_, node) => node);
  const root = (node: number): number => {
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };
  cells.forEach((node, i) => (parent[root(node)] = root(cells[i & ~3])));
  const pieces = new Map<number, number>();
  for (let i = 0; i < cells.length; i += 4) pieces.set(root(cells[i]), i >> 2);

  return [...pieces].flatMap(([piece, cell]): Freedom[] => {
    const own = holds.filter(({ node }) => root(node) === piece);
    if (!own.some(({ ny }) => ny * ny > SLACK)) return [{ cell, motion: "move along y" }];
    if (section.geometry === "axisymmetric") return [];
    if (!own.some(({ nx }) => nx * nx > SLACK)) return [{ cell, motion: "move along x" }];
    // What each hold sees of the three rigid motions. They are all held if these columns are independent.
    const arms = own.map(({ node }) => [0, 1].map((k) => points[2 * node + k] - points[2 * piece + k]));
    const reach = arms.reduce((most, [x, y]) => Math.max(most, Math.hypot(x, y)), Number.MIN_VALUE);
    const rows = own.map(({ nx, ny }, i) => [nx, ny, (arms[i][0] * ny - arms[i][1] * nx) / reach]);
    const gram = [0, 1, 2].map((i) => [0, 1, 2].map((j) => rows.reduce((sum, row) => sum + row[i] * row[j], 0)));
    for (let k = 0; k < 3; k++) {
      if (!(gram[k][k] > SLACK * own.length)) return [{ cell, motion: "slide or turn" }];
      for (let i = k + 1; i < 3; i++)
        for (let j = k + 1; j < 3; j++) gram[i][j] -= (gram[i][k] * gram[k][j]) / gram[k][k];
    }
    return [];
  });
}
