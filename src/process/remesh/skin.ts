import type { Contact } from "../../contact/contact.js";
import { faceOf, type Tangent } from "../../contact/face.js";
import { Chain } from "../../geometry/chain.js";
import type { Point } from "../../geometry/point.js";
import { edgeLength, ringsOf, surfaceOf } from "../../mesh/surface.js";
import { isOnPlane, mirrorPlanes, type MirrorPlane } from "../mirrors.js";
import type { Model } from "../model.js";
import type { State } from "../state.js";
import { resolutionOf, type Resolution } from "./resolution.js";

/** A place on the old surface: an edge, by its two nodes, and how far along it. */
export interface Place {
  readonly from: number;
  readonly to: number;
  readonly along: number;
}

/** The surface of the mesh that is being replaced, and what each part of it touches or belongs to. */
export class Skin {
  readonly resolution: Resolution;
  readonly planes: readonly MirrorPlane[];
  private readonly chains: Chain[];
  private readonly pressing = new Map<number, Contact[]>();
  private readonly members: Set<number>[];

  constructor(
    readonly model: Model,
    readonly state: State,
    contacts: readonly Contact[],
  ) {
    this.resolution = resolutionOf(model, state);
    this.planes = mirrorPlanes(model);
    this.chains = ringsOf(state.mesh).map((ring) => new Chain(ring, true));
    this.members = state.boundaryNodes.map((nodes) => new Set(nodes));
    for (const contact of contacts) {
      if (contact.active && contact.obstacle < model.dies.length)
        this.pressing.set(contact.node, [...this.contactsAt(contact.node), contact]);
    }
  }

  nearest([x, y]: Point): Place {
    const { loops, next } = surfaceOf(this.state.mesh);
    const feet = this.chains.map((chain) => chain.nearest(x, y)!);
    const loop = feet.reduce((best, foot, i) => (foot.distance < feet[best].distance ? i : best), 0);
    const from = loops[loop][feet[loop].segment];
    return { from, to: next[from], along: feet[loop].along };
  }

  contactsAt(node: number): readonly Contact[] {
    return this.pressing.get(node) ?? [];
  }

  /** The dies that both ends of an edge press on. */
  diesAlong(edge: number): number[] {
    const ahead = this.contactsAt(surfaceOf(this.state.mesh).next[edge]);
    return this.contactsAt(edge)
      .map(({ obstacle }) => obstacle)
      .filter((die) => ahead.some(({ obstacle }) => obstacle === die));
  }

  /** The plane of symmetry on which a whole edge lies. */
  planeAlong(edge: number): MirrorPlane | undefined {
    const { mesh } = this.state;
    const ends = [edge, surfaceOf(mesh).next[edge]];
    return this.planes.find((plane) => ends.every((node) => isOnPlane(mesh, node, plane, this.resolution.size)));
  }

  /** Whether a place is part of a named boundary: on an edge between two of its nodes, or at one of them. */
  belongsTo(boundary: number, { from, to, along }: Place): boolean {
    const members = this.members[boundary];
    return (members.has(from) || along > 1 - 1e-6) && (members.has(to) || along < 1e-6);
  }

  /** The named boundaries that hold a whole edge. */
  boundariesAlong(edge: number): number[] {
    const place = { from: edge, to: surfaceOf(this.state.mesh).next[edge], along: 0.5 };
    return this.members.flatMap((_, boundary) => (this.belongsTo(boundary, place) ? [boundary] : []));
  }

  /** A die's tangent near a point, with the die where it is now. */
  tangentOf(die: number, point: Point, reach: number): Tangent | undefined {
    const travel = this.state.dieTravel[die];
    const tangent = faceOf(this.model.dies[die].shape).tangent(point[0] - travel[0], point[1] - travel[1], reach);
    return tangent && { ...tangent, x: tangent.x + travel[0], y: tangent.y + travel[1] };
  }

  /** Whether a point is on a die, or inside it by less than `reach`. */
  touchesDie(point: Point, reach: number): boolean {
    return this.model.dies.some((_, die) => (this.tangentOf(die, point, reach)?.gap ?? Infinity) < 0.02 * reach);
  }

  lengthOf(edge: number): number {
    return edgeLength(this.state.mesh, edge);
  }
}
