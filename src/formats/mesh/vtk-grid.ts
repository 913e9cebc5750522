import { FormatError } from "../error.js";
import type { Grid, GridArray } from "../grid.js";
import { VtkArrays, type Inflate } from "./vtk-arrays.js";
import { childrenOf, type VtkDocument, type XmlElement } from "./vtk-document.js";

const POLY_SECTIONS = { quadrilaterals: "Polys", polylines: "Lines", vertices: "Verts" } as const;

/** The grid that `encodeVtu` or `encodeVtp` wrote, with its vectors back in the plane. */
export function decodeGrid(document: VtkDocument, kind: Grid["kind"], inflate: Inflate): Grid {
  const { type = "" } = document.root.attributes;
  const piece = childrenOf(childrenOf(document.root, type).at(0), "Piece").at(0);
  if (!piece) throw new FormatError("this file holds no grid");
  const arrays = new VtkArrays(document, inflate);
  const section = type === "PolyData" ? POLY_SECTIONS[kind] : "Cells";
  const [pointCount, cellCount] = ["Points", section].map((name) => Number(piece.attributes[`NumberOf${name}`] ?? 0));
  const within = (name: string): XmlElement[] => childrenOf(childrenOf(piece, name).at(0), "DataArray");

  const needed = (parent: string, name: string | undefined, count: number): Float64Array => {
    if (count === 0) return new Float64Array();
    const array = within(parent).find(({ attributes }) => name === undefined || attributes.Name === name);
    if (!array) throw new FormatError(`<${parent}> has no array${name ? ` ${name}` : ""}`);
    return arrays.read(array, count);
  };
  const fields = (parent: string, count: number): Grid["pointData"] =>
    Object.fromEntries(
      within(parent).map((array): [string, GridArray] => {
        const components = Number(array.attributes.NumberOfComponents ?? 1);
        const values = arrays.read(array, components * count);
        const field = components === 3 ? { components: 2, values: inPlane(values) } : { components, values };
        return [array.attributes.Name ?? "", field];
      }),
    );

  const offsets = new Int32Array(needed(section, "offsets", cellCount));
  return {
    kind,
    points: inPlane(needed("Points", undefined, 3 * pointCount)),
    connectivity: new Int32Array(needed(section, "connectivity", offsets.at(-1) ?? 0)),
    offsets,
    pointData: fields("PointData", pointCount),
    cellData: fields("CellData", cellCount),
  };
}

function inPlane(values: Float64Array): Float64Array {
  const plane = new Float64Array((2 * values.length) / 3);
  for (let i = 0; i < plane.length; i++) plane[i] = values[i + (i >> 1)];
  return plane;
}
