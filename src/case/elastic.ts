import { isElastic } from "../flow/settings.js";
import type { Elasticity } from "../material/material.js";
import type { Findings } from "./error.js";
import type { CaseInput } from "./schema/case.js";
import type { MaterialInput } from "./schema/material.js";
import type { StageInput } from "./schema/stage.js";
import { show } from "./wording.js";

const DEFAULT_POISSONS_RATIO = 0.3;
/** In °C. Above it, steel has lost more than a tenth of its stiffness. */
const WARM = 200;

type ElasticInput = Pick<MaterialInput, "name" | keyof Elasticity>;

/** The constants that are given, and the library's for the rest. Undefined without a modulus. */
export function elasticityOf(input: ElasticInput): Elasticity | undefined {
  const known = input.name?.elastic;
  const {
    youngsModulus = known?.youngsModulus,
    poissonsRatio = known?.poissonsRatio ?? DEFAULT_POISSONS_RATIO,
    expansion = known?.expansion ?? 0,
  } = input;
  return youngsModulus === undefined ? undefined : { youngsModulus, poissonsRatio, expansion };
}

/** The workpiece's elastic constants, if the formulation or a release needs them. `temperature` is its initial one. */
export function buildElasticity(
  { material, solver, heat }: CaseInput,
  stages: readonly StageInput[],
  temperature: number,
  findings: Findings,
): Elasticity | undefined {
  if (!isElastic(solver) && !stages.some(({ release }) => release)) return undefined;
  const required = (key: keyof Elasticity, by: string): void => {
    const lacking = material.name ? `, and the library has none for ${material.name.name}` : "";
    findings.error(["material", key], `this key is required by ${by}${lacking}`);
  };
  const elastic = elasticityOf(material);
  if (!elastic) required("youngsModulus", isElastic(solver) ? `the ${solver.formulation} formulation` : "a release");
  else if (material.youngsModulus === undefined && temperature > WARM) {
    findings.note(
      ["material"],
      `the library's Young's modulus, ${show(elastic.youngsModulus)} MPa, is a room-temperature value; at ${show(temperature)} °C the metal is less stiff and springs back more, so give youngsModulus`,
    );
  }
  if ((material.expansion ?? material.name?.elastic?.expansion) !== undefined) return elastic;
  if (stages.some(({ release }) => release?.coolTo !== undefined)) required("expansion", "coolTo");
  else if (heat)
    findings.warn(["material", "expansion"], "is not given, so heating and cooling change neither size nor stress");
  return elastic;
}

/** A release has nothing that loads the part, and no end but a time. */
export function checkRelease(input: StageInput, first: boolean, heated: boolean, findings: Findings): void {
  if (first)
    findings.error(["release"], "the first stage has no dies to take away; put a release after a forming stage");
  for (const key of ["dies", "boundaries", "machine", "feed", "position"] as const) {
    if (input[key]) findings.error([key], "a release leaves the part free; leave this out");
  }
  for (const key of ["stroke", "distance", "load"] as const) {
    if (input.stop?.[key] !== undefined) findings.error(["stop", key], "nothing moves in a release; stop at a time");
  }
  if (input.stop?.time && !heated)
    findings.error(["stop", "time"], "this is the time for cooling, but the case has no heat at its top level");
}
