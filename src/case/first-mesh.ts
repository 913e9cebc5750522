import { distance, type Box } from "../geometry/point.js";
import { signedArea } from "../geometry/polygon.js";
import { generateMesh, MeshError } from "../mesh/generate/index.js";
import { gridMesh } from "../mesh/grid.js";
import type { Mesh } from "../mesh/mesh.js";
import type { Loop } from "../mesh/outline.js";
import type { Meshing } from "../process/model.js";
import type { Findings, KeyPath } from "./error.js";
import { MAX_ELEMENTS, type WorkpieceInput } from "./schema/workpiece.js";
import { show } from "./wording.js";

export interface FirstMesh {
  readonly mesh: Mesh;
  /** The side of its finest cells, mm. */
  readonly cell: number;
}

const MESH = ["workpiece", "mesh"];

/** A grid on a plain rectangle, and otherwise a generated mesh. Undefined if there can be neither. */
export function firstMesh(
  input: WorkpieceInput,
  loops: readonly Loop[],
  box: Box,
  meshing: Meshing,
  findings: Findings,
): FirstMesh | undefined {
  const plain = input.rectangle !== undefined && loops.length === 1;
  if (meshing.given && !plain) {
    findings.error([...MESH, "divisions"], "only a rectangle without holes can be divided; give elements or size");
    return undefined;
  }
  if (!windowsFit(meshing, box, findings)) return undefined;
  const shape = ["workpiece", input.rectangle ? "rectangle" : input.outline ? "outline" : "file"];

  const { target, windows } = meshing;
  if (meshing.given || (plain && windows.length === 0)) {
    const [width, height] = [box.max[0] - box.min[0], box.max[1] - box.min[1]];
    const [nx, ny] = input.mesh?.divisions ?? divisionsOf(target, width, height);
    const cell = Math.min(width / nx, height / ny);
    if (nx * ny <= MAX_ELEMENTS)
      return computable(cell, box, shape, findings) ? { mesh: gridMesh(box, nx, ny), cell } : undefined;
    findings.error(MESH, `${show(nx)} × ${show(ny)} elements are more than the limit of ${MAX_ELEMENTS}`);
    return undefined;
  }

  const area = loops.reduce((sum, { points }) => sum + signedArea(points), 0);
  const usual = "size" in target ? target.size : Math.sqrt(area / target.elements);
  if ("size" in target && area / usual ** 2 > MAX_ELEMENTS) {
    findings.error([...MESH, "size"], tooMany(area, usual));
    return undefined;
  }
  const cell = Math.min(usual, ...windows.map(({ size }) => size));
  if (!computable(cell, box, shape, findings)) return undefined;
  // Windows come on top of a count of elements; the mesher's own grading has to stay within it.
  const mostElements = windows.length > 0 || "size" in target ? MAX_ELEMENTS : undefined;
  try {
    return { mesh: generateMesh(loops, { target, windows, mostElements }), cell };
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    findings.error(["workpiece"], `cannot be meshed: ${error.message}`);
    return undefined;
  }
}

export function computable(cell: number, box: Box, path: KeyPath, findings: Findings): boolean {
  if (cell >= 1e-9 * Math.max(1, distance([0, 0], box.max), distance([0, 0], box.min))) return true;
  findings.error(path, `elements of ${show(cell)} mm are too small to compute with at these coordinates`);
  return false;
}

function tooMany(area: number, size: number): string {
  const count = show(Number((area / size ** 2).toPrecision(2)));
  return `${show(size)} mm makes about ${count} elements, more than the limit of ${MAX_ELEMENTS}`;
}

/** The metal may flow into a window that starts empty, so each is judged as if it were as full as it could be. */
function windowsFit({ windows }: Meshing, billet: Box, findings: Findings): boolean {
  const areaOf = ({ min, max }: Box): number => (max[0] - min[0]) * (max[1] - min[1]);
  const fits = windows.map(({ box, size }, i) => {
    const area = Math.min(areaOf(box), areaOf(billet));
    if (area / size ** 2 <= MAX_ELEMENTS) return true;
    findings.error([...MESH, "refine", i, "size"], tooMany(area, size));
    return false;
  });
  return !fits.includes(false);
}

function divisionsOf(target: Meshing["target"], width: number, height: number): [number, number] {
  const whole = (count: number): number => Math.max(1, Math.round(count));
  if ("size" in target) return [whole(width / target.size), whole(height / target.size)];
  // The short side is rounded first, so that the long one can make up the count.
  const across = whole(Math.sqrt((target.elements * Math.min(width, height)) / Math.max(width, height)));
  const along = Math.min(whole(target.elements / across), Math.floor(MAX_ELEMENTS / across));
  return width < height ? [across, along] : [along, across];
}
