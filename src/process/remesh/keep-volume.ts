import { cellSizes, moved, pointOf, type Mesh } from "../../mesh/mesh.js";
import { edgeLength, surfaceOf } from "../../mesh/surface.js";
import { isOnPlane } from "../mirrors.js";
import { sum } from "../state.js";
import type { Skin } from "./skin.js";

/** No node moves by more than this part of its shorter edge, so the cells stay sound. */
const GREATEST_SHIFT = 0.15;

/**
 * New chords do not enclose quite what the old ones did. This sets the free surface off along its normal by the small
 * distance that gives the new mesh the volume of the one it replaces. Where too little is free, the nodes on the dies
 * take the rest, and the next step presses them back.
 */
export function keepVolume(skin: Skin, mesh: Mesh): Mesh {
  const revolved = skin.model.geometry === "axisymmetric";
  const volumeOf = (points: Float64Array, cells = mesh.cells): number => sum(cellSizes({ points, cells }, revolved));
  const wanted = volumeOf(skin.state.mesh.points, skin.state.mesh.cells);
  const { nodes, next, previous } = surfaceOf(mesh);

  const [free, touching] = [0, 1].map(() => new Float64Array(mesh.points.length));
  for (const node of nodes) {
    const point = pointOf(mesh, node);
    const place = skin.nearest(point);
    if (skin.model.boundaries.some(({ pressure }, b) => pressure === 0 && skin.belongsTo(b, place))) continue;
    const [a, b] = [pointOf(mesh, previous[node]), pointOf(mesh, next[node])];
    const edges = [edgeLength(mesh, node), edgeLength(mesh, previous[node])];
    const scale = (GREATEST_SHIFT * Math.min(...edges)) / (edges[0] + edges[1]);
    const shift = [scale * (b[1] - a[1]), scale * (a[0] - b[0])];
    for (const plane of skin.planes) if (isOnPlane(mesh, node, plane, skin.resolution.size)) shift[plane.axis] = 0;
    (skin.touchesDie(point, Math.min(...edges)) ? touching : free).set(shift, 2 * node);
  }

  let { points } = mesh;
  for (const shift of [free, touching]) {
    const start = points;
    const shifted = (by: number): Float64Array => moved({ points: start, cells: mesh.cells }, shift, by).points;
    const slope = (volumeOf(shifted(0.01)) - volumeOf(shifted(-0.01))) / 0.02;
    let by = 0;
    for (let round = 0; round < 4 && slope > 0; round++) {
      by = Math.min(Math.max(by + (wanted - volumeOf(points)) / slope, -1), 1);
      points = shifted(by);
    }
    if (slope > 0 && Math.abs(by) < 1) break;
  }
  return { points, cells: mesh.cells };
}
