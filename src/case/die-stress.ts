import type { Solid } from "../elastic/problem.js";
import { checkDieStress } from "../process/die-stress/index.js";
import type { DieStressSpec } from "../process/die-stress/spec.js";
import type { DieStudy, Instant } from "../process/die-stress/study.js";
import type { Model } from "../process/model.js";
import { elasticityOf } from "./elastic.js";
import { within, type Findings, type KeyPath } from "./error.js";
import { endsOf } from "./expect.js";
import type { Plan } from "./plan.js";
import type { DieStressInput } from "./schema/die-stress.js";
import type { DieMaterialInput } from "./schema/material.js";
import { show } from "./wording.js";

/** The dies of every stage that have `stress`. `model` is the first stage's, and `pathOf` gives a stage's place in the case. */
export function buildDieStudies(
  plans: readonly Plan[],
  model: Model,
  pathOf: (stage: number) => KeyPath,
  all: Findings,
): DieStudy[] {
  const asked = plans.flatMap(({ input: { dies } }, first) =>
    [...(dies === "keep" ? [] : (dies ?? []))].flatMap(([die, { stress, material }], index) =>
      stress ? { die, stress, material, first, index } : [],
    ),
  );
  return asked.flatMap(({ die, stress, material, first, index }) => {
    const findings = within([...pathOf(first), "dies", die], all);
    const end = plans.findIndex(({ input }, stage) => stage > first && input.dies !== "keep");
    const stages = plans.slice(first, end < 0 ? undefined : end).map(({ tools }, i) => ({
      stage: first + i,
      index,
      model: { ...model, dies: [tools[index].die], boundaries: [] },
    }));
    const spec = specOf(die, stress, material, findings);
    for (const { path, cause } of checkDieStress(stages[0].model, 0, spec)) findings.error(["stress", ...path], cause);
    const shared = asked.filter((other) => other.die === die).length > 1;
    const name = shared ? `${plans[first].input.name}.${die}` : die;
    return { name, spec, at: instantOf(stress, model, findings), stages };
  });
}

function specOf(
  die: string,
  { supports, rings, elements }: DieStressInput,
  material: DieMaterialInput | undefined,
  findings: Findings,
): DieStressSpec {
  return {
    material: solidOf(material, `die "${die}"`, within(["material"], findings)),
    supports,
    rings: rings.map((ring, i) => ({
      ...ring,
      material: solidOf(
        ring.material,
        `ring ${i + 1} of die "${die}"`,
        within(["stress", "rings", i, "material"], findings),
      ),
    })),
    elements,
  };
}

/** Without a modulus it is unsound, but the shape and the supports can still be checked. */
function solidOf(input: DieMaterialInput = {}, body: string, findings: Findings): Solid {
  const elastic = elasticityOf(input);
  if (!elastic) {
    const lacking = input.name ? `, and the library has none for ${input.name.name}` : "";
    findings.error(["youngsModulus"], `this key is required for the stress in ${body}${lacking}`);
  } else if (input.yield === undefined && input.hardening === undefined)
    findings.note([], `has no yield, so ${body} stays elastic and has no margin`);
  if (input.yield === undefined && input.hardening !== undefined)
    findings.error(["hardening"], `needs yield, the stress from which ${body} hardens`);
  if (elastic && input.yield !== undefined && input.yield > elastic.youngsModulus / 10)
    findings.error(["yield"], `${show(input.yield)} MPa is over a tenth of the modulus; bare numbers are MPa, not Pa`);
  const { youngsModulus = NaN, poissonsRatio = NaN } = elastic ?? {};
  return { youngsModulus, poissonsRatio, yield: input.yield, hardening: input.hardening };
}

function instantOf({ at }: DieStressInput, model: Model, findings: Findings): Instant | undefined {
  if (at === "peak") return undefined;
  const along = (["stroke", "time", "step"] as const).find((key) => at[key] !== undefined)!;
  const value = at[along]!;
  const end = along === "step" ? Infinity : endsOf(model)[along];
  if (model.steady) findings.error(["stress", "at"], "a steady analysis has no time or stroke; leave this out");
  else if (value > end * (1 + 1e-9))
    findings.error(["stress", "at", along], `${show(value)} is outside the run, which goes from 0 to ${show(end)}`);
  return { along, value };
}
