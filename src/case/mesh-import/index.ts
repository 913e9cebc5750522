import { FormatError } from "../../formats/error.js";
import { CELL_FIELDS, type Fields, type FileMesh } from "../../formats/mesh/file-mesh.js";
import type { Point } from "../../geometry/point.js";
import { nodeCount, type Mesh } from "../../mesh/mesh.js";
import { flatten } from "./flatten.js";
import { groupOn, type Group } from "./groups.js";
import { isPlainQuad, polygonOf, quadsOf } from "./quads.js";
import { checkSound } from "./soundness.js";

export interface Importing {
  readonly mostCells: number;
  /** Moves a point of the file's plane to its place in the model. */
  readonly place?: (point: Point) => Point;
  /** The indices of the cells to take; all by default. */
  readonly only?: readonly number[];
}

export interface Imported {
  readonly mesh: Mesh;
  readonly groups: ReadonlyMap<string, Group>;
  readonly fields: Fields;
  /** The file's two axes that became x and y. */
  readonly axes: string;
  /** Of the file's cells and nodes. */
  readonly counts: Readonly<
    Record<"triangles" | "quadrilaterals" | "quadratic" | "clockwise" | "merged" | "unused", number>
  >;
}

/** The cells of a file as one sound piece of counter-clockwise quadrilaterals. Anything else throws a `FormatError`. */
export function importMesh(file: FileMesh, { mostCells, place = (point) => point, only }: Importing): Imported {
  const cells = only?.map((cell) => file.cells[cell]) ?? file.cells;
  if (cells.length === 0)
    throw new FormatError(
      "has no triangles or quadrilaterals; in Gmsh, mesh in 2D and make the surface a physical group",
    );
  const checkCount = (count: number): void => {
    if (count > mostCells) throw new FormatError(`makes ${count} elements, more than the limit of ${mostCells}`);
  };
  checkCount(cells.length);
  // In the result of a run, nodes that coincide are on the two sides of a lap.
  const formed = file.fields?.strain !== undefined && file.fields.damage !== undefined;
  const { points: flat, index, source, axes, merged } = flatten(file.points, cells, !formed);
  const points = flat.map((point) => place(point));
  const polygons = cells.map((cell) => polygonOf(cell, index, points));
  if (!polygons.every(isPlainQuad)) checkCount(polygons.reduce((sum, { corners }) => sum + corners.length, 0));

  const quads = quadsOf(polygons, points);
  const { mesh, parent, between } = quads;
  const used = new Uint8Array(nodeCount(mesh));
  for (const node of mesh.cells) used[node] = 1;
  const loose = used.indexOf(0);
  if (loose >= 0) {
    const { label } = cells.find(({ nodes }) => nodes.some((node) => index[node] === loose))!;
    throw new FormatError(`element ${label} is collapsed, but not all of its nodes are`);
  }
  checkSound(mesh, (cell) => polygons[parent[cell]].label, formed);

  const fields: Fields = {};
  for (const name of CELL_FIELDS) {
    const values = file.fields?.[name];
    if (values) fields[name] = Float64Array.from(parent, (polygon) => values[only?.[polygon] ?? polygon]);
  }
  const temperature = file.fields?.temperature;
  if (temperature) {
    const values = source.map((node) => temperature[node]);
    for (const nodes of between) values.push(nodes.reduce((sum, node) => sum + values[node], 0) / nodes.length);
    fields.temperature = Float64Array.from(values);
  }

  const groups = [...file.groups].map(([name, group]): [string, Group] => [name, groupOn(quads, index, group)]);
  const triangles = polygons.filter(({ corners }) => corners.length === 3).length;
  return {
    mesh,
    groups: new Map(groups.filter(([, { nodes, onSurface }]) => nodes.size > 0 || !onSurface)),
    fields,
    axes,
    counts: {
      triangles,
      quadrilaterals: polygons.length - triangles,
      quadratic: polygons.filter(({ middles }) => middles).length,
      clockwise: polygons.filter(({ clockwise }) => clockwise).length,
      merged,
      unused: index.length - merged - source.length,
    },
  };
}
