import { IMPOSSIBLE_STRESS } from "../formats/curves/column.js";
import { readFlowCurves } from "../formats/curves/flow-curves.js";
import { constant } from "../material/constant.js";
import { DEFAULT_DAMAGE } from "../material/damage/laws.js";
import { flowStress, type FlowLaw } from "../material/flow-law.js";
import { createFlow, withRange, type Flow } from "../material/flow.js";
import type { Material, ThermalMaterial } from "../material/material.js";
import { tableLaw } from "../material/table.js";
import { FlowLawError } from "../material/user-law.js";
import type { Findings, KeyPath } from "./error.js";
import type { FlowFile } from "./schema/flow.js";
import type { DieMaterialInput, MaterialInput } from "./schema/material.js";
import { show } from "./wording.js";

const PATH = ["material"];
const TEMPERATURE_PATH = ["workpiece", "temperature"];

/** In °C. A workpiece up to the first has not been heated, and a law that starts from the second needs it to be. */
const [UNHEATED, HEATED] = [50, 100];

interface Conditions {
  /** Whether the case has `heat`. */
  readonly heated: boolean;
  /** The initial temperature of the workpiece. */
  readonly temperature: number;
}

/** The workpiece's material. It is sound only if no error was found. */
export function buildMaterial(input: MaterialInput, conditions: Conditions, findings: Findings): Material {
  const entry = input.name;
  const damage = input.damage ?? DEFAULT_DAMAGE;
  const given = input.flow && "file" in input.flow ? readFlow(input.flow, findings) : input.flow;
  const flow = input.flow ? given : entry?.flow && createFlow(entry.flow.law, entry.flow.constants, entry.flow.range);
  if (!flow) {
    const cause = entry
      ? `${entry.name} is a die material and has no flow stress; add flow`
      : "needs one of name, flow";
    if (!input.flow) findings.error(PATH, cause);
    // Any law lets the remaining checks go on.
    return { flow: constant.create({ stress: 1 }), damage };
  }
  checkTemperature(flow, flow.meltingPoint ?? entry?.thermal?.meltingPoint, conditions, findings);
  const fault = stressFault(flow.law, conditions.temperature);
  if (fault) findings.error([...PATH, "flow"], fault);
  return { flow: flow.law, damage, thermal: conditions.heated ? buildThermal(input, PATH, findings) : undefined };
}

function readFlow({ file, range, ...options }: FlowFile, findings: Findings): Flow | undefined {
  const path = [...PATH, "flow", "file"];
  const table = findings.read(path, file, (bytes) => readFlowCurves(bytes, options));
  if (!table) return undefined;
  for (const note of table.notes) findings.note(path, note);
  return { law: withRange(tableLaw(table.curves), range) };
}

/** The properties of a die with a temperature field of its own, or nothing if one of them is missing. */
export function buildDieMaterial(
  input: DieMaterialInput,
  path: KeyPath,
  findings: Findings,
): ThermalMaterial | undefined {
  return buildThermal(input, path, findings);
}

function buildThermal(input: DieMaterialInput, path: KeyPath, findings: Findings): ThermalMaterial | undefined {
  const known = input.name?.thermal;
  const {
    density = known?.density,
    specificHeat = known?.specificHeat,
    conductivity = known?.conductivity,
    emissivity = known?.emissivity,
  } = input;
  if (density && specificHeat && conductivity && emissivity) return { density, specificHeat, conductivity, emissivity };
  const lacking = input.name ? `, and the library has none for ${input.name.name}` : "";
  for (const [key, value] of Object.entries({ density, specificHeat, conductivity, emissivity })) {
    if (value === undefined) findings.error([...path, key], `this key is required when the case has heat${lacking}`);
  }
  return undefined;
}

function checkTemperature(
  { law, hot }: Flow,
  meltingPoint: number | undefined,
  { heated, temperature }: Conditions,
  findings: Findings,
): void {
  if (meltingPoint !== undefined && temperature >= meltingPoint) {
    const cause = `must be below the melting point of ${show(meltingPoint)} °C, got ${show(temperature)} °C`;
    findings.error(TEMPERATURE_PATH, `${cause}; bare numbers are °C, not K`);
  }
  const range = law.range?.temperature;
  if (temperature > UNHEATED || !(range ? range[0] >= HEATED : hot)) return;
  const purpose = range ? `${show(range[0])} to ${show(range[1])} °C` : "hot working";
  const cause = `the flow law is for ${purpose}, but the workpiece starts at ${show(temperature)} °C`;
  // With heat, a first stage may be the furnace.
  if (heated) findings.warn(TEMPERATURE_PATH, `${cause}; set workpiece.temperature unless a stage heats it first`);
  else findings.error(TEMPERATURE_PATH, `${cause}; set workpiece.temperature, or give a law whose range includes it`);
}

function stressFault(law: FlowLaw, temperature: number): string | undefined {
  try {
    for (const strain of [1, 0]) {
      const { stress } = flowStress(law, strain, 1, temperature);
      if (!(stress > 0)) return `the flow stress must be positive, got ${show(stress)}`;
      if (stress > IMPOSSIBLE_STRESS)
        return `no metal has a flow stress of ${show(stress)} MPa; bare numbers are MPa, not Pa`;
    }
  } catch (error) {
    if (error instanceof FlowLawError) return error.message;
    throw error;
  }
  return undefined;
}
