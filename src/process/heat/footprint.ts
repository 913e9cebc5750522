import type { Contact } from "../../contact/contact.js";
import { Chain } from "../../geometry/chain.js";
import { distance, lerp, type Point } from "../../geometry/point.js";
import { pointOf, type Mesh } from "../../mesh/mesh.js";
import { edgeLength, ringsOf, surfaceOf } from "../../mesh/surface.js";

/** A point on an edge of a die's mesh, with the part of a contact that falls to it. */
export interface Spot {
  readonly from: number;
  readonly to: number;
  readonly along: number;
  readonly part: number;
}

const MOST_SPOTS_ON_A_SIDE = 16;

/**
 * Where a contact bears on a die's mesh. A node stands for half of each edge beside it that lies against the wall. Those
 * halves are sampled as finely as the die is meshed, so that no node of the die falls between two contacts.
 */
export function footprint(mesh: Mesh, { node, nx, ny }: Contact, die: Mesh, travel: Point): Spot[] {
  const inDie = (of: number): Point => [mesh.points[2 * of] - travel[0], mesh.points[2 * of + 1] - travel[1]];
  const here = inDie(node);
  const centre = nearestSpot(die, here, 1);
  const spacing = edgeLength(die, centre.from);
  const { next, previous } = surfaceOf(mesh);
  const spots = [next[node], previous[node]].flatMap((other) => {
    const there = inDie(other);
    const length = distance(here, there);
    const lying = length - 2 * Math.abs((there[0] - here[0]) * nx + (there[1] - here[1]) * ny);
    const count = lying > 0 ? Math.min(Math.ceil(length / spacing), MOST_SPOTS_ON_A_SIDE) : 0;
    return Array.from({ length: count }, (_, k) =>
      nearestSpot(die, lerp(here, there, (k + 0.5) / (2 * count)), lying / count),
    );
  });
  const total = spots.reduce((sum, { part }) => sum + part, 0);
  return total > 0 ? spots.map(({ from, to, along, part }) => ({ from, to, along, part: part / total })) : [centre];
}

const outlines = new WeakMap<Mesh, Chain[]>();

function nearestSpot(die: Mesh, [x, y]: Point, part: number): Spot {
  let chains = outlines.get(die);
  if (!chains) outlines.set(die, (chains = ringsOf(die).map((ring) => new Chain(ring, true))));
  const { loops, next } = surfaceOf(die);
  let [from, along] = [loops[0][0], 0];
  let reach = distance([x, y], pointOf(die, from));
  chains.forEach((chain, loop) => {
    const foot = chain.nearest(x, y, reach);
    if (foot) [from, along, reach] = [loops[loop][foot.segment], foot.along, foot.distance];
  });
  return { from, to: next[from], along, part };
}
