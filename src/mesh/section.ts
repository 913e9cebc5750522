import { cellSizes, type Geometry, type Mesh } from "./mesh.js";

/** What lies out of the plane. */
export interface Section {
  readonly geometry: Geometry;
  /** Of each cell in a plane model; unused in an axisymmetric one. */
  readonly thickness: Float64Array;
}

/** The out-of-plane length at a point of a cell: the circumference or the thickness. */
export function widthAt(section: Section, cell: number, x: number): number {
  return section.geometry === "axisymmetric" ? 2 * Math.PI * x : section.thickness[cell];
}

export function cellVolumes(mesh: Mesh, { geometry, thickness }: Section): Float64Array {
  const volumes = cellSizes(mesh, geometry === "axisymmetric");
  if (geometry !== "axisymmetric") for (let cell = 0; cell < volumes.length; cell++) volumes[cell] *= thickness[cell];
  return volumes;
}

/** ∫N dA over a boundary edge of a cell, for the shape function N of the edge's end `node`. */
export function edgeShare({ points }: Mesh, section: Section, cell: number, node: number, other: number): number {
  const dx = points[2 * other] - points[2 * node];
  const dy = points[2 * other + 1] - points[2 * node + 1];
  return (Math.sqrt(dx * dx + dy * dy) / 2) * widthAt(section, cell, points[2 * node] + dx / 3);
}
