import type { Contact } from "../contact/contact.js";
import { stickingFriction } from "../contact/friction.js";
import type { FlowProblem } from "./problem.js";
import type { Tangent } from "./tangent.js";
import type { Linearisation, Term } from "./term.js";

/** A pressure of σ̄ drives a node into a die at the typical speed over this. */
const WALL_STIFFNESS = 1e7;
/** Below this part of the typical speed a node sticks. */
const STICKING_SLIP = 1e-4;
/** After this many releases a node stops rubbing, since friction that comes and goes with contact can cycle for ever. */
const RELEASES_WITH_FRICTION = 2;
/** After this many it stays on the die. */
const MOST_RELEASES = 5;

/** A contact with its working values. */
class Point {
  releases = 0;
  /** n·v − bound, and the changes of that and of the slip along the search direction. */
  clearance = 0;
  clearanceChange = 0;
  slipChange = 0;
  /** The greatest friction force, and √(slip² + s₀²). */
  limit = 0;
  norm = 1;
  /** The normal force that friction goes by, its last change, and how often that change has turned round. */
  pressing: number;
  trend = 0;
  reversals = 0;

  constructor(
    readonly contact: Contact,
    readonly stiffness: number,
  ) {
    this.pressing = contact.normalForce;
  }

  /** Friction and pressure set each other, and can swing for ever; each swing halves, thirds, … the next change. */
  follow(): void {
    const change = this.contact.normalForce - this.pressing;
    if (change * this.trend < 0) this.reversals++;
    this.trend = change;
    this.pressing += change / Math.min(1 + this.reversals, 10);
  }
}

/**
 * The dies. An active contact holds n·v = bound through a very stiff dashpot, which lets a node touch any number of walls
 * at any angles. Friction is the plastic term in one dimension, with the slip for e, so the solve finds neutral points.
 */
export class ContactTerm implements Term {
  /** Whether the last `advance` landed or released a node. */
  changed = false;
  private readonly points: Point[];

  constructor(
    private readonly problem: FlowProblem,
    private readonly flowStress: Float64Array,
  ) {
    const { stress, speed } = problem.scales;
    this.points = problem.contacts.map(
      (contact) => new Point(contact, (WALL_STIFFNESS * stress * contact.nodeArea) / speed),
    );
  }

  /** Stops the nodes that have just landed on a sticking die. Left sliding, they overshoot and lift their neighbours off. */
  stick(velocity: Float64Array): void {
    const { contacts, obstacles } = this.problem;
    for (const { node, nx, ny, obstacle, surfaceVelocity, active, share, direction } of contacts) {
      if (!active || share < 1 || direction !== 0 || obstacles[obstacle].friction !== stickingFriction) continue;
      const slip = nx * velocity[2 * node + 1] - ny * velocity[2 * node] - surfaceVelocity;
      velocity[2 * node] += slip * ny;
      velocity[2 * node + 1] -= slip * nx;
    }
  }

  addResidual(velocity: Float64Array, linearisation: Linearisation, residual: Float64Array): void {
    const { speed } = this.problem.scales;
    for (const point of this.points) {
      const { contact } = point;
      const { node, nx, ny } = contact;
      point.clearance = nx * velocity[2 * node] + ny * velocity[2 * node + 1] - contact.bound;
      contact.slip = nx * velocity[2 * node + 1] - ny * velocity[2 * node] - contact.surfaceVelocity;
      contact.frictionForce = point.limit = 0;
      if (!contact.active) continue;
      if (point.releases < RELEASES_WITH_FRICTION) point.limit = this.frictionLimit(point, linearisation);
      point.norm =
        linearisation === "viscous" ? speed / 10 : Math.sqrt(contact.slip ** 2 + (STICKING_SLIP * speed) ** 2);
      contact.frictionForce = (-point.limit * contact.slip) / point.norm;
      const push = -point.stiffness * point.clearance;
      residual[2 * node] -= push * nx - contact.frictionForce * ny;
      residual[2 * node + 1] -= push * ny + contact.frictionForce * nx;
    }
  }

  /** The pressure is that of the last iteration; the residual holds the newest, so convergence includes it. */
  private frictionLimit({ contact, pressing }: Point, linearisation: Linearisation): number {
    const { obstacle, cell, area, share } = contact;
    const shearYield = this.flowStress[cell] / Math.sqrt(3);
    const pressure = linearisation === "viscous" ? shearYield : pressing / area;
    const stress = this.problem.obstacles[obstacle].friction(pressure, shearYield);
    return area * (share < 1 ? share * Math.min(stress, shearYield) : stress);
  }

  addTangent(linearisation: Linearisation, tangent: Tangent): void {
    for (const { contact, stiffness, limit, norm } of this.points) {
      if (!contact.active) continue;
      const { node, nx, ny, direction, slip } = contact;
      const rub = (limit / norm) * (linearisation === "newton" ? 1 - (direction * slip) / norm : 1);
      tangent.addAtNode(
        node,
        stiffness * nx * nx + rub * ny * ny,
        (stiffness - rub) * nx * ny,
        stiffness * ny * ny + rub * nx * nx,
      );
    }
  }

  aim(change: Float64Array): void {
    for (const point of this.points) {
      const { node, nx, ny } = point.contact;
      point.clearanceChange = nx * change[2 * node] + ny * change[2 * node + 1];
      point.slipChange = nx * change[2 * node + 1] - ny * change[2 * node];
    }
  }

  excess(t: number): number {
    let total = 0;
    for (const { contact, stiffness, limit, norm, clearanceChange, slipChange } of this.points) {
      if (!contact.active) continue;
      const ds = t * slipChange;
      total += (stiffness * (t * clearanceChange) ** 2) / 2;
      const rise = ds * (2 * contact.slip + ds);
      total += limit * (rise / (Math.sqrt(Math.abs(norm * norm + rise)) + norm) - (contact.slip * ds) / norm);
    }
    return total;
  }

  advance(t: number): void {
    const { speed, stress } = this.problem.scales;
    this.changed = false;
    for (const point of this.points) {
      const { contact, norm, slipChange } = point;
      if (!contact.active) {
        if (point.clearance + t * point.clearanceChange > -1e-6 * speed) continue;
        contact.active = this.changed = true;
        contact.direction = 0;
        continue;
      }
      const d = contact.slip / norm;
      const z = contact.direction;
      contact.direction = Math.min(Math.max(z + t * (d - z + (slipChange * (1 - z * d)) / norm), -1), 1);
      // The reaction at the full step: a shorter one leaves part of the old gap in the dashpot.
      const reaction = -point.stiffness * (point.clearance + point.clearanceChange);
      contact.normalForce = Math.max(reaction, 0);
      point.follow();
      if (reaction < -1e-6 * stress * contact.nodeArea && point.releases < MOST_RELEASES) {
        contact.active = false;
        point.releases++;
        this.changed = true;
      }
    }
  }
}
