import { FormatError } from "../formats/error.js";
import type { FileMesh } from "../formats/mesh/file-mesh.js";
import { boxAround, type Point } from "../geometry/point.js";
import { importMesh, type Imported } from "./mesh-import/index.js";
import { cellCount } from "../mesh/mesh.js";
import { ringsOf } from "../mesh/surface.js";
import { carriedFields } from "./carried-fields.js";
import { placementOf, readBilletDrawing } from "./drawing.js";
import { disagreements } from "./earlier-result.js";
import type { Findings, ReadFile } from "./error.js";
import { listNames, matchName, onOffer } from "./group-names.js";
import { readMeshSource, seriesOrFile, type MeshSource } from "./mesh-source.js";
import type { CaseInput } from "./schema/case.js";
import { MAX_ELEMENTS } from "./schema/workpiece.js";
import { show } from "./wording.js";

export const FILE_PATH = ["workpiece", "file"];

/** A mesh with no unit that is smaller than this, mm, was more likely made in metres. */
const SMALL = 1;

/** The loops of a drawing, or a mesh with the fields that the case takes from it. Undefined if it cannot be read. */
export function readWorkpieceFile(
  input: CaseInput,
  given: string,
  findings: Findings,
  readFile: ReadFile,
): Point[][] | Imported | undefined {
  const { workpiece } = input;
  const name = seriesOrFile(given, readFile);
  const onlyFor = (key: "layer" | "holes" | "part" | "frame", what: string): void => {
    if (workpiece[key] !== undefined)
      findings.error(["workpiece", key], `applies only to ${what}; ${given} is not one`);
  };
  const found = findings.read(FILE_PATH, name, (bytes) => {
    const source = readMeshSource(bytes, name, readFile, workpiece.frame);
    if (!source?.frame) onlyFor("frame", "a result folder or a .pvd series");
    if (!source) return "drawing";
    const only = cellsOf(source.file, workpiece.part);
    return { source, mesh: importMesh(source.file, { mostCells: MAX_ELEMENTS, place: placementOf(workpiece), only }) };
  });
  if (!found) return undefined;
  if (found === "drawing") {
    onlyFor("part", "a mesh");
    return readBilletDrawing({ ...workpiece, file: given }, ["workpiece"], findings);
  }
  onlyFor("layer", "a DXF drawing");
  onlyFor("holes", "a drawing or an outline");
  review(input, name, found.source, found.mesh, findings);
  for (const cause of found.source.frame ? disagreements(input, name, readFile) : [])
    findings.warn(FILE_PATH, `${name}: ${cause}`);
  return { ...found.mesh, fields: carriedFields(input, found.mesh.fields, findings) };
}

function cellsOf({ regions, bodies = [] }: FileMesh, part: string | string[] | undefined): number[] | undefined {
  if (part === undefined) {
    if (bodies.length < 2) return undefined;
    throw new FormatError(`has several bodies, ${listNames(bodies)}; name the workpiece's in workpiece.part`);
  }
  const names = [...regions.keys()];
  const cells = [part].flat().flatMap((wanted) => {
    const name = matchName(wanted, names);
    if (name === undefined) throw new FormatError(`has no part ${show(wanted)}; ${onOffer(wanted, names)}`);
    return regions.get(name)!;
  });
  return [...new Set(cells)];
}

/** Says what was read, and warns of what may not be meant. */
function review(
  { geometry, workpiece }: CaseInput,
  name: string,
  { file, frame }: MeshSource,
  { mesh, groups, axes, counts, fields }: Imported,
  findings: Findings,
): void {
  const { min, max } = boxAround(ringsOf(mesh).flat());
  const some = (count: number, text: string): string[] => (count > 0 ? [`${count} ${text}`] : []);
  const cells = [...some(counts.quadrilaterals, "quadrilaterals"), ...some(counts.triangles, "triangles")];
  const whole = cellCount(mesh) === counts.quadrilaterals;
  const use = workpiece.mesh ? "meshed afresh" : whole ? "used as they are" : `split into ${cellCount(mesh)}`;
  const boundaries = [...groups].flatMap(([group, { onSurface }]) => (onSurface ? group : []));
  const facts = [
    `${file.format}${frame ? `, frame ${frame.index} of 0 to ${frame.last}` : ""}`,
    `${cells.join(" and ")}, ${use}`,
    ...some(counts.quadratic, "of second order"),
    ...some(counts.clockwise, "turned counter-clockwise"),
    ...some(counts.unused, "unused nodes left out"),
    ...some(counts.merged, "duplicate nodes merged"),
    ...(axes === "xy" ? [] : [`its ${axes[0]} and ${axes[1]} taken as x and y`]),
    `x = ${show(min[0])} to ${show(max[0])} and y = ${show(min[1])} to ${show(max[1])} mm`,
    ...(boundaries.length > 0 ? [`groups ${listNames(boundaries)}`] : []),
    ...(file.regions.size > 1 && workpiece.part === undefined ? [`parts ${listNames([...file.regions.keys()])}`] : []),
  ];
  findings.note(FILE_PATH, `${name}: ${facts.join("; ")}`);

  const warn = (cause: string): void => findings.warn(FILE_PATH, `${name}: ${cause}`);
  file.warnings?.forEach(warn);
  for (const [type, meant] of file.types ?? [])
    if (meant !== geometry) warn(`its ${type} elements are ${meant}, but the case's geometry is ${geometry}`);
  const size = Math.max(max[0] - min[0], max[1] - min[1]);
  if (size < SMALL && workpiece.units === undefined && workpiece.scale === undefined && !fields.strain)
    warn(`the mesh is only ${show(size)} mm across; set workpiece.units to m if it is in metres, or else to mm`);
}
