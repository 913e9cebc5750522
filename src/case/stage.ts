import type { Die } from "../contact/die.js";
import { boxAround, type Point } from "../geometry/point.js";
import type { Shape } from "../geometry/shape.js";
import type { Mesh } from "../mesh/mesh.js";
import type { Model, Stage } from "../process/model.js";
import { travelToContact } from "./approach.js";
import { buildBoundaries } from "./boundaries.js";
import { checkClear, cutsInto, faceTowards, faceTowardsMiddle } from "./dies.js";
import { collect, within, type Describe, type Findings, type KeyPath, type ReadFile } from "./error.js";
import { sidesOf } from "./gap.js";
import type { Plan } from "./plan.js";
import { position } from "./position.js";
import { buildStop, travels } from "./stop.js";
import { workpieceOf, type Workpiece } from "./workpiece.js";

/** The part of a model that all stages share. */
export type Common = Omit<Model, "stage" | "mesh" | "dies" | "boundaries" | "stop" | "meshing"> & {
  /** The meshing, given how far each die is from where it is drawn. */
  readonly meshingFor: (offsets: ReadonlyMap<string, Point>) => Model["meshing"];
};

/** Sets a planned stage up round a piece. `previous` are the dies of the stage before, where they ended. */
export function placeStage(
  plan: Plan,
  received: Workpiece,
  previous: readonly Die[],
  { meshingFor, ...common }: Common,
  findings: Findings,
): { model: Model; shift: Point } {
  const { input } = plan;
  const kept = input.dies === "keep";
  const start = plan.tools.map((tool) => {
    const ended = kept ? previous.find(({ name }) => name === tool.die.name) : undefined;
    return ended ? { ...tool, die: { ...tool.die, shape: ended.shape } } : tool;
  });
  const { tools, workpiece, shift } = plan.position
    ? position(start, plan.feed, received, findings)
    : { tools: start, workpiece: received, shift: [0, 0] as const };

  const dies = tools.map(({ die, faced }) => {
    // Metal that was formed in these dies lies as deep in them as contact allows, which a drawing may not.
    const formed = kept && !input.turnOver;
    const key = input.dies !== "keep" && input.dies?.get(die.name)?.file !== undefined ? "file" : die.shape.kind;
    // A steady workpiece only gives the incoming section, and may be drawn right through the dies.
    if (common.steady && cutsInto(die.shape, workpiece))
      return faced ? die : faceTowardsMiddle(die, key, workpiece, findings);
    return (formed || checkClear(die, key, workpiece, findings)) && !faced
      ? faceTowards(die, key, workpiece, findings)
      : die;
  });
  if (plan.machine && !plan.position) checkReach(dies, workpiece, findings);
  const boundaries = buildBoundaries(input.boundaries ?? new Map(), received, findings);
  const offsets = dies.map(({ name, shape }, i): [string, Point] => [name, offsetOf(shape, plan.tools[i].die.shape)]);
  const model: Model = {
    ...common,
    stage: input.name,
    mesh: workpiece.mesh,
    feed: plan.feed,
    heat: plan.heat,
    machine: plan.machine,
    dies,
    boundaries,
    stop: plan.stoppable
      ? buildStop(input.stop, { dies, boundaries, machine: plan.machine }, workpiece, findings)
      : { time: 0, kind: "time" },
    meshing: meshingFor(new Map(offsets)),
    steps: common.steady ? undefined : input.steps,
  };
  return { model: input.release ? released(model, input.release) : model, shift };
}

function released(model: Model, release: NonNullable<Model["release"]>): Model {
  return {
    ...model,
    release,
    solver: { ...model.solver, formulation: "elastic-plastic" },
    meshing: { ...model.meshing, automatic: false, every: undefined },
  };
}

function checkReach(dies: readonly Die[], { outline, tolerance }: Workpiece, findings: Findings): void {
  const driven = dies.filter(travels);
  const misses = ({ shape, velocity }: Die): boolean =>
    travelToContact(sidesOf(shape), outline, velocity, tolerance) === Infinity;
  if (driven.length > 0 && driven.every(misses))
    findings.warn(
      ["machine"],
      "its dies move away from the workpiece or pass beside it; check its direction, or set position: true",
    );
}

function offsetOf(placed: Shape, drawn: Shape): Point {
  const [to, from] = [placed, drawn].map((shape) =>
    shape.kind === "circle" ? shape.center : boxAround(shape.points).min,
  );
  return [to[0] - from[0], to[1] - from[1]];
}

/** A stage that is set up when the run reaches it. `path` is its place in the case. */
export function laterStage(
  plan: Plan,
  billet: Workpiece,
  common: Common,
  path: KeyPath,
  describe: Describe,
  readFile: ReadFile,
): Stage {
  const { name, boundaries, turnOver = false } = plan.input;
  return {
    name,
    loadNames: [...plan.tools.map(({ die }) => die.name), ...(boundaries?.keys() ?? [])],
    trim: plan.trim,
    turnOver,
    release: plan.input.release !== undefined,
    setUp(mesh: Mesh, dies: readonly Die[]): ReturnType<Stage["setUp"]> {
      const { findings, errors, warnings } = collect(readFile);
      const placed = placeStage(plan, workpieceOf(mesh, billet), dies, common, within(path, findings));
      return errors.length > 0 ? describe(errors).join("\n") : { ...placed, warnings: describe(warnings) };
    },
  };
}
