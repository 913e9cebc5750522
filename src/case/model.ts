import { DEFAULT_SETTINGS, refusal, type FlowSettings } from "../flow/settings.js";
import type { Point } from "../geometry/point.js";
import type { Meshing, Model } from "../process/model.js";
import { sum } from "../process/state.js";
import type { Case } from "./case.js";
import { buildDieStudies } from "./die-stress.js";
import { buildElasticity } from "./elastic.js";
import { within, type Describe, type Findings, type KeyPath, type ReadFile } from "./error.js";
import { buildMaterial } from "./material.js";
import { buildMeshing, placedWindows } from "./meshing.js";
import { checkNames } from "./names.js";
import { flowLineSpacing, trackedPoints } from "./output.js";
import { planStage, type Plan, type Setting } from "./plan.js";
import type { CaseInput } from "./schema/case.js";
import { stageKeys, type StageInput } from "./schema/stage.js";
import { DEFAULT_TEMPERATURE } from "./schema/workpiece.js";
import { laterStage, placeStage, type Common } from "./stage.js";
import { buildSteady, checkAnalysis } from "./steady.js";
import { show } from "./wording.js";
import { buildWorkpiece } from "./workpiece.js";

/** The name of the stage of a case that lists none. */
const ONLY_STAGE = "main";
/** And of the one that its `release` adds. */
const RELEASE_STAGE = "release";

/**
 * Puts well-formed input together, and checks what no single key shows. The model is sound only if no error was found.
 * `describe` words what later stages find once the run reaches them.
 */
export function buildModel(
  input: CaseInput,
  defaultTitle: string,
  findings: Findings,
  describe: Describe,
  readFile: ReadFile,
): Pick<Case, "model" | "dieStudies"> | undefined {
  if (!checkAnalysis(input, findings)) return undefined;
  const steady = buildSteady(input);
  const stages = stagesOf(input, findings);
  checkNames(["output", "track"], input.output.track?.keys(), findings);
  const { heat } = input;
  const solver = settingsOf(input, findings);
  const billet = buildWorkpiece(input, stages[0], buildMeshing(input, stages, findings), findings, readFile);
  const carried = billet?.initial?.temperature;
  const temperature = input.workpiece.temperature ?? (carried ? sum(carried) / carried.length : DEFAULT_TEMPERATURE);
  // A file that cannot be read may have held the temperature, without which the material cannot be judged.
  if (!billet && input.workpiece.file !== undefined && input.workpiece.temperature === undefined) return undefined;
  const material = {
    ...buildMaterial(input.material, { heated: heat !== undefined, temperature }, findings),
    elastic: buildElasticity(input, stages, temperature, findings),
  };
  if (!billet) return undefined;
  if (billet.axisymmetric && input.depth !== undefined)
    findings.warn(["depth"], "has no effect in an axisymmetric model");

  const common: Common = {
    title: String(input.title ?? defaultTitle),
    geometry: input.geometry,
    depth: billet.axisymmetric ? 1 : (input.depth ?? 1),
    mirror: billet.mirror,
    temperature,
    material,
    later: [],
    meshingFor: (offsets): Meshing => ({ ...billet.meshing, windows: placedWindows(input, offsets) }),
    flowLines: flowLineSpacing(input.output, billet, findings),
    tracked: trackedPoints(input.output, billet, findings),
    solver,
    steady,
  };

  const pathOf = (index: number): KeyPath => (input.stages ? ["stages", index] : []);
  const setting: Setting = { billet, material, temperature, heat, steady, solver };
  const feedPath = input.stages ? ["feed"] : ["workpiece", "feed"];
  const plans: Plan[] = [];
  for (const [index, stage] of stages.entries()) {
    const unreleasable = stage.release && refusal(input.geometry, { ...solver, formulation: "elastic-plastic" });
    if (unreleasable) findings.error([...pathOf(index), "release"], `is refused: ${unreleasable}`);
    const plan = planStage(stage, plans.at(-1), setting, feedPath, within(pathOf(index), findings));
    if (!plan) return undefined;
    plans.push(plan);
  }

  const { model, shift } = placeStage(plans[0], billet, [], common, within(pathOf(0), findings));
  const whole: Model = {
    ...model,
    initial: billet.initial,
    tracked: model.tracked.map(({ name, at }) => ({ name, at: [at[0] + shift[0], at[1] + shift[1]] as Point })),
    later: plans.slice(1).map((plan, i) => laterStage(plan, billet, common, pathOf(i + 1), describe, readFile)),
  };
  return { model: whole, dieStudies: buildDieStudies(plans, whole, pathOf, findings) };
}

function stagesOf(input: CaseInput, findings: Findings): readonly StageInput[] {
  const { stages, dies, boundaries, machine, position, stop, steps, release } = input;
  const { feed } = input.workpiece;
  if (!stages) {
    const only = { name: ONLY_STAGE, dies, boundaries, machine, position, stop, steps, feed };
    return release ? [only, { name: RELEASE_STAGE, release }] : [only];
  }

  const cause = "this case has stages, so each of them gives its own";
  for (const key of Object.keys(stageKeys) as (keyof typeof stageKeys)[]) {
    if (input[key] !== undefined) findings.error([key], cause);
  }
  if (feed) findings.error(["workpiece", "feed"], cause);
  for (const [index, { name, boundaries: own }] of stages.entries()) {
    for (const [boundary, { where }] of index > 0 && own ? own : []) {
      if (!where)
        findings.error(
          ["stages", index, "boundaries", boundary],
          "needs where; a mesh's groups last only for the first stage",
        );
    }
    const path = ["stages", index, "name"];
    checkNames(path, [name], findings);
    if (stages.findIndex((stage) => stage.name === name) < index)
      findings.error(path, `an earlier stage is called ${show(name)} too`);
  }
  return stages;
}

function settingsOf({ geometry, solver }: CaseInput, findings: Findings): FlowSettings {
  const settings = { ...solver, g: solver.g ?? DEFAULT_SETTINGS.g };
  const reason = refusal(geometry, settings);
  if (reason) findings.error(["solver", "formulation"], `${solver.formulation} is refused: ${reason}`);
  if (solver.g !== undefined && solver.formulation !== "compressible") {
    findings.warn(["solver", "g"], `has no effect on the ${solver.formulation} formulation`);
  }
  return settings;
}
