import type { Contact } from "../../contact/contact.js";
import { FlowSolver } from "../../flow/solver.js";
import type { Box } from "../../geometry/point.js";
import { errorSources } from "../../mesh/error-estimate.js";
import { generateMesh } from "../../mesh/generate/index.js";
import { pointOf, type Mesh } from "../../mesh/mesh.js";
import { surfaceOf } from "../../mesh/surface.js";
import { Transfer } from "../../mesh/transfer.js";
import type { Guess, Increment } from "../increment.js";
import type { Model } from "../model.js";
import type { State } from "../state.js";
import { carry } from "./carry.js";
import { cornerSizes } from "./die-corners.js";
import { keepVolume } from "./keep-volume.js";
import { outlineOf } from "./outline.js";
import { Skin, type Place } from "./skin.js";

/** A state with what is needed to solve from it. */
export interface Footing {
  readonly state: State;
  readonly solver: FlowSolver;
  readonly guess: Guess;
}

/** Corners and thin flash may raise the number of cells to this many times what was asked for. */
const MOST_GROWTH = 2;

/** The same state on a new mesh. `last` is the latest flow on the old one. */
export function remesh(model: Model, state: State, last: Increment): Footing {
  const skin = new Skin(model, state, last.contacts);
  const { loops, seams } = outlineOf(skin);
  const { target } = model.meshing;
  const generated = generateMesh(loops, {
    target,
    sources: [
      ...cornerSizes(model, state, last.flow.velocity),
      ...errorSources(state.mesh, last.fields.strainRate, state.strain),
    ],
    windows: windowsNow(model, state),
    mostElements: "elements" in target ? MOST_GROWTH * target.elements : undefined,
  });
  const mesh = keepVolume(skin, generated);

  const transfer = new Transfer(state.mesh, mesh, model.geometry === "axisymmetric");
  const places = Array.from(surfaceOf(mesh).nodes, (node) => ({ node, place: skin.nearest(pointOf(mesh, node)) }));
  const solver = new FlowSolver(mesh, model.geometry, model.solver);
  return {
    state: {
      ...carry(model, state, mesh, transfer, seams),
      boundaryNodes: model.boundaries.map((_, b) =>
        places.flatMap(({ node, place }) => (skin.belongsTo(b, place) ? [node] : [])),
      ),
    },
    solver,
    guess: { flow: solver.carried(last.flow, transfer), contacts: carryContacts(skin, mesh, places) },
  };
}

function windowsNow({ meshing }: Model, { dieTravel }: State): { box: Box; size: number }[] {
  return meshing.windows.map(({ box: { min, max }, size, follows }) => {
    const [dx, dy] = follows === undefined ? [0, 0] : dieTravel[follows];
    return { box: { min: [min[0] + dx, min[1] + dy], max: [max[0] + dx, max[1] + dy] }, size };
  });
}

/** A new node that lies on a die presses as the nearer end of the old edge did. */
function carryContacts(skin: Skin, mesh: Mesh, places: readonly { node: number; place: Place }[]): Contact[] {
  return places.flatMap(({ node, place: { from, to, along } }) => {
    const length = skin.lengthOf(from);
    return [...skin.contactsAt(along < 0.5 ? from : to), ...skin.contactsAt(along < 0.5 ? to : from)].flatMap(
      (contact) => {
        const wall = skin.tangentOf(contact.obstacle, pointOf(mesh, node), length);
        return wall && wall.gap < 0.01 * length ? [{ ...contact, node, nx: wall.nx, ny: wall.ny }] : [];
      },
    );
  });
}
