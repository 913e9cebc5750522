import type { Die } from "../contact/die.js";
import { isElastic } from "../flow/settings.js";
import type { FlowFields } from "../flow/solution.js";
import { isInBox } from "../geometry/clip.js";
import { distance, type Point } from "../geometry/point.js";
import { anchorOf, translated, type Shape } from "../geometry/shape.js";
import { MeshError } from "../mesh/generate/index.js";
import { pointsOf } from "../mesh/locate.js";
import { carriedRubbing } from "./die-records.js";
import { frozen, isElasticPlastic } from "./elasticity.js";
import { placedAt, trimmed, turnedOver } from "./handling.js";
import { heatForStage } from "./heat/index.js";
import { copies } from "./mirrors.js";
import type { Model, Stage } from "./model.js";
import { momentOf, stageStart, type Handover, type State } from "./state.js";

const APPROXIMATE =
  "The release starts from a flow that is rigid-plastic in shear, so its results are approximate where the metal was " +
  "still yielding, and miss the residual stress where it had stopped, as in an extruded length. " +
  "For that, use solver.formulation: elastic-plastic.";

/** The next stage's model and its first state, or why it cannot start. `fields` are those that the last one ended with. */
export function enterStage(
  model: Model,
  ended: State,
  stage: Stage,
  fields?: FlowFields,
): { model: Model; state: State; warnings: string[] } | string {
  const { trim } = stage;
  const freezes = model.material.elastic && fields && !isElasticPlastic(model);
  const state = freezes ? { ...ended, held: frozen(ended, fields) } : ended;
  let piece: State | undefined;
  try {
    piece = trim ? trimmed(model, state, trim) : state;
  } catch (error) {
    if (error instanceof MeshError) return `the trimmed piece cannot be meshed: ${error.message}`;
    throw error;
  }
  if (!piece) return "trimming leaves nothing of the piece";
  const lost = pointsOf(state.mesh, state.tracers.tracked).flatMap((point, i) =>
    trim && !isInBox(point, trim)
      ? [`The tracked point ${model.tracked[i].name} was trimmed off; it goes on from the nearest point of the cut.`]
      : [],
  );
  if (stage.turnOver) piece = turnedOver(piece);

  const handover = { mesh: piece.mesh, dieTravel: state.dieTravel };
  const setUp = setUpAfter(model, stage, handover);
  if (typeof setUp === "string") return setUp;
  const next = setUp.model;
  const keptFrom = next.dies.map((die) => {
    const index = model.dies.findIndex((other) => isSameDie(die, other));
    return index < 0 ? undefined : index;
  });
  const fresh = stageStart(next);
  return {
    model: next,
    warnings: [...lost, ...setUp.warnings, ...(freezes && next.release ? [APPROXIMATE] : [])],
    state: {
      ...placedAt(piece, next.mesh),
      ...fresh,
      step: state.step + 1,
      stage: state.stage + 1,
      handovers: [...state.handovers, handover],
      before: { ...momentOf(model, state), energy: state.before.energy + copies(model) * state.work },
      held: isElastic(next.solver) ? piece.held : undefined,
      heat: heatForStage(next, piece.heat, keptFrom),
      rubbing: keptFrom.map((from, d) =>
        from === undefined ? fresh.rubbing[d] : carriedRubbing(model, from, state.rubbing[from], next, d),
      ),
    },
  };
}

function setUpAfter({ dies }: Model, stage: Stage, { mesh, dieTravel }: Handover): ReturnType<Stage["setUp"]> {
  return stage.setUp(
    mesh,
    dies.map((die, d) => ({ ...die, shape: translated(die.shape, dieTravel[d]) })),
  );
}

/** The model of a stage that has been entered before. */
export function stageModel(before: Model, stage: Stage, handover: Handover): Model {
  const setUp = setUpAfter(before, stage, handover);
  if (typeof setUp === "string") throw new Error(`stage "${stage.name}" cannot be set up again: ${setUp}`);
  return setUp.model;
}

/** A die keeps its temperature and its wear if the next stage has one of the same name and form. */
function isSameDie(a: Die, b: Die): boolean {
  const form = (shape: Shape): readonly Point[] => {
    const [x, y] = anchorOf(shape);
    return shape.kind === "circle" ? [[shape.radius, 0]] : shape.points.map((point) => [point[0] - x, point[1] - y]);
  };
  const [first, second] = [form(a.shape), form(b.shape)];
  const alike =
    first.length === second.length &&
    first.every((point, i) => distance(point, second[i]) <= 1e-9 * Math.hypot(...point));
  return a.name === b.name && a.heat === b.heat && a.wear === b.wear && alike;
}
