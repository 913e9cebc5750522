import { FormatError } from "../error.js";
import { CELL_FIELDS, checkCount, emptyGroup, entryOf, quoted, solidError } from "./file-mesh.js";
import type { Fields, FileCell, FileGroup, FileMesh } from "./file-mesh.js";
import { VtkArrays, type Inflate } from "./vtk-arrays.js";
import { childrenOf, type VtkDocument, type XmlElement } from "./vtk-document.js";

/** The numbers of nodes that are read, by VTK's cell type. */
// prettier-ignore
const CELLS = new Map([
  [5, [3]], [7, [3, 4]], [8, [4]], [9, [4]], [22, [6]], [23, [8]], [28, [9]], [69, [3, 6]], [70, [4, 9]],
]);
const [POLYGON, PIXEL] = [7, 8];
const LINES = new Set([3, 21, 68]);
const PASSED_OVER = new Set([0, 1, 2, 4]);
const SOLIDS = new Set([10, 11, 12, 13, 14, 15, 16, 24, 25, 26, 27, 29, 31, 32, 33, 42, 71, 72, 73, 74]);
/** Where meshio and Gmsh keep the number of a cell's physical group. */
const GROUP_ARRAYS = ["gmsh:physical", "CellEntityIds"];
/** More than any cell has, solids included. */
const MOST_NODES = 64;

/** Reads an unstructured grid (.vtu) or the polygons of a .vtp. Cells are numbered from 0, as ParaView shows them. */
export function readVtk(document: VtkDocument, inflate: Inflate): FileMesh {
  const { type = "" } = document.root.attributes;
  if (type !== "UnstructuredGrid" && type !== "PolyData")
    throw new FormatError(`this VTK file holds ${quoted(type)}; save it as an unstructured grid (.vtu)`);
  const pieces = childrenOf(childrenOf(document.root, type).at(0), "Piece");
  const cellKey = type === "PolyData" ? "NumberOfPolys" : "NumberOfCells";
  const total = (key: string): number => pieces.reduce((sum, piece) => sum + countOf(piece, key), 0);
  checkCount(total("NumberOfPoints"), "nodes");
  checkCount(total(cellKey), "elements");
  if (total("NumberOfVerts") + total("NumberOfLines") + total("NumberOfStrips") > 0)
    throw new FormatError("this file holds lines, points or strips; save it as an unstructured grid (.vtu)");

  const grid = new GridReader(new VtkArrays(document, inflate));
  for (const piece of pieces) grid.read(piece, countOf(piece, cellKey), type === "PolyData");
  const { points, cells, groups, regions } = grid;
  const fields: Fields = {};
  for (const [name, values] of grid.fields) {
    if (values.length !== (name === "temperature" ? points.length / 3 : cells.length))
      throw new FormatError(`only some pieces have the field ${name}`);
    fields[name] = Float64Array.from(values);
  }
  const warnings = [...grid.warnings];
  return {
    format: type === "PolyData" ? "VTK polygons" : "VTK grid",
    points,
    cells,
    groups,
    regions,
    fields,
    warnings,
  };
}

function countOf({ attributes }: XmlElement, key: string): number {
  const text = (attributes[key] ?? "0").trim();
  if (!/^\d+$/.test(text)) throw new FormatError(`${key} should be a count, got ${quoted(text)}`);
  return Number(text);
}

function arrayIn(piece: XmlElement, section: string, name?: string): XmlElement | undefined {
  const arrays = childrenOf(childrenOf(piece, section).at(0), "DataArray");
  return arrays.find(({ attributes }) => name === undefined || attributes.Name?.toLowerCase() === name.toLowerCase());
}

function componentsOf({ attributes }: XmlElement): number {
  return Number(attributes.NumberOfComponents ?? 1);
}

class GridReader {
  readonly points: number[] = [];
  readonly cells: FileCell[] = [];
  readonly groups = new Map<string, FileGroup>();
  readonly regions = new Map<string, number[]>();
  readonly fields = new Map<keyof Fields, number[]>();
  readonly warnings = new Set<string>();
  private label = 0;

  constructor(private readonly arrays: VtkArrays) {}

  read(piece: XmlElement, count: number, polygons: boolean): void {
    if (count === 0) return;
    const needed = (section: string, name: string | undefined, size: number): Float64Array => {
      const array = arrayIn(piece, section, name);
      if (!array) throw new FormatError(`<${section}> has no array${name ? ` ${name}` : ""}`);
      return this.arrays.read(array, size);
    };
    const [first, pointCount] = [this.points.length / 3, countOf(piece, "NumberOfPoints")];
    for (const value of needed("Points", undefined, 3 * pointCount)) this.points.push(value);

    const section = polygons ? "Polys" : "Cells";
    const types = polygons ? undefined : needed(section, "types", count);
    const solid = types?.findIndex((type) => SOLIDS.has(type)) ?? -1;
    if (solid >= 0) throw solidError(this.label + solid);
    const ends = needed(section, "offsets", count);
    ends.forEach((end, i) => {
      const size = end - (i === 0 ? 0 : ends[i - 1]);
      if (!Number.isInteger(size) || size < 0 || size > MOST_NODES)
        throw new FormatError(`the offsets give ${size} nodes to element ${this.label + i}`);
    });
    const connectivity = needed(section, "connectivity", checkCount(ends[count - 1], "members"));
    const tagArray = GROUP_ARRAYS.map((name) => arrayIn(piece, "CellData", name)).find((array) => array);
    const tags = tagArray && this.arrays.read(tagArray, count);

    const kept: number[] = [];
    for (let i = 0; i < count; i++, this.label++) {
      const nodes: number[] = [];
      for (let k = i === 0 ? 0 : ends[i - 1]; k < ends[i]; k++) {
        const node = connectivity[k];
        if (!Number.isInteger(node) || node < 0 || node >= pointCount)
          throw new FormatError(`element ${this.label} uses node ${node}, which is not defined`);
        nodes.push(first + node);
      }
      if (this.add(types?.[i] ?? POLYGON, nodes, tags && tags[i] > 0 ? String(tags[i]) : undefined)) kept.push(i);
    }
    for (const name of CELL_FIELDS) this.field(piece, name, "CellData", count, kept);
    this.field(piece, "temperature", "PointData", pointCount);
  }

  /** Whether it is a cell of the cross-section. */
  private add(type: number, nodes: number[], group: string | undefined): boolean {
    const { label } = this;
    if (LINES.has(type) && nodes.length >= 2) {
      if (group) entryOf(this.groups, group, emptyGroup).edges.push(nodes[0], nodes[1]);
      return false;
    }
    if (PASSED_OVER.has(type)) return false;
    if (!CELLS.get(type)?.includes(nodes.length)) {
      const cause = `element ${label} has type ${type} and ${nodes.length} nodes`;
      throw new FormatError(`${cause}; use triangles or quadrilaterals of order 1 or 2`);
    }
    if (group) entryOf(this.regions, group, () => []).push(this.cells.length);
    this.cells.push({ label, nodes: type === PIXEL ? [nodes[0], nodes[1], nodes[3], nodes[2]] : nodes });
    return true;
  }

  private field(piece: XmlElement, name: keyof Fields, section: string, count: number, kept?: number[]): void {
    const array = arrayIn(piece, section, name);
    if (array && componentsOf(array) === 1) {
      const [values, all] = [this.arrays.read(array, count), entryOf(this.fields, name, () => [])];
      for (const i of kept ?? values.keys()) all.push(values[i]);
    } else if (array ?? arrayIn(piece, kept ? "PointData" : "CellData", name))
      this.warnings.add(
        `its field ${name} is not carried over, since it is not one value for each ${kept ? "cell" : "node"}`,
      );
  }
}
