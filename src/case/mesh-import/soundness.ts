import { FormatError } from "../../formats/error.js";
import { distance, type Point } from "../../geometry/point.js";
import { crossing, distanceToSegment, encloses, leftness, segmentsOf, signedArea } from "../../geometry/polygon.js";
import type { Segment } from "../../geometry/polygon.js";
import { BoxTree } from "../../mesh/generate/box-tree.js";
import { cellCount, nodeCount, pointOf, type Mesh } from "../../mesh/mesh.js";
import { cellShapes } from "../../mesh/quality.js";
import { cellNeighbours, ringsOf, surfaceOf } from "../../mesh/surface.js";

/** The file's own number of a cell. */
type Label = (cell: number) => number | string;

/** Far more than any usable mesh has at one node. It keeps the search for neighbours linear. */
const MOST_AT_A_NODE = 200;
/** A node lies on an edge if it is within this part of the shorter of that edge and its own. */
const TOUCHING = 1e-4;

/**
 * Refuses a mesh that is not one piece of metal, covered once. If every cell is positive and neighbours lie on opposite
 * sides of their edge, cells can overlap only where the outline crosses or encloses itself. `formed` metal may have
 * closed on itself in a lap, which the run that goes on from it deals with.
 */
export function checkSound(mesh: Mesh, label: Label, formed: boolean): void {
  checkCells(mesh, label);
  checkSides(mesh, label);
  checkPinches(mesh, label);
  if (!formed) checkOutline(mesh, label);
  checkOnePiece(mesh, label);
}

function at([x, y]: Point): string {
  return `[${Number(x.toPrecision(7))}, ${Number(y.toPrecision(7))}]`;
}

function following(side: number): number {
  return (side & ~3) | ((side + 1) & 3);
}

/** One corner may be a little over 180°, as in a frame of a run, as long as the Gauss points are sound. */
function checkCells(mesh: Mesh, label: Label): void {
  const { taper, skew, compactness } = cellShapes(mesh);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const corner = (k: number): Point => pointOf(mesh, mesh.cells[4 * cell + (k & 3)]);
    let reflex = 0;
    for (let k = 0; k < 4; k++) if (leftness(corner(k), corner(k + 1), corner(k + 2)) < 0) reflex++;
    if (reflex > 1 || !(taper[cell] > 0 && skew[cell] > 0 && compactness[cell] > 1e-9))
      throw new FormatError(`element ${label(cell)} is folded or has no area, near ${at(corner(0))}`);
  }
}

function checkSides(mesh: Mesh, label: Label): void {
  const { cells } = mesh;
  const latest = new Int32Array(nodeCount(mesh)).fill(-1);
  const earlier = new Int32Array(cells.length);
  for (let side = 0; side < cells.length; side++) {
    const node = cells[side];
    let count = 1;
    for (let other = latest[node]; other >= 0; other = earlier[other], count++) {
      if (cells[following(other)] !== cells[following(side)]) continue;
      const pair = `elements ${label(other >> 2)} and ${label(side >> 2)}`;
      throw new FormatError(`${pair} overlap near ${at(pointOf(mesh, node))}: one is folded over or listed twice`);
    }
    if (count > MOST_AT_A_NODE)
      throw new FormatError(`element ${label(side >> 2)} shares a node with more than ${MOST_AT_A_NODE} others`);
    earlier[side] = latest[node];
    latest[node] = side;
  }
}

function checkPinches(mesh: Mesh, label: Label): void {
  const owner = new Int32Array(nodeCount(mesh)).fill(-1);
  cellNeighbours(mesh).forEach((neighbour, side) => {
    if (neighbour >= 0) return;
    const node = mesh.cells[side];
    if (owner[node] >= 0) {
      const pair = `elements ${label(owner[node])} and ${label(side >> 2)}`;
      throw new FormatError(`the mesh is pinched: ${pair} meet at ${at(pointOf(mesh, node))} without a shared side`);
    }
    owner[node] = side >> 2;
  });
}

/** A box round each segment, `margin` times its length wider on every side. */
export function segmentTree(segments: readonly Segment[], margin: number): BoxTree {
  const boxes: number[] = [];
  for (const [a, b] of segments) {
    const gap = margin * distance(a, b);
    boxes.push(Math.min(a[0], b[0]) - gap, Math.min(a[1], b[1]) - gap);
    boxes.push(Math.max(a[0], b[0]) + gap, Math.max(a[1], b[1]) + gap);
  }
  return new BoxTree(boxes);
}

function checkOutline(mesh: Mesh, label: Label): void {
  const { nodes, next, cell } = surfaceOf(mesh);
  const edges = Array.from(nodes, (node): Segment => [pointOf(mesh, node), pointOf(mesh, next[node])]);
  const tree = segmentTree(edges, TOUCHING);
  edges.forEach((edge, i) => {
    const [a, b] = edge;
    const [left, right] = [Math.min(a[0], b[0]), Math.max(a[0], b[0])];
    tree.meeting(left, Math.min(a[1], b[1]), right, Math.max(a[1], b[1]), (j) => {
      if (j === i || next[nodes[j]] === nodes[i]) return;
      const other = edges[j];
      const touches = distanceToSegment(a, other) <= TOUCHING * Math.min(distance(a, b), distance(...other));
      if (!touches && (next[nodes[i]] === nodes[j] || crossing(edge, other) === undefined)) return;
      const pair = `elements ${label(cell[nodes[i]])} and ${label(cell[nodes[j]])}`;
      throw new FormatError(`${pair} overlap, or touch without sharing their nodes, near ${at(a)}`);
    });
  });
}

function checkOnePiece(mesh: Mesh, label: Label): void {
  const { loops, cell } = surfaceOf(mesh);
  const rings = ringsOf(mesh);
  const outer = [...rings.keys()].filter((i) => signedArea(rings[i]) > 0);
  if (outer.length < 2) return;
  const [i, j] = outer;
  const pair = `elements ${label(cell[loops[i][0]])} and ${label(cell[loops[j][0]])}`;
  const inside = (a: number, b: number): boolean => encloses(segmentsOf(rings[a], true), rings[b][0]);
  const how = inside(i, j) || inside(j, i) ? "pieces of which one overlaps or surrounds the other" : "separate pieces";
  throw new FormatError(`${pair} are in ${how}; a workpiece is one piece, which workpiece.part can choose`);
}
