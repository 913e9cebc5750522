import { Chain } from "../geometry/chain.js";
import type { Point } from "../geometry/point.js";
import type { Mesh } from "../mesh/mesh.js";
import { edgeLength, surfaceOf } from "../mesh/surface.js";
import type { Contact } from "./contact.js";

/** What the workpiece does to a die, at each of its stations. */
export interface DieSample {
  /** MPa. */
  readonly pressure: Float64Array;
  /** MPa, as it acts on the die; positive along the outline. */
  readonly friction: Float64Array;
  /** The speed of sliding, mm/s. */
  readonly slip: Float64Array;
}

/** A surface edge as seen from a node of it that presses on the die. */
interface Arm {
  readonly contact: Contact;
  /** The contact at the far end, if the whole edge lies on the die. */
  readonly far?: Contact;
  /** Where the node is along the die's outline, and how far along it the edge bears. */
  readonly arc: number;
  readonly span: number;
  /** The area that the node's force acts on in this edge. */
  readonly area: number;
}

/** An edge whose ends are this many of its lengths apart along the die bridges a hollow. */
const BRIDGING = 1.5;
/** The least part of its edges that bears the force of a node that touches alone. */
const LEAST_BEARING = 0.25;

const chains = new WeakMap<Float64Array, Chain>();

/**
 * Interpolates the contacts with one die along the surface edges that lie on it. The stations are in the die's frame.
 * `revolved` tells how a node's area is divided between its two edges.
 */
export function sampleDie(
  stations: Float64Array,
  travel: Point,
  obstacle: number,
  mesh: Mesh,
  contacts: readonly Contact[],
  revolved: boolean,
): DieSample {
  const [pressure, friction, slip] = [0, 1, 2].map(() => new Float64Array(stations.length / 2));
  const chain = chainOf(stations);
  const pressing = contacts.filter((contact) => contact.active && contact.obstacle === obstacle);
  const arms = armsOf(chain, travel, mesh, pressing, revolved);
  const areas = new Map<Contact, number>();
  for (const { contact, area } of arms) areas.set(contact, (areas.get(contact) ?? 0) + area);
  const pressureOf = (contact?: Contact): number =>
    contact ? contact.normalForce / (areas.get(contact) ?? contact.nodeArea) : 0;
  // The friction law was applied over the contact's own area.
  const frictionOf = (contact?: Contact): number => (contact ? -contact.frictionForce / contact.area : 0);

  for (const { contact, far, arc, span } of arms) {
    if (span === 0 || (far && span < 0)) continue;
    const [p, dp] = [pressureOf(contact), pressureOf(far) - pressureOf(contact)];
    const [f, df] = [frictionOf(contact), frictionOf(far) - frictionOf(contact)];
    forStations(chain, arc, span, (station, t) => {
      if (!far && p + t * dp <= pressure[station]) return;
      pressure[station] = p + t * dp;
      friction[station] = f + t * df;
      slip[station] = Math.abs(contact.slip + t * ((far ?? contact).slip - contact.slip));
    });
  }
  return { pressure, friction, slip };
}

function chainOf(stations: Float64Array): Chain {
  let chain = chains.get(stations);
  if (!chain) {
    const points = Array.from({ length: stations.length / 2 }, (_, i): Point => [stations[2 * i], stations[2 * i + 1]]);
    const closed = stations[0] === stations.at(-2) && stations[1] === stations.at(-1);
    chains.set(stations, (chain = new Chain(closed ? points.slice(0, -1) : points, closed)));
  }
  return chain;
}

/**
 * At the end of a contact, a node also carries the load of the next edge as far as that lies close to the die. The
 * pressure falls to zero along that part, which keeps the force and makes no spike.
 */
function armsOf(chain: Chain, travel: Point, mesh: Mesh, pressing: readonly Contact[], revolved: boolean): Arm[] {
  const { points } = mesh;
  const { next, previous } = surfaceOf(mesh);
  const perimeter = chain.arc[chain.count];
  const atNode = new Map<number, Contact[]>();
  for (const contact of pressing) atNode.set(contact.node, [...(atNode.get(contact.node) ?? []), contact]);
  const arcs = new Map<number, number>();
  const arcOf = (node: number): number => {
    let arc = arcs.get(node);
    if (arc === undefined) {
      const x = points[2 * node] - travel[0];
      const y = points[2 * node + 1] - travel[1];
      const { segment, along } = chain.nearest(x, y, edgeLength(mesh, node)) ?? chain.nearest(x, y)!;
      arcs.set(node, (arc = chain.arc[segment] + along * chain.lengths[segment]));
    }
    return arc;
  };

  const arms: Arm[] = [];
  for (const [node, own] of atNode) {
    const edges = [1, -1].map((sense) => {
      const other = sense > 0 ? next[node] : previous[node];
      const length = edgeLength(mesh, sense > 0 ? node : other);
      const ex = (points[2 * other] - points[2 * node]) / length;
      const ey = (points[2 * other + 1] - points[2 * node + 1]) / length;
      // A node in a corner of the die has a contact for each wall, and each edge takes the one that it faces.
      const facing = ({ nx, ny }: Contact): number => sense * (ex * ny - ey * nx);
      const best = (a: Contact, b: Contact): Contact => (facing(b) > facing(a) ? b : a);
      const contact = own.reduce(best);
      const opposite = atNode.get(other)?.reduce(best);
      let span = arcOf(other) - arcOf(node);
      if (chain.closed) span -= perimeter * Math.round(span / perimeter);
      // The metal and the die are both walked with their solid on the left, so in opposite senses.
      const reach = Math.max((-sense * span) / length, 0);
      const lying = opposite && reach > 0 && reach < BRIDGING && Math.min(facing(contact), facing(opposite)) > 0.5;
      const flush = Math.min(Math.max(2 - 4 * (ex * contact.nx + ey * contact.ny), 0), 1);
      return {
        contact,
        far: lying ? opposite : undefined,
        span: lying ? span : -sense * length,
        bearing: lying ? 1 : flush * Math.min(reach, 1),
        facing: Math.max(facing(contact), 0.5),
        share: length * (revolved ? 2 * points[2 * node] + points[2 * other] : 1),
      };
    });
    const whole = edges[0].share + edges[1].share;
    const alone = edges[0].bearing + edges[1].bearing < LEAST_BEARING;
    for (const { contact, far, span, bearing, facing, share } of edges) {
      const part = alone ? LEAST_BEARING : bearing;
      const area = (contact.nodeArea * part * facing * share) / whole;
      if (area > 0) arms.push({ contact, far, arc: arcOf(node), span: part * span, area });
    }
  }
  return arms;
}

/** Visits the stations from `arc` to `arc + span`, each with its part of that way. */
function forStations(chain: Chain, arc: number, span: number, visit: (station: number, t: number) => void): void {
  const perimeter = chain.arc[chain.count];
  const slack = 1e-6 * Math.abs(span);
  for (let lap = chain.closed ? -1 : 0; lap <= (chain.closed ? 1 : 0); lap++) {
    const start = arc + lap * perimeter;
    const low = Math.min(start, start + span) - slack;
    const high = Math.max(start, start + span) + slack;
    let station = 0;
    for (let end = chain.count + 1; station < end;) {
      const middle = (station + end) >> 1;
      if (chain.arc[middle] < low) station = middle + 1;
      else end = middle;
    }
    for (; station <= chain.count && chain.arc[station] <= high; station++)
      visit(station, Math.min(Math.max((chain.arc[station] - start) / span, 0), 1));
  }
}
