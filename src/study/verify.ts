import type { Case } from "../case/load.js";
import type { Expectation } from "../case/expectation.js";
import { type Loadings, keepLoadings } from "../process/die-stress/study.js";
import type { Outcome, Step } from "../process/step.js";
import type { Summary } from "../results/summary.js";
import { solveDies } from "./die-stress.js";
import { drive } from "./driver.js";
import { MeasureError, Measurements } from "./measure.js";
import type { Check, Verdict } from "./verdict.js";

type Ending = Outcome & Pick<Summary, "dieStress">;

/** Solves a case, writing nothing, and compares it with its expectations. */
export function verifyCase({ model, dieStudies, expect, warnings }: Case, onStep?: (step: Step) => void): Verdict {
  if (expect.length === 0) {
    return { passed: false, problem: "the case has no `expect` list, so nothing is verified", checks: [], warnings };
  }
  const measurements = new Measurements(model.geometry, model.depth);
  const steps = drive(model);
  let loadings: Loadings = [];
  for (;;) {
    const next = steps.next();
    if (next.done) {
      const solved = solveDies(next.value.status === "completed" ? dieStudies : [], loadings, true);
      return judge(expect, measurements, {
        ...next.value,
        dieStress: solved.dies.map(({ summary }) => summary),
        warnings: [...warnings, ...next.value.warnings, ...solved.warnings],
      });
    }
    loadings = keepLoadings(dieStudies, loadings, next.value);
    measurements.add(next.value);
    onStep?.(next.value);
  }
}

export function judge(expect: readonly Expectation[], measurements: Measurements, outcome: Ending): Verdict {
  const { status, reason, warnings } = outcome;
  if (status === "failed") return { passed: false, problem: `the run failed: ${reason}`, checks: [], warnings };
  const checks = expect.map((expectation) => check(expectation, measurements, outcome));
  return { passed: checks.every(({ passed }) => passed), checks, warnings };
}

function check(expectation: Expectation, measurements: Measurements, outcome: Ending): Check {
  const { value: expected, tolerance: allowed, source } = expectation;
  const tolerance = "relative" in allowed ? allowed.relative * Math.abs(expected) : allowed.absolute;
  const wanted = { name: expectation.name ?? nameOf(expectation), expected, tolerance, source };
  try {
    const actual = measurements.measure(expectation, outcome);
    return { ...wanted, passed: Math.abs(actual - expected) <= tolerance, actual };
  } catch (error) {
    if (error instanceof MeasureError) return { ...wanted, passed: false, problem: error.message };
    throw error;
  }
}

function nameOf({ of, take, at, over }: Expectation): string {
  const axis = (at ?? over)?.stroke === undefined ? "time" : "stroke";
  if (at) return `${of} at ${axis} ${at[axis]}`;
  const taken = take === "last" ? of : `${take} ${of}`;
  return over ? `${taken} over ${axis} ${over[axis]?.join(" to ")}` : taken;
}
