import { clipRings, isInBox } from "../geometry/clip.js";
import { boxAround, distance, type Box, type Point } from "../geometry/point.js";
import { errorSources } from "../mesh/error-estimate.js";
import { generateMesh } from "../mesh/generate/index.js";
import { pointsOf, selected, type MeshPoints } from "../mesh/locate.js";
import type { Mesh } from "../mesh/mesh.js";
import { ringsOf } from "../mesh/surface.js";
import { Transfer } from "../mesh/transfer.js";
import { cellDeviators } from "./elasticity.js";
import type { Model } from "./model.js";
import { carry } from "./remesh/carry.js";
import { tidy } from "./remesh/outline.js";
import { resolutionOf } from "./remesh/resolution.js";
import { volumeOf, type State } from "./state.js";
import { cutLines } from "./tracers.js";

/** The piece moved rigidly to new points. Its displacements still lead back to the billet. */
export function placedAt(state: State, mesh: Mesh): State {
  const moves = mesh.points.map((value, i) => value - state.mesh.points[i]);
  return { ...state, mesh, displacement: state.displacement.map((u, i) => u + moves[i]) };
}

/** The piece upside down, between the same two heights. */
export function turnedOver(state: State): State {
  const { min, max } = boxAround(ringsOf(state.mesh).flat());
  const flipped = (points: Float64Array): Float64Array =>
    points.map((value, i) => (i & 1 ? min[1] + max[1] - value : value));
  // Corners 1 and 3 change places to keep each cell counter-clockwise, and so do ξ and η.
  const cells = state.mesh.cells.map((_, i) => state.mesh.cells[i & 1 ? i ^ 2 : i]);
  const swapped = ({ cell, xi, eta }: MeshPoints): MeshPoints => ({ cell, xi: eta, eta: xi });
  const { tracers, seams, meshed, held } = state;
  const deviator = held?.deviator && {
    points: 1,
    values: cellDeviators(held.deviator, held.mean.length).map((value, i) => (i % 3 === 1 ? -value : value)),
  };
  return {
    ...placedAt(state, { points: flipped(state.mesh.points), cells }),
    tracers: { ...tracers, marks: swapped(tracers.marks), tracked: swapped(tracers.tracked) },
    seams: seams.map((seam) => ({ ...seam, marks: swapped(seam.marks) })),
    held: held && { ...held, deviator },
    meshed: { ...meshed, points: flipped(meshed.points) },
  };
}

/** What is left of the piece inside a box, on a new mesh; undefined if nothing is. Laps in the flash go with it. */
export function trimmed(model: Model, state: State, box: Box): State | undefined {
  const { mesh: old } = state;
  const { finest, size } = resolutionOf(model, state);
  const rings = ringsOf(old);
  // A side of the box that only touches the piece, as at the axis, cuts nothing.
  const extent = boxAround(rings.flat());
  const open = (side: Point, edge: Point, sign: number): Point => {
    const [x, y] = side.map((level, axis) => (sign * (level - edge[axis]) > -1e-6 * size ? sign * Infinity : level));
    return [x, y];
  };
  const keep = { min: open(box.min, extent.min, -1), max: open(box.max, extent.max, 1) };
  if (![...keep.min, ...keep.max].some(Number.isFinite)) return state;
  const onCut = (point: Point): boolean =>
    [keep.min, keep.max].some((side) => point[0] === side[0] || point[1] === side[1]);
  const loops = clipRings(rings, keep)
    .map((ring) => ({ points: tidy(ring, finest / 10, onCut), pinned: [] }))
    .filter(({ points }) => points.some((point) => distance(point, points[0]) > finest));
  if (loops.length === 0) return undefined;

  const mesh = generateMesh(loops, {
    target: model.meshing.target,
    sources: errorSources(old, state.strain, state.strain),
  });
  const inside = (point: Point): boolean => isInBox(point, keep);
  const seams = state.seams
    .map((seam) => ({ ...seam, marks: selected(seam.marks, pointsOf(old, seam.marks).map(inside)) }))
    .filter(({ marks }) => marks.cell.length > 0);
  const transfer = new Transfer(old, mesh, model.geometry === "axisymmetric", false);
  const rest = carry(model, { ...state, seams, tracers: cutLines(state.tracers, old, inside) }, mesh, transfer, []);
  return { ...rest, trimmed: state.trimmed + volumeOf(state) - volumeOf(rest) };
}
