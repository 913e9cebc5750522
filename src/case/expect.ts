import { dieFigures } from "../process/die-stress/figures.js";
import type { DieStudy } from "../process/die-stress/study.js";
import { strokeSpeed, type Model } from "../process/model.js";
import type { Findings, KeyPath } from "./error.js";
import type { Expectation } from "./expectation.js";
import type { CaseInput } from "./schema/case.js";
import type { ExpectationInput } from "./schema/expect.js";
import { inUnit, UnitError, type BaseUnit } from "./units.js";
import { show, suggestion } from "./wording.js";

type Units = Readonly<Record<string, BaseUnit>>;

const COLUMNS: Units = {
  step: "",
  stage: "",
  time: "s",
  stroke: "mm",
  speed: "mm/s",
  volume: "mm3",
  elements: "",
  iterations: "",
  remeshes: "",
  energy: "N·mm",
  volumeChange: "",
  "temperature.min": "°C",
  "temperature.max": "°C",
  "damage.max": "",
};
const LOADS: Units = { fx: "N", fy: "N", load: "N", torque: "N·mm" };
const FIELDS: Units = {
  strain: "",
  strainRate: "1/s",
  effectiveStress: "MPa",
  meanStress: "MPa",
  velocity: "mm/s",
  displacement: "mm",
  "stress.xx": "MPa",
  "stress.yy": "MPa",
  "stress.zz": "MPa",
  "stress.xy": "MPa",
  temperature: "°C",
  damage: "",
};
const RELEASE: Units = {
  springback: "mm",
  "springback.width": "mm",
  "springback.height": "mm",
  "springback.bore": "mm",
  "residualStress.effective": "MPa",
  "residualStress.tension": "MPa",
  "residualStress.compression": "MPa",
};
/** Of a steady flow, and of each of its rolls. */
const STEADY: Units = {
  power: "W",
  "exit.thickness": "mm",
  "exit.speed": "mm/s",
  "exit.strain": "",
  "exit.temperature": "°C",
};
const ROLLS: Units = { forwardSlip: "", neutralPoint: "mm", power: "W", radius: "mm" };

interface Measure {
  readonly unit: BaseUnit;
  /** Whether it has a value at every step, not only at the end. */
  readonly history: boolean;
}

/** Everything that a run of this model can be asked about. */
function measuresOf({ dies, boundaries, later, geometry, steady }: Model, released: boolean): Map<string, Measure> {
  const measures = new Map<string, Measure>();
  const first = [...dies, ...boundaries].map(({ name }) => name);
  for (const name of [...first, ...later.flatMap(({ loadNames }) => loadNames)]) {
    for (const [part, unit] of Object.entries(LOADS)) measures.set(`${name}.${part}`, { unit, history: true });
  }
  const fields: Units = geometry === "plane-stress" ? { ...FIELDS, thickness: "mm" } : FIELDS;
  for (const [field, unit] of Object.entries(fields)) {
    for (const part of ["min", "max", "mean"]) measures.set(`${field}.${part}`, { unit, history: false });
  }
  // These come after the fields, because the history holds some of their extremes.
  for (const [column, unit] of Object.entries(COLUMNS)) measures.set(column, { unit, history: true });
  for (const extent of ["x.min", "x.max", "y.min", "y.max"]) measures.set(extent, { unit: "mm", history: false });
  for (const name of ["laps", "fill"]) measures.set(name, { unit: "", history: false });
  for (const [name, unit] of released ? Object.entries(RELEASE) : []) measures.set(name, { unit, history: false });
  if (geometry !== "axisymmetric") measures.delete("springback.bore");
  if (!steady) return measures;
  for (const [name, unit] of Object.entries(STEADY)) measures.set(name, { unit, history: false });
  for (const { name } of dies.filter(({ surfaceSpeed }) => surfaceSpeed !== 0)) {
    for (const [part, unit] of Object.entries(ROLLS)) measures.set(`${name}.${part}`, { unit, history: false });
  }
  return measures;
}

export function buildExpectations(
  { expect: inputs, release, stages }: CaseInput,
  model: Model,
  dieStudies: readonly DieStudy[],
  findings: Findings,
): Expectation[] {
  const released = [release, ...(stages ?? []).map((stage) => stage.release)].some(Boolean);
  const measures = measuresOf(model, released);
  for (const { name: die, spec } of dieStudies) {
    const solids = [spec, ...(spec.rings ?? [])].map(({ material }) => material);
    for (const { name, unit, quantity, body } of dieFigures(die, solids.length - 1)) {
      if (quantity === "margin" && solids[body].yield === undefined) continue;
      if (quantity !== "hoop" || model.geometry === "axisymmetric") measures.set(name, { unit, history: false });
    }
  }
  return inputs.flatMap((input, index) => {
    const path = ["expect", index];
    const measure = measures.get(input.of);
    if (!measure) {
      const unreleased = !released && Object.hasOwn(RELEASE, input.of);
      const unstressed = dieStudies.length === 0 && input.of.startsWith("dieStress.");
      const need = unreleased ? "a release" : unstressed && "a die with the key stress";
      const hint = need ? `it needs ${need}` : suggestion(input.of, [...measures.keys()]);
      findings.error([...path, "of"], `${show(input.of)} is not a result of this case; ${hint}`);
      return [];
    }
    checkSampling(input, measure, model, path, findings);

    const read = (key: "value" | "tolerance", unit: BaseUnit): number => {
      try {
        return key === "value" ? inUnit(input[key], unit) : differenceIn(input[key], unit);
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

/** Temperature scales differ in their zeros, which a difference such as "5 K" does not depend on. */
function differenceIn(amount: number | string, unit: BaseUnit): number {
  const value = inUnit(amount, unit);
  if (unit !== "°C" || typeof amount === "number") return value;
  return value - inUnit(amount.replace(/^[\s+−-]*[\d.]+(e[-+]?\d+)?/i, "0"), unit);
}

/** How far the run can go. That of later stages is not known beforehand. */
export function endsOf(model: Model): { time: number; stroke: number } {
  if (model.later.length > 0) return { time: Infinity, stroke: Infinity };
  return { time: model.machine?.timeLimit ?? model.stop.time, stroke: model.stop.time * strokeSpeed(model) };
}

function checkSampling(
  input: ExpectationInput,
  { history }: Measure,
  model: Model,
  path: KeyPath,
  findings: Findings,
): void {
  const given = (["at", "take", "over"] as const).filter((key) => input[key] !== undefined);
  const sampled = given.find((key) => key !== "take");
  if (model.steady && sampled) {
    findings.error([...path, sampled], "a steady analysis has no time or stroke; leave this out");
    return;
  }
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

  const ends = endsOf(model);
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
