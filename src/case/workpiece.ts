import { boxAround, type Box, type Point } from "../geometry/point.js";
import { segmentsOf, type Segment } from "../geometry/polygon.js";
import type { Group } from "./mesh-import/groups.js";
import { cellCount, cellSizes, pointOf, type Mesh } from "../mesh/mesh.js";
import { surfaceOf } from "../mesh/surface.js";
import type { Meshing, Mirror, Model } from "../process/model.js";
import { drawBillet } from "./billet.js";
import { transferredFields } from "./carried-fields.js";
import type { Findings, ReadFile } from "./error.js";
import { computable, firstMesh } from "./first-mesh.js";
import { aligned, groupEnds, groupsAfresh, loopsOf } from "./imported-billet.js";
import type { CaseInput } from "./schema/case.js";
import type { StageInput } from "./schema/stage.js";
import { ontoSides } from "./sides.js";
import { pinEnds } from "./where.js";
import { show } from "./wording.js";
import { FILE_PATH, readWorkpieceFile } from "./workpiece-file.js";

export const AXES = ["x", "y"] as const;

/** The meshed workpiece, with what is needed to place dies and boundaries against it. */
export interface Workpiece {
  readonly mesh: Mesh;
  /** As drawn or, in a later stage, as meshed; holes included. */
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
  /** Those of the mesh file that it came from, for as long as it has not been formed. */
  readonly groups?: ReadonlyMap<string, Group>;
}

/** The most by which a drawing's figures are taken to be rounded, relative to the workpiece's size. */
const ROUNDING = 1e-4;

/** The most by which a formed surface is taken to stray from the die that made it, relative to the size and to a cell. */
const STRAY = { size: 1e-3, cell: 0.05 };

/** The workpiece at the start of a case. */
export interface Billet extends Workpiece {
  /** What was asked for or, for a mesh from a file that is kept, what that mesh is like. */
  readonly meshing: Meshing;
  /** What it carries over from an earlier result. */
  readonly initial?: Model["initial"];
}

/** The billet, with nodes at the ends of the first stage's boundaries. Undefined if it cannot be meshed. */
export function buildWorkpiece(
  input: CaseInput,
  stage: StageInput,
  meshing: Meshing,
  findings: Findings,
  readFile: ReadFile,
): Billet | undefined {
  const { file } = input.workpiece;
  const axisymmetric = input.geometry === "axisymmetric";
  const read = file === undefined ? [] : readWorkpieceFile(input, file, findings, readFile);
  if (!read) return undefined;
  const imported = Array.isArray(read) ? undefined : aligned(read, input.mirror, axisymmetric);
  const drawn = Array.isArray(read) ? drawBillet(input.workpiece, read, findings) : loopsOf(imported!.mesh);
  if (!drawn) return undefined;
  const box = boxAround(drawn[0]);
  const size = Math.max(box.max[0] - box.min[0], box.max[1] - box.min[1]);
  if (axisymmetric && box.min[0] < 0) {
    const { outline } = input.workpiece;
    const key = outline ? ["outline", outline.findIndex(([x]) => x < 0)] : file ? ["file"] : ["rectangle", "x"];
    findings.error(
      ["workpiece", ...key],
      `x is the radius in an axisymmetric model and cannot be negative, got ${show(box.min[0])}`,
    );
  }
  const billet = (mesh: Mesh, cell: number, loops: readonly (readonly Point[])[]): Billet => {
    const outline = loops.flatMap((points) => segmentsOf(points, true));
    const tolerance = Math.min(ROUNDING * size, 0.01 * cell);
    const symmetry = symmetryOf(input, box, tolerance, findings);
    return { mesh, outline, box, size, tolerance, axisymmetric, meshing, ...symmetry };
  };

  if (imported && !input.workpiece.mesh) {
    const { mesh, groups, fields, counts } = imported;
    const finest = Math.sqrt(cellSizes(mesh).reduce((least, area) => Math.min(least, area), Infinity));
    if (!computable(finest, box, FILE_PATH, findings)) return undefined;
    const own = { ...meshing, target: { elements: cellCount(mesh) }, given: counts.triangles === 0 };
    const kept = billet(mesh, finest, drawn);
    const tolerance = fields.strain ? workpieceOf(mesh, kept).tolerance : kept.tolerance;
    return { ...kept, tolerance, meshing: own, groups, initial: fields };
  }

  const near = ROUNDING * Math.min(box.max[0] - box.min[0], box.max[1] - box.min[1]);
  const parts = [...(stage.boundaries?.values() ?? [])].flatMap(({ where }) => where ?? []);
  const ends = imported ? groupEnds(imported, stage) : [];
  const loops = drawn.map((points) =>
    pinEnds(imported ? points : points.map((point) => ontoSides(point, box, input.mirror, near)), parts, near, ends),
  );
  const first = firstMesh(input.workpiece, loops, box, meshing, findings);
  if (!first) return undefined;
  const meshed = billet(
    first.mesh,
    first.cell,
    loops.map(({ points }) => points),
  );
  if (!imported) return meshed;
  return {
    ...meshed,
    tolerance: imported.fields.strain ? workpieceOf(imported.mesh, meshed).tolerance : meshed.tolerance,
    groups: groupsAfresh(imported, stage, first.mesh),
    initial: transferredFields(imported.fields, imported.mesh, first.mesh, input.geometry),
  };
}

/** What the billet has become. */
export function workpieceOf(mesh: Mesh, billet: Workpiece): Workpiece {
  const loops = surfaceOf(mesh).loops.map((loop) => Array.from(loop, (node) => pointOf(mesh, node)));
  const box = boxAround(loops.flat());
  const size = Math.max(box.max[0] - box.min[0], box.max[1] - box.min[1]);
  const cell = Math.sqrt(cellSizes(mesh).reduce((sum, area) => sum + area, 0) / cellCount(mesh));
  const tolerance = Math.min(STRAY.size * size, STRAY.cell * cell);
  const outline = loops.flatMap((loop) => segmentsOf(loop, true));
  return { ...billet, mesh, outline, box, size, tolerance, groups: undefined };
}

export function shiftedWorkpiece(workpiece: Workpiece, shift: Point): Workpiece {
  const { mesh, outline, box } = workpiece;
  const move = ([x, y]: Point): Point => [x + shift[0], y + shift[1]];
  return {
    ...workpiece,
    mesh: { points: mesh.points.map((value, i) => value + shift[i % 2]), cells: mesh.cells },
    outline: outline.map(([from, to]) => [move(from), move(to)]),
    box: { min: move(box.min), max: move(box.max) },
  };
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
