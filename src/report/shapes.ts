import { element } from "../formats/xml.js";
import { type Point, distance, footOnSegment, lerp } from "../geometry/point.js";
import { type Mesh, nodeCount, pointOf } from "../mesh/mesh.js";
import { cellNeighbours, ringsOf } from "../mesh/surface.js";
import { INK } from "./svg.js";
import { type View, pathData } from "./view.js";

export const METAL = "#f3d9a4";
const [STEEL, BACKING] = ["#d3d8df", 10];

export function nodesOf(mesh: Mesh): Point[] {
  return Array.from({ length: nodeCount(mesh) }, (_, node) => pointOf(mesh, node));
}

export function linesData(view: View, lines: readonly (readonly Point[])[], closed = false): string {
  const pixels = lines.map((line) => line.map((point) => view.pixel(point)));
  return pathData(pixels, closed);
}

export function outline(view: View, mesh: Mesh, fill = "none"): string {
  return element("path", { d: linesData(view, ringsOf(mesh), true), fill, stroke: INK, "stroke-width": 0.8 });
}

/** The outline without the sides that lie on a mirror. */
export function surfaceLines(view: View, mesh: Mesh): string {
  const lines = ringsOf(mesh).flatMap((ring) => view.offMirrors([...ring, ring[0]]));
  return element("path", { d: linesData(view, lines), stroke: INK, "stroke-width": 0.8 });
}

/** Every inner side, once. */
export function meshLines(view: View, mesh: Mesh): string {
  const sides: Point[][] = [];
  cellNeighbours(mesh).forEach((neighbour, side) => {
    const ends = [side, side - (side % 4) + ((side + 1) % 4)];
    if (neighbour > side >> 2) sides.push(ends.map((corner) => pointOf(mesh, mesh.cells[corner])));
  });
  return element("path", { d: linesData(view, sides), stroke: "#000", "stroke-opacity": 0.4, "stroke-width": 0.5 });
}

/** A die whose line ends as it starts is filled. An open one gets a backing on its solid side, which is its left. */
export function dieShape(view: View, line: readonly Point[], colour = "#4a5563"): string[] {
  const pixels = line.map((point) => view.pixel(point));
  const closed = distance(line[0], line[line.length - 1]) < 1e-9;
  const face = element("path", { d: linesData(view, view.offMirrors(line)), stroke: colour, "stroke-width": 1.5 });
  const solid = closed ? [pixels] : backing(line, pixels);
  return [element("path", { d: pathData(solid, true), fill: STEEL, stroke: STEEL }), face];
}

/** A strip behind each segment, and a wedge to the next strip. */
function backing(line: readonly Point[], pixels: readonly Point[]): Point[][] {
  const behind = (segment: number, end: number): Point => {
    const [from, to] = [line[segment], line[segment + 1]];
    const reach = BACKING / (distance(from, to) || 1);
    return [pixels[end][0] - reach * (to[1] - from[1]), pixels[end][1] - reach * (to[0] - from[0])];
  };
  return pixels.slice(1).flatMap((to, i) => {
    const strip = [pixels[i], to, behind(i, i + 1), behind(i, i)];
    if (i === 0) return [strip];
    // A wedge that ran the other way round would cut a hole in the strips that it overlaps.
    const [corner, a, b] = [pixels[i], behind(i, i), behind(i - 1, i)];
    const turn = (a[0] - corner[0]) * (b[1] - corner[1]) - (a[1] - corner[1]) * (b[0] - corner[0]);
    return turn < 0 ? [strip, [corner, a, b]] : [strip];
  });
}

/** The point of a line that is nearest to another point. */
export function nearestOn(line: readonly Point[], point: Point): Point {
  const feet = line.slice(1).map((to, i) => lerp(line[i], to, footOnSegment(point, line[i], to)));
  return feet.reduce((best, foot) => (distance(foot, point) < distance(best, point) ? foot : best), line[0]);
}
