import type { Die } from "../../contact/die.js";
import { FlowLawError } from "../../material/user-law.js";
import { NO_EXTREMES, widened } from "../../process/law-range.js";
import type { Model } from "../../process/model.js";
import { solutionWarnings } from "../../process/outcome.js";
import type { Step } from "../../process/step.js";
import { rounded } from "../../process/wording.js";
import { withFlattening } from "../flattening.js";
import { RollingError } from "../pass.js";
import { Channel, OUTWARD, SIDES } from "./channel.js";
import { courseOf, isRoll, type Course, type Refusal } from "./course.js";
import { flowOf, rollWarnings } from "./outcome.js";
import type { SteadyFlow, SteadyOutcome } from "./result.js";
import { solveSteady, type SteadyState } from "./solve.js";
import { stepOf } from "./step.js";

/** The part of the flow that may be lost between the inlet and the outlet: with a warning, and at all. */
const LEAK = { warning: 0.005, failure: 0.03 };
const PUSHED_BACK =
  "the piece is pushed from behind, and may upset before the die. " +
  "Check the direction of the velocity, give it a container, or use a finer mesh";

interface Solved {
  readonly model: Model;
  readonly state: SteadyState;
  readonly steady: SteadyFlow;
  /** On a roll, N/mm. */
  readonly force: number;
}

/** Why a model has no steady flow, as far as that shows without solving it. */
export function steadyRefusal(model: Model): Refusal | undefined {
  const course = courseOf(model);
  if ("cause" in course) return course;
  const channel = new Channel(model.dies, course);
  if (!SIDES.some((side) => channel.narrows(side)))
    return {
      path: ["dies"],
      cause: "no fixed die or roll stands in the way of the piece, so there is no steady flow to find",
    };
  if (SIDES.some((side) => shuts(channel, side)))
    return { path: ["dies"], cause: "the dies leave no way through along the flow, which a steady analysis needs" };
  if (model.geometry === "plane-strain" && SIDES.some((side) => channel.isOpen(side)))
    return {
      path: ["dies"],
      cause: "nothing holds the other side of the piece against the dies; add a mirror, or a roll or die on that side",
    };
  if (model.steady?.flattening && !model.dies.some(isRoll))
    return { path: ["flattening"], cause: "only turning rolls flatten, and this case has none" };
  return undefined;
}

/** Whether a side's dies reach the other side, where that cannot give way. */
function shuts(channel: Channel, side: 0 | 1): boolean {
  const other = side === 0 ? 1 : 0;
  const fixed = channel.course.mirrored[other] || channel.narrows(other);
  return fixed && OUTWARD[side] * (channel.throat[side] - channel.throat[other]) <= channel.slack;
}

/** Solves the steady flow through the dies, and yields it as one step. */
export function* simulateSteady(drawn: Model): Generator<Step, SteadyOutcome> {
  const failed = (cause: string): SteadyOutcome => ({
    ...{ status: "failed", reason: `There is no steady answer: ${cause}.` },
    ...{ warnings: [], stages: [], laps: [] },
  });
  let solved: Solved;
  try {
    solved = solve(drawn);
  } catch (error) {
    if (error instanceof RollingError) return failed(error.message);
    if (error instanceof FlowLawError) return failed(`the flow law failed: ${error.message}`);
    throw error;
  }
  const { model, state, steady } = solved;
  const leak = `the flow changes by ${rounded(100 * steady.flowChange)} % from the inlet to the outlet`;
  if (Math.abs(steady.flowChange) > LEAK.failure) {
    const upsets = steady.flowChange < 0 && state.grid.channel.course.inlet.speed !== undefined;
    return failed(`${leak}; ${upsets ? PUSHED_BACK : "use a finer mesh"}`);
  }

  const { step, increment } = stepOf(model, state, steady);
  yield step;
  const extremes = widened(NO_EXTREMES, state.strain.mean, increment);
  const warnings = [
    ...rollWarnings(model, steady, state),
    ...solutionWarnings(model, { extremes, damage: state.damage }),
    Math.abs(steady.flowChange) > LEAK.warning && `On this mesh ${leak}.`,
    ...model.dies.map(({ name, heat }) => heat?.material && `In a steady flow die "${name}" keeps its temperature.`),
  ].filter((warning) => typeof warning === "string");
  const stages = [{ name: model.stage, stoppedBy: "steady", time: 0, stroke: 0, energy: 0 } as const];
  return {
    status: "completed",
    stoppedBy: "steady",
    reason: "The flow is steady.",
    warnings,
    stages,
    laps: [],
    steady,
  };
}

function solve(drawn: Model): Solved {
  const course = courseOf(drawn);
  if ("cause" in course) throw new RollingError(course.cause);
  let iterations = 0;
  const withRatio = (ratio: number): Solved => {
    const model = { ...drawn, dies: drawn.dies.map((die) => flattened(die, ratio, course)) };
    const state = solveSteady(model, new Channel(model.dies, course));
    const steady = flowOf(model, drawn, state);
    const force = Math.max(0, ...steady.rolls.map((roll) => roll.force));
    return { model, state: { ...state, iterations: (iterations += state.iterations) }, steady, force };
  };
  const steel = drawn.steady?.flattening;
  if (!steel) return withRatio(1);
  const draught = (course.mirrored.includes(true) ? 2 : 1) * new Channel(drawn.dies, course).draught;
  return withFlattening(withRatio, draught, steel, 3 * drawn.solver.tolerance);
}

/** A roll of a greater radius that leaves the same gap. */
function flattened(die: Die, ratio: number, { frame, piece }: Course): Die {
  if (die.shape.kind !== "circle" || !isRoll(die) || ratio === 1) return die;
  const { center, radius } = die.shape;
  const [s, t] = frame.local(center);
  const away = Math.sign(t - piece.min[1]) * (ratio - 1) * radius;
  return { ...die, shape: { kind: "circle", center: frame.global([s, t + away]), radius: ratio * radius } };
}
