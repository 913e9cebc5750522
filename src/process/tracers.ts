import type { Point } from "../geometry/point.js";
import {
  cellAt,
  locate,
  pointsOf,
  positionsOf,
  sampleNodal,
  selected,
  shapeAt,
  type MeshPoints,
} from "../mesh/locate.js";
import { cellSizes, type Mesh } from "../mesh/mesh.js";
import { Patch } from "../mesh/recovery.js";
import { Rim } from "../mesh/rim.js";
import type { Model } from "./model.js";
import { respaced, ruledLines, type Mark } from "./scribed-lines.js";
import type { Field, Line, TrackedPoint } from "./step.js";

/** The material points that a run follows. They keep their places in the cells until the mesh is rebuilt. */
export interface Tracers {
  /** The points of the flow lines, line after line: line i has those from `starts[i]` to before `starts[i + 1]`. */
  readonly marks: MeshPoints;
  readonly starts: Int32Array;
  /** Of each line: 0 if it first ran along x, 1 if along y. */
  readonly families: Uint8Array;
  /** In the model's order. */
  readonly tracked: MeshPoints;
}

/** How many points the lines may have in all, besides their ends. */
export const MOST_MARKS = 20_000;
/** A point this close to the surface, as a part of its cell's size, is on it. */
const ON_SURFACE = 1e-6;

/** Scribes the grid on the billet, from the axis and the mirrors where there are any, and marks the tracked points. */
export function scribe({ mesh, geometry, mirror, flowLines, tracked }: Model): Tracers {
  const alongX = flowLines ? ruledLines(mesh, 0, flowLines[1], mirror.y) : [];
  const alongY = flowLines ? ruledLines(mesh, 1, flowLines[0], geometry === "axisymmetric" ? 0 : mirror.x) : [];
  const lines = [...alongX, ...alongY];
  return {
    ...laidOn(mesh, lines),
    families: Uint8Array.from(lines, (_, line) => (line < alongX.length ? 0 : 1)),
    tracked: locate(mesh, flattened([tracked.map(({ at }) => at)])),
  };
}

/** The same material points in a new mesh, with the lines' points spaced to suit it. */
export function relocate(tracers: Tracers, from: Mesh, to: Mesh): Tracers {
  const { marks, starts, families, tracked } = tracers;
  if (families.length + tracked.cell.length === 0) return tracers;
  const sizes = sidesOf(from);
  const [oldRim, newRim] = [new Rim(from), new Rim(to)];
  // The outlines differ a little. Left alone, a point on the surface would sink deeper with every remesh.
  const afloat = (point: Point, cell: number): Point => {
    const foot = oldRim.nearest(...point, ON_SURFACE * sizes[cell]) && newRim.nearest(...point, sizes[cell] / 2);
    return foot ? [foot.x, foot.y] : point;
  };
  const points = pointsOf(from, marks);
  const lines = Array.from(families, (_, line) => {
    for (const end of [starts[line], starts[line + 1] - 1]) points[end] = afloat(points[end], marks.cell[end]);
    return points.slice(starts[line], starts[line + 1]);
  });
  const followed = pointsOf(from, tracked).map((point, i) => afloat(point, tracked.cell[i]));
  return { ...laidOn(to, lines), families, tracked: locate(to, flattened([followed])) };
}

/** Only the stretches of the flow lines that are `inside`. */
export function cutLines(tracers: Tracers, mesh: Mesh, inside: (point: Point) => boolean): Tracers {
  const within = pointsOf(mesh, tracers.marks).map(inside);
  const keep = within.map(() => false);
  const [starts, families] = [[0], [] as number[]];
  tracers.families.forEach((family, line) => {
    for (let from = tracers.starts[line], to = from; from < tracers.starts[line + 1]; from = ++to) {
      while (to < tracers.starts[line + 1] && within[to]) to++;
      if (to - from < 2) continue;
      keep.fill(true, from, to);
      starts.push(starts[families.length] + to - from);
      families.push(family);
    }
  });
  return {
    ...tracers,
    marks: selected(tracers.marks, keep),
    starts: Int32Array.from(starts),
    families: Uint8Array.from(families),
  };
}

export function flowLinesOf({ marks, starts, families }: Tracers, mesh: Mesh): Line[] {
  const points = positionsOf(mesh, marks);
  return Array.from(families, (family, line) => ({
    points: points.slice(2 * starts[line], 2 * starts[line + 1]),
    pointData: { family: { components: 1, values: new Float64Array(starts[line + 1] - starts[line]).fill(family) } },
  }));
}

/** Cell fields are recovered to the nodes first, so that a history does not jump when its point changes cell. */
export function trackedOf(
  { tracked }: Tracers,
  model: Pick<Model, "tracked">,
  mesh: Mesh,
  pointData: Readonly<Record<string, Field>>,
  cellData: Readonly<Record<string, Field>>,
): TrackedPoint[] {
  if (model.tracked.length === 0) return [];
  const positions = pointsOf(mesh, tracked);
  const nodal = scalars(pointData).map(([name, values]) => [name, sampleNodal(mesh, tracked, values)] as const);
  const patch = new Patch();
  return model.tracked.map(({ name }, i) => {
    const values = Object.fromEntries(nodal.map(([field, samples]) => [field, samples[i]]));
    for (let corner = 0; corner < 4; corner++) {
      patch.load(mesh, mesh.cells[4 * tracked.cell[i] + corner]);
      const weight = shapeAt(corner, tracked.xi[i], tracked.eta[i]);
      for (const [field, inCells] of scalars(cellData))
        values[field] = (corner ? values[field] : 0) + weight * patch.fitted(inCells, 1, 0, true);
    }
    return { name, at: positions[i], values };
  });
}

function laidOn(mesh: Mesh, lines: readonly (readonly Point[])[]): Pick<Tracers, "marks" | "starts"> {
  const sizes = sidesOf(mesh);
  const sizeAt = (point: Point): number => {
    const cell = cellAt(mesh, point[0], point[1]);
    return sizes[cell >= 0 ? cell : locate(mesh, Float64Array.from(point)).cell[0]];
  };
  const given = locate(mesh, flattened(lines));
  let next = 0;
  const marked = lines.map((line) => line.map((at): Mark => ({ at, size: sizes[given.cell[next++]] })));
  for (let coarseness = 1; ;) {
    const spaced = marked.map((line) => respaced(line, coarseness, sizeAt));
    const starts = new Int32Array(lines.length + 1);
    spaced.forEach((line, i) => (starts[i + 1] = starts[i] + line.length));
    const crowding = (starts[lines.length] - 2 * lines.length) / MOST_MARKS;
    if (crowding <= 1) return { marks: locate(mesh, flattened(spaced)), starts };
    coarseness *= 1.25 * crowding;
  }
}

function sidesOf(mesh: Mesh): Float64Array {
  const sizes = cellSizes(mesh);
  for (let cell = 0; cell < sizes.length; cell++) sizes[cell] = Math.sqrt(Math.abs(sizes[cell]));
  return sizes;
}

function scalars(fields: Readonly<Record<string, Field>>): [name: string, values: Float64Array][] {
  return Object.entries(fields).flatMap(([name, { components, values }]) => (components === 1 ? [[name, values]] : []));
}

/** x and y of each point, line after line. */
function flattened(lines: readonly (readonly Point[])[]): Float64Array {
  const coordinates = new Float64Array(2 * lines.reduce((count, line) => count + line.length, 0));
  let filled = 0;
  for (const line of lines) {
    for (const point of line) {
      coordinates[filled++] = point[0];
      coordinates[filled++] = point[1];
    }
  }
  return coordinates;
}
