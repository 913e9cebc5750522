import type { Grid } from "../formats/grid.js";
import type { Point } from "../geometry/point.js";
import type { Shape } from "../geometry/shape.js";
import { type Mesh, cellCount, cellSizes } from "../mesh/mesh.js";
import type { Step } from "../process/step.js";

/** How far a drawn circle may fall inside the true one, relative to the smallest cell's side. */
const CHORD_ERROR = 0.002;
const SEGMENTS = { fewest: 180, most: 20_000 };

export function workpieceGrid({ mesh, pointData, cellData }: Step): Grid {
  const offsets = new Int32Array(cellCount(mesh)).map((_, cell) => 4 * (cell + 1));
  return { kind: "quadrilaterals", points: mesh.points, connectivity: mesh.cells, offsets, pointData, cellData };
}

/** A die as a chain of points, fine enough that no gap shows between it and this mesh. A closed one ends as it starts. */
export function dieOutline(shape: Shape, mesh: Mesh): readonly Point[] {
  if (shape.kind === "profile") return shape.closed ? [...shape.points, shape.points[0]] : shape.points;
  const { center, radius } = shape;
  const error = CHORD_ERROR * Math.sqrt(cellSizes(mesh).reduce((a, b) => Math.min(a, b)));
  // A chord over the angle θ lies r·θ²/8 inside its arc.
  const needed = Math.ceil((2 * Math.PI) / Math.sqrt((8 * error) / radius));
  const count = Math.min(Math.max(needed, SEGMENTS.fewest), SEGMENTS.most);
  return Array.from({ length: count + 1 }, (_, i): Point => {
    const angle = (2 * Math.PI * (i % count)) / count;
    return [center[0] + radius * Math.cos(angle), center[1] + radius * Math.sin(angle)];
  });
}

/** One polyline for each die, moved by its travel. */
export function diesGrid(outlines: readonly (readonly Point[])[], travel: readonly Point[]): Grid {
  const count = outlines.reduce((sum, outline) => sum + outline.length, 0);
  const points = new Float64Array(2 * count);
  const offsets = new Int32Array(outlines.length);
  let next = 0;
  outlines.forEach((outline, die) => {
    for (const [x, y] of outline) {
      points[2 * next] = x + travel[die][0];
      points[2 * next + 1] = y + travel[die][1];
      next++;
    }
    offsets[die] = next;
  });
  const connectivity = new Int32Array(count).map((_, point) => point);
  const cellData = { die: { components: 1, values: offsets.map((_, die) => die) } };
  return { kind: "polylines", points, connectivity, offsets, pointData: {}, cellData };
}
