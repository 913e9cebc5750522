import type { Die } from "../contact/die.js";
import type { Shape } from "../geometry/shape.js";
import type { Findings, KeyPath } from "./error.js";
import { buildDieMaterial } from "./material.js";
import type { DieInput } from "./schema/dies.js";
import type { DieMaterialInput } from "./schema/material.js";

const THERMAL_KEYS = ["density", "specificHeat", "conductivity", "emissivity"] as const;
const ELASTIC_KEYS = ["youngsModulus", "poissonsRatio", "expansion", "yield", "hardening"] as const;

/** Whether a die's material asks for a temperature field, and is not there for its elastic constants alone. */
function conducts(material: DieMaterialInput, heated: boolean, stressed: boolean): boolean {
  const has = (key: keyof DieMaterialInput): boolean => material[key] !== undefined;
  return (
    THERMAL_KEYS.some(has) || !(stressed || ELASTIC_KEYS.some(has)) || (heated && material.name?.thermal !== undefined)
  );
}

/** How a die exchanges heat, if it does. `heated` tells whether the case has heat at all. */
export function dieHeat(
  input: DieInput,
  shape: Shape,
  heated: boolean,
  path: KeyPath,
  findings: Findings,
): Die["heat"] {
  const stressed = input.stress !== undefined;
  const conducting = input.material && conducts(input.material, heated, stressed) ? input.material : undefined;
  const thermal = { ...input, material: conducting };
  const given = (["temperature", "heatTransfer", "material"] as const).find((key) => thermal[key] !== undefined);
  if (input.material !== undefined && !stressed && !(shape.kind === "profile" && shape.closed))
    findings.error([...path, "material"], "only a closed profile outlines a solid that can have a temperature field");
  if (!heated) {
    if (given) findings.warn([...path, given], "has no effect: without the key heat, a run is isothermal");
    return undefined;
  }
  if (!given) {
    findings.warn(path, "has no temperature and heatTransfer, so it is insulated");
    return undefined;
  }

  const { temperature, heatTransfer: transfer } = input;
  for (const key of ["temperature", "heatTransfer"] as const) {
    if (input[key] === undefined) findings.error([...path, key], `this key is required of a die that has a ${given}`);
  }
  const material = conducting && buildDieMaterial(conducting, [...path, "material"], findings);
  return temperature === undefined || transfer === undefined ? undefined : { temperature, transfer, material };
}
