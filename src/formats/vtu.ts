import { type Grid, inSpace } from "./grid.js";
import { XML_DECLARATION, element } from "./xml.js";

/** Compresses the bytes of an array into a zlib stream. */
export type Deflate = (bytes: Uint8Array, array: VtuArray) => Promise<Uint8Array>;

export interface VtuArray {
  readonly section: (typeof SECTIONS)[number];
  readonly name: string;
  readonly components: number;
  readonly values: Float64Array | Int32Array | Uint8Array;
}

const SECTIONS = ["PointData", "CellData", "Points", "Cells"] as const;
const CELL_TYPES = { quadrilaterals: 9, polylines: 4, vertices: 1 } as const;

/** A VTK XML unstructured grid with compressed raw arrays appended, as pieces to be written one after another. */
export async function encodeVtu(grid: Grid, deflate: Deflate): Promise<Uint8Array[]> {
  const arrays = arraysOf(grid);
  const blocks = await Promise.all(arrays.map((array) => compressed(array, deflate)));

  let offset = 0;
  const tags = arrays.map(({ name, components, values }, i) => {
    const attributes = { type: typeName(values), Name: name, NumberOfComponents: components };
    const tag = element("DataArray", { ...attributes, format: "appended", offset });
    for (const piece of blocks[i]) offset += piece.byteLength;
    return tag;
  });
  const sections = SECTIONS.map((section) => {
    const members = tags.filter((_, i) => arrays[i].section === section);
    return element(section, {}, members);
  });
  const size = { NumberOfPoints: grid.points.length / 2, NumberOfCells: grid.offsets.length };
  const head = [
    XML_DECLARATION,
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">',
    element("UnstructuredGrid", {}, [element("Piece", size, sections)]),
    '<AppendedData encoding="raw">',
    "_",
  ];
  const text = new TextEncoder();
  return [text.encode(head.join("\n")), ...blocks.flat(), text.encode("\n</AppendedData>\n</VTKFile>\n")];
}

function arraysOf(grid: Grid): VtuArray[] {
  const fields = (section: VtuArray["section"], data: Grid["pointData"]): VtuArray[] =>
    Object.entries(data).map(([name, array]) => ({ section, name, ...inSpace(array) }));
  const types = new Uint8Array(grid.offsets.length).fill(CELL_TYPES[grid.kind]);
  return [
    ...fields("PointData", grid.pointData),
    ...fields("CellData", grid.cellData),
    ...fields("Points", { Points: { components: 2, values: grid.points } }),
    { section: "Cells", name: "connectivity", components: 1, values: grid.connectivity },
    { section: "Cells", name: "offsets", components: 1, values: grid.offsets },
    { section: "Cells", name: "types", components: 1, values: types },
  ];
}

function typeName(values: VtuArray["values"]): string {
  if (values instanceof Float64Array) return "Float64";
  return values instanceof Int32Array ? "Int32" : "UInt8";
}

/** An array as one block, after VTK's header: the number of blocks, their size, the last one's size, each packed size. */
async function compressed(array: VtuArray, deflate: Deflate): Promise<Uint8Array[]> {
  const { values } = array;
  const header = (...words: number[]): Uint8Array => new Uint8Array(Uint32Array.from(words).buffer);
  const size = values.byteLength;
  if (size === 0) return [header(0, 0, 0)];
  const packed = await deflate(new Uint8Array(values.buffer, values.byteOffset, size), array);
  return [header(1, size, size, packed.byteLength), packed];
}
