import { readGmsh } from "../../../src/formats/mesh/gmsh.js";
import { readInp } from "../../../src/formats/mesh/inp.js";
import { readMeshSource } from "../../../src/case/mesh-source.js";
import { importMesh } from "../../../src/case/mesh-import/index.js";

const LIMIT = { mostCells: 10_000 };

export const importGmsh = (bytes) => importMesh(readGmsh(bytes), LIMIT);
export const importInp = (bytes) =>
  importMesh(
    readInp(bytes, () => bytes),
    LIMIT,
  );
export const importVtu = (bytes) => importMesh(readMeshSource(bytes, "a.vtu", () => bytes).file, LIMIT);

/** Gmsh 2.2 from nodes "tag x y z" and elements "tag type tagCount tags nodes", each list parted by commas. */
export function gmsh22(nodes, elements, names = "") {
  const section = (name, list) => `$${name}\n${list.split(",").length}\n${list.replaceAll(", ", "\n")}\n$End${name}\n`;
  const head = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${names && section("PhysicalNames", names)}`;
  return head + section("Nodes", nodes) + section("Elements", elements);
}

/** The rectangle from [0, 0] to [10, 10]: a clockwise quadrilateral in two groups, two triangles and a stray node. */
export const MIXED = gmsh22(
  "10 0 0 0, 20 5 0 0, 30 10 0 0, 40 0 10 0, 50 5 10 0, 60 10 10 0, 99 70 70 7",
  "1 1 2 1 1 40 50, 2 1 2 1 1 60 50, 7 3 2 2 1 10 40 50 20, 8 3 2 3 1 10 40 50 20, 11 2 2 2 2 20 30 60, 12 2 2 2 2 20 60 50",
  '1 1 "top face", 2 2 "all", 2 3 "left"',
);

/** Gmsh 4.1 in binary: one square of 10 mm, with parametric coordinates. */
export function binary41(littleEndian) {
  const pack =
    (method, width) =>
    (...values) =>
      values.map((value) => {
        const view = new DataView(new ArrayBuffer(width));
        view[method](0, method === "setBigUint64" ? BigInt(value) : value, littleEndian);
        return new Uint8Array(view.buffer);
      });
  const [int, size, real] = [pack("setInt32", 4), pack("setBigUint64", 8), pack("setFloat64", 8)];
  const parts = [
    [
      "$MeshFormat\n4.1 1 8\n",
      int(1),
      "\n$EndMeshFormat\n$Nodes\n",
      size(1, 4, 1, 4),
      int(2, 1, 1),
      size(4, 1, 2, 3, 4),
    ],
    [real(0, 0, 0, 0, 0, 10, 0, 0, 1, 0, 10, 10, 0, 1, 1, 0, 10, 0, 0, 1), "\n$EndNodes\n$Elements\n"],
    [size(1, 1, 1, 1), int(2, 1, 3), size(1, 1, 1, 2, 3, 4), "\n$EndElements\n"],
  ];
  return Buffer.concat(parts.flat(2).map((part) => Buffer.from(part)));
}

/** A strip 20 by 10 mm that is shifted, then turned upright, so that it fills [0, 10] × [0, 20]. */
export const DECK = `*HEADING
Strip, 2 cells
*part, name="My strip"
*NODE, NSET=all
1, 0., 0.
2, 1.D1
3, 20., 0., 0.
11, , 10.
12, 10., 10.
13, 20., 10.
*Element, type=cax4r,
  elset=both
5, 1, 2,
** a comment inside an element
   12, 11
900, 2, 3, 13, 12
*Nset, nset=low, generate
1, 3
*elset, elset=last, generate
900, 999999999, 100
*End Part
*Assembly, name=A
*Instance, name=S-1, part="my strip"
 2., -8., 0.
 2., 0., 0., 2., 0., 1., 90.
*End Instance
*Nset, nset=side, instance=S-1
LOW,
*Nset, nset=bend
side, S-1.13
*Surface, type=ELEMENT, name=end
S-1.last, S2
*Surface, name=skin
S-1.both,
*End Assembly
`;

export function asciiVtu(points, connectivity, offsets, types, cellData = "") {
  const array = (name, values) => `<DataArray type="Float32" Name="${name}" format="ascii">${values}</DataArray>`;
  const size = `NumberOfPoints="${points.split(" ").length / 3}" NumberOfCells="${types.split(" ").length}"`;
  const cells = array("connectivity", connectivity) + array("offsets", offsets) + array("types", types);
  const data = cellData && `<CellData>${array("strain", cellData)}</CellData>`;
  const piece = `<Piece ${size}><Points>${array("Points", points)}</Points><Cells>${cells}</Cells>${data}</Piece>`;
  return `<VTKFile type="UnstructuredGrid"><UnstructuredGrid>${piece}</UnstructuredGrid></VTKFile>`;
}

/** In the plane y = 3: a line, a pixel and a triangle. */
export const VTU = asciiVtu("0 3 0 4 3 0 0 3 2 4 3 2 6 3 0", "0 1 0 1 2 3 1 4 3", "2 6 9", "3 8 5", "9 0.5 0.25");
