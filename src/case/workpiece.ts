import { distance, type Box } from "../geometry/point.js";
import { segmentsOf, type Segment } from "../geometry/polygon.js";
import { gridMesh } from "../mesh/grid.js";
import { pointOf, type Mesh } from "../mesh/mesh.js";
import { surfaceOf } from "../mesh/surface.js";
import type { Mirror } from "../process/model.js";
import type { Findings } from "./error.js";
import type { CaseInput } from "./schema/case.js";
import { DEFAULT_ELEMENTS, MAX_ELEMENTS, type WorkpieceInput } from "./schema/workpiece.js";
import { show } from "./wording.js";

export const AXES = ["x", "y"] as const;

/** The meshed workpiece, with what is needed to place dies and boundaries against it. */
export interface Workpiece {
  readonly mesh: Mesh;
  readonly outline: readonly Segment[];
  readonly box: Box;
  /** The longer side of the box around it. */
  readonly size: number;
  /** Positions closer than this are the same: it allows for a drawing's rounded figures, yet is far less than a cell. */
  readonly tolerance: number;
  readonly axisymmetric: boolean;
  readonly mirror: Mirror;
  /** The mirrors, and the axis, that it touches. Nodes on one cannot move along `axis`. */
  readonly planes: readonly { readonly axis: 0 | 1; readonly at: number; readonly name: string }[];
}

/** Undefined if it cannot be meshed. */
export function buildWorkpiece(input: CaseInput, findings: Findings): Workpiece | undefined {
  const { x, y } = input.workpiece.rectangle;
  const box: Box = { min: [x[0], y[0]], max: [x[1], y[1]] };
  const [width, height] = [x[1] - x[0], y[1] - y[0]];
  const axisymmetric = input.geometry === "axisymmetric";
  if (axisymmetric && x[0] < 0) {
    findings.error(
      ["workpiece", "rectangle", "x"],
      `x is the radius in an axisymmetric model and cannot be negative, got ${show(x[0])}`,
    );
  }

  const [nx, ny] = divisionsOf(input.workpiece.mesh, width, height);
  if (nx * ny > MAX_ELEMENTS) {
    findings.error(
      ["workpiece", "mesh"],
      `${show(nx)} × ${show(ny)} elements are more than the limit of ${MAX_ELEMENTS}`,
    );
    return undefined;
  }
  const cell = Math.min(width / nx, height / ny);
  if (cell < Math.max(1e-9, 1e-9 * distance([0, 0], box.max), 1e-9 * distance([0, 0], box.min))) {
    findings.error(
      ["workpiece", "rectangle"],
      `elements of ${show(cell)} mm are too small to compute with at these coordinates`,
    );
    return undefined;
  }

  const mesh = gridMesh(box, nx, ny);
  const outline = surfaceOf(mesh).loops.flatMap((loop) =>
    segmentsOf(
      Array.from(loop, (node) => pointOf(mesh, node)),
      true,
    ),
  );
  const size = Math.max(width, height);
  const tolerance = Math.min(1e-4 * size, 0.01 * cell);
  return { mesh, outline, box, size, tolerance, axisymmetric, ...symmetryOf(input, box, tolerance, findings) };
}

function divisionsOf(mesh: WorkpieceInput["mesh"], width: number, height: number): [number, number] {
  if (mesh?.divisions) return mesh.divisions;
  const whole = (count: number): number => Math.max(1, Math.round(count));
  if (mesh?.size) return [whole(width / mesh.size), whole(height / mesh.size)];
  // The short side is rounded first, so that the long one can make up the count.
  const elements = mesh?.elements ?? DEFAULT_ELEMENTS;
  const across = whole(Math.sqrt((elements * Math.min(width, height)) / Math.max(width, height)));
  const along = Math.min(whole(elements / across), Math.floor(MAX_ELEMENTS / across));
  return width < height ? [across, along] : [along, across];
}

function symmetryOf(
  input: CaseInput,
  box: Box,
  tolerance: number,
  findings: Findings,
): Pick<Workpiece, "mirror" | "planes"> {
  const axisymmetric = input.geometry === "axisymmetric";
  const mirror: { x?: number; y?: number } = {};
  const planes: Workpiece["planes"][number][] = [];
  if (axisymmetric && box.min[0] === 0) planes.push({ axis: 0, at: 0, name: "the axis" });

  for (const axis of [0, 1] as const) {
    const key = AXES[axis];
    const given = input.mirror[key];
    if (given === undefined) continue;
    if (axisymmetric && key === "x") {
      if (given !== 0)
        findings.error(
          ["mirror", key],
          `an axisymmetric model has its axis at x = 0 and no mirror at x = ${show(given)}`,
        );
      continue;
    }
    const [low, high] = [box.min[axis], box.max[axis]];
    const side = [low, high].find((end) => Math.abs(end - given) <= tolerance);
    mirror[key] = side ?? given;
    if (side !== undefined) planes.push({ axis, at: side, name: `the mirror at ${key} = ${show(given)}` });
    else if (low < given && given < high) {
      const extent = `${key} = ${show(low)} to ${show(high)}`;
      findings.error(
        ["mirror", key],
        `${key} = ${show(given)} cuts the workpiece, which runs from ${extent}; model one side only`,
      );
    } else
      findings.warn(
        ["mirror", key],
        `the workpiece does not touch ${key} = ${show(given)}, so this models two separate pieces`,
      );
  }
  return { mirror, planes };
}
