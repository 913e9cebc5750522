import { gridMesh } from "../../src/mesh/grid.js";
import { cellSizes } from "../../src/mesh/mesh.js";
import { cellCentres, cellMoments } from "../../src/mesh/moments.js";
import { distortedGrid } from "../support.js";

export const UNIT = { min: [0, 0], max: [1, 1] };

export function mapped({ points, cells }, map) {
  const moved = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 2) moved.set(map(points[i], points[i + 1]), i);
  return { points: moved, cells };
}

/** The unit square in distorted cells, some not convex, whose sides vary about 30-fold. */
export function gradedMesh(n, seed) {
  const grade = (t) => (30 ** t - 1) / 29;
  return mapped(distortedGrid(UNIT, n, seed), (x, y) => [grade(x), grade(y)]);
}

/** A quarter of a ring between the radii 1 and 2. Two of them differ in outline by their chords. */
export function arcMesh(across, along) {
  return mapped(gridMesh({ min: [1, 0], max: [2, Math.PI / 2] }, across, along), (r, angle) => [
    r * Math.cos(angle),
    r * Math.sin(angle),
  ]);
}

export function atPoints(points, field) {
  return Float64Array.from({ length: points.length / 2 }, (_, i) => field(points[2 * i], points[2 * i + 1]));
}

export function atCentres(mesh, field) {
  return atPoints(cellCentres(mesh), field);
}

/** Cell means, exact for a quadratic: four points with the cell's own second moments. */
export function cellMeans(mesh, field, revolved = false) {
  const moments = cellMoments(mesh, revolved);
  return cellSizes(mesh).map((_, cell) => {
    const [x, y, xx, xy, yy] = moments.subarray(6 * cell + 1, 6 * cell + 6);
    const [a, b, c] = [Math.sqrt(2 * xx), xy * Math.sqrt(2 / xx), Math.sqrt(2 * (yy - (xy * xy) / xx))];
    return (field(x + a, y + b) + field(x - a, y - b) + field(x, y + c) + field(x, y - c)) / 4;
  });
}

export function largestDifference(a, b) {
  return a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
}
