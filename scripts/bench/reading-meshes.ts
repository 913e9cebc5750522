import { readMeshSource } from "../../src/case/mesh-source.js";
import { gridMesh } from "../../src/mesh/grid.js";
import { importMesh } from "../../src/case/mesh-import/index.js";
import type { Reader } from "./reading.js";

/** A square of about so many cells: the coordinates of each node, and the nodes of each cell, counted from `first`. */
function square(size: number, first: number): { nodes: number[][]; cells: number[][] } {
  const side = Math.round(Math.sqrt(size));
  const { points, cells } = gridMesh({ min: [0, 0], max: [10, 10] }, side, side);
  return {
    nodes: Array.from({ length: points.length / 2 }, (_, i) => [points[2 * i], points[2 * i + 1], 0]),
    cells: Array.from({ length: cells.length / 4 }, (_, i) => [0, 1, 2, 3].map((k) => cells[4 * i + k] + first)),
  };
}

function numbered(rows: readonly number[][], gap: string, ...tags: number[]): string {
  return rows.map((row, i) => `${[i + 1, ...tags, ...row].join(gap)}\n`).join("");
}

function gmshText(size: number): string {
  const { nodes, cells } = square(size, 1);
  const head = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n${nodes.length}\n${numbered(nodes, " ")}$EndNodes\n`;
  return `${head}$Elements\n${cells.length}\n${numbered(cells, " ", 3, 2, 1, 1)}$EndElements\n`;
}

function inpText(size: number): string {
  const { nodes, cells } = square(size, 1);
  return `*Node, nset=all\n${numbered(nodes, ", ")}*Element, type=CAX4, elset=all\n${numbered(cells, ", ")}`;
}

function vtuText(size: number): string {
  const { nodes, cells } = square(size, 0);
  const array = (name: string, values: number[]): string => `<DataArray Name="${name}">${values.join(" ")}</DataArray>`;
  const offsets = cells.map((_, i) => 4 * i + 4);
  const types = cells.map(() => 9);
  return `<VTKFile type="UnstructuredGrid"><UnstructuredGrid>
    <Piece NumberOfPoints="${nodes.length}" NumberOfCells="${cells.length}">
    <Points>${array("Points", nodes.flat())}</Points>
    <Cells>${array("connectivity", cells.flat())}${array("offsets", offsets)}${array("types", types)}</Cells>
    </Piece></UnstructuredGrid></VTKFile>`;
}

function read(bytes: Uint8Array): unknown {
  return importMesh(readMeshSource(bytes, "mesh", () => bytes)!.file, { mostCells: Infinity });
}

/** Each includes the checks of the mesh's shape. */
export const MESH_READERS: readonly Reader[] = [
  { name: "Gmsh mesh", usual: 5000, write: gmshText, read },
  { name: "Abaqus deck", usual: 5000, write: inpText, read },
  { name: "VTK grid", usual: 5000, write: vtuText, read },
];
