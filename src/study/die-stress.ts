import { anchorOf } from "../geometry/shape.js";
import { dieStress } from "../process/die-stress/index.js";
import { type DieStudy, type Loading, type Loadings, missedInstant } from "../process/die-stress/study.js";
import { yields } from "../results/die-findings.js";
import type { SolvedDie } from "../results/die-stress.js";
import { causeOf } from "../results/error.js";
import { place, rounded, sentence } from "../results/wording.js";

interface Judged extends SolvedDie {
  readonly warnings: readonly string[];
}

/** Solves each die under the step that was kept for it. Nothing that goes wrong here costs the run its other results. */
export function solveDies(
  studies: readonly DieStudy[],
  loadings: Loadings,
  completed: boolean,
): { dies: SolvedDie[]; warnings: string[] } {
  const dies = studies.map((study, i) => {
    try {
      return solveDie(study, loadings.at(i), completed);
    } catch (error) {
      return failed(study, `unexpected error: ${causeOf(error)}`);
    }
  });
  return { dies, warnings: dies.flatMap(({ warnings }) => warnings.map(sentence)) };
}

function failed({ name }: DieStudy, reason: string, at?: SolvedDie["summary"]["at"]): Judged {
  return {
    summary: { name, status: "failed", reason, ...(at && { at }) },
    warnings: [`the stress analysis of "${name}" FAILED: ${reason}`],
  };
}

function solveDie(study: DieStudy, loading: Loading | undefined, completed: boolean): Judged {
  if (!loading) return failed(study, "the run finished no step with this die");
  const missed = missedInstant(study, loading);
  if (missed) return failed(study, missed);

  const { name, spec, stages } = study;
  const { step, stage, time, stroke, surface, load } = loading;
  const at = { step, stage: stage + 1, time, stroke };
  const { model } = stages.find((one) => one.stage === stage)!;
  if (model.steady && load.load > 0 && surface.pointData.contactPressure.values.every((pressure) => pressure === 0))
    return failed(study, "a steady analysis finds the force on its ram, but not the contact stresses", at);
  // The first station is the first point of the profile, wherever positioning and earlier stages have taken it.
  const [x, y] = anchorOf(model.dies[0].shape);
  const result = dieStress(model, 0, spec, surface, [surface.points[0] - x, surface.points[1] - y], load);
  if (result.status === "failed") return failed(study, result.reason, at);

  const { loaded, applied } = result;
  const assembled = spec.rings?.length ? result.assembled : undefined;
  const yielding = loaded.bodies.flatMap((body, b) => {
    if (!yields(body)) return [];
    const first = assembled && yields(assembled.bodies[b]);
    const { at: where } = body.plasticStrain.value > 0 ? body.plasticStrain : body.effectiveStress;
    return `${b > 0 ? `ring ${b} of ` : ""}die "${name}" yields ${first ? "as it is assembled, and most" : "under its load"} at ${place(where)}`;
  });
  const early = `die "${name}" is loaded as at ${rounded(stroke)} mm of stroke, its peak before the run failed; the true peak may be higher`;
  return {
    summary: {
      name,
      status: "completed",
      at,
      applied,
      loaded: loaded.bodies,
      ...(assembled && { assembled: assembled.bodies }),
    },
    states: { loaded, assembled },
    warnings: [...yielding, ...result.warnings, ...(completed || study.at ? [] : [early])],
  };
}
