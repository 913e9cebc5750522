import type { Fields } from "../formats/mesh/file-mesh.js";
import type { Geometry, Mesh } from "../mesh/mesh.js";
import { Transfer } from "../mesh/transfer.js";
import { rangeOf } from "../thermal/limiter.js";
import type { Findings } from "./error.js";
import type { CaseInput } from "./schema/case.js";
import { show } from "./wording.js";

const PATH = ["workpiece", "file"];

const POSSIBLE: Readonly<Record<keyof Fields, (value: number) => boolean>> = {
  strain: (value) => value >= 0,
  damage: (value) => value >= 0,
  thickness: (value) => value > 0,
  temperature: (value) => value > -273.15 && value <= 4000,
};

/** The fields of an earlier result that a case starts from. */
export function carriedFields({ geometry, depth, workpiece }: CaseInput, found: Fields, findings: Findings): Fields {
  const fields = { ...found };
  if (workpiece.temperature !== undefined) delete fields.temperature;
  if (fields.thickness && geometry !== "plane-stress") {
    findings.warn(PATH, `its thickness is that of a plane-stress model, and has no effect in ${geometry}`);
    delete fields.thickness;
  }
  if (fields.thickness && depth !== undefined)
    findings.note(["depth"], "the thickness in the workpiece's file is used instead");

  const ranges = (Object.entries(fields) as [keyof Fields, Float64Array][]).map(([name, values]) => {
    const bad = values.find((value) => !Number.isFinite(value) || !POSSIBLE[name](value));
    if (bad !== undefined) findings.error(PATH, `its ${name} has the impossible value ${show(bad)}`);
    const [low, high] = rangeOf(values).map(show);
    const unit = name === "temperature" ? " °C" : name === "thickness" ? " mm" : "";
    return `${name} ${low === high ? low : `${low} to ${high}`}${unit}`;
  });
  if (ranges.length > 0) findings.note(PATH, `starts with ${ranges.join(", ")}`);
  return fields;
}

/** The same fields on another mesh of the same outline. */
export function transferredFields(fields: Fields, from: Mesh, to: Mesh, geometry: Geometry): Fields {
  const transfer = new Transfer(from, to, geometry === "axisymmetric");
  const before = fields.thickness;
  const thickness = before && transfer.cells(before);
  // A sheet's fields are weighed by its thickness.
  const inCells = (values: Float64Array): Float64Array =>
    before && thickness
      ? transfer.cells(values.map((value, cell) => value * before[cell])).map((value, cell) => value / thickness[cell])
      : transfer.cells(values);
  return {
    strain: fields.strain && inCells(fields.strain),
    damage: fields.damage && inCells(fields.damage),
    thickness,
    temperature: fields.temperature && transfer.nodes(fields.temperature, 1, { conserve: true }),
  };
}
