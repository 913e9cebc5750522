import { strokeSpeed, type Model } from "../process/model.js";
import type { Findings, KeyPath } from "./error.js";
import type { Expectation } from "./expectation.js";
import type { ExpectationInput } from "./schema/expect.js";
import { inUnit, UnitError, type BaseUnit } from "./units.js";
import { show, suggestion } from "./wording.js";

type Units = Readonly<Record<string, BaseUnit>>;

const COLUMNS: Units = {
  step: "",
  time: "s",
  stroke: "mm",
  volume: "mm3",
  elements: "",
  iterations: "",
  remeshes: "",
  energy: "N·mm",
  volumeChange: "",
};
const LOADS: Units = { fx: "N", fy: "N", load: "N", torque: "N·mm" };
const FIELDS: Units = {
  strain: "",
  strainRate: "1/s",
  effectiveStress: "MPa",
  meanStress: "MPa",
  velocity: "mm/s",
  displacement: "mm",
};

interface Measure {
  readonly unit: BaseUnit;
  /** Whether it has a value at every step, not only at the end. */
  readonly history: boolean;
}

/** Everything that a run of this model can be asked about. */
function measuresOf({ dies, boundaries, geometry }: Model): Map<string, Measure> {
  const measures = new Map<string, Measure>();
  for (const { name } of [...dies, ...boundaries]) {
    for (const [part, unit] of Object.entries(LOADS)) measures.set(`${name}.${part}`, { unit, history: true });
  }
  for (const [column, unit] of Object.entries(COLUMNS)) measures.set(column, { unit, history: true });
  const fields: Units = geometry === "plane-stress" ? { ...FIELDS, thickness: "mm" } : FIELDS;
  for (const [field, unit] of Object.entries(fields)) {
    for (const part of ["min", "max", "mean"]) measures.set(`${field}.${part}`, { unit, history: false });
  }
  for (const extent of ["x.min", "x.max", "y.min", "y.max"]) measures.set(extent, { unit: "mm", history: false });
  for (const name of ["laps", "fill"]) measures.set(name, { unit: "", history: false });
  return measures;
}

export function buildExpectations(
  inputs: readonly ExpectationInput[],
  model: Model,
  findings: Findings,
): Expectation[] {
  const measures = measuresOf(model);
  return inputs.flatMap((input, index) => {
    const path = ["expect", index];
    const measure = measures.get(input.of);
    if (!measure) {
      findings.error(
        [...path, "of"],
        `${show(input.of)} is not a result of this case; ${suggestion(input.of, [...measures.keys()])}`,
      );
      return [];
    }
    checkSampling(input, measure, model, path, findings);

    const read = (key: "value" | "tolerance", unit: BaseUnit): number => {
      try {
        return inUnit(input[key], unit);
      } catch (error) {
        if (!(error instanceof UnitError)) throw error;
        findings.error([...path, key], error.message);
        return NaN;
      }
    };
    const relative = String(input.tolerance).trimEnd().endsWith("%");
    const value = read("value", measure.unit);
    const margin = read("tolerance", relative ? "" : measure.unit);
    if (margin < 0) findings.error([...path, "tolerance"], `cannot be negative, got ${show(input.tolerance)}`);
    else if (relative && value === 0) {
      findings.error(
        [...path, "tolerance"],
        `${show(input.tolerance)} of a value of 0 is nothing; give an absolute tolerance, such as 0.001`,
      );
    }
    return {
      ...input,
      take: input.take ?? "last",
      value,
      tolerance: relative ? { relative: margin } : { absolute: margin },
    };
  });
}

function checkSampling(
  input: ExpectationInput,
  { history }: Measure,
  model: Model,
  path: KeyPath,
  findings: Findings,
): void {
  const given = (["at", "take", "over"] as const).filter((key) => input[key] !== undefined);
  if (!history) {
    if (given.length)
      findings.error(
        [...path, given[0]],
        `applies to history columns, but ${input.of} is one number at the end of the run`,
      );
    return;
  }
  if (input.at && given.length > 1)
    findings.error([...path, given[1]], "cannot be combined with at, which reads a single instant");

  const ends = { time: model.stop.time, stroke: model.stop.time * strokeSpeed(model) };
  for (const key of ["at", "over"] as const) {
    for (const along of ["time", "stroke"] as const) {
      const wanted = input[key]?.[along];
      if ([wanted ?? []].flat().some((value) => value < 0 || value > ends[along] * (1 + 1e-9))) {
        findings.error(
          [...path, key, along],
          `${show(wanted)} is outside the run, which goes from 0 to ${show(ends[along])}`,
        );
      }
    }
  }
}
