import type { Contact } from "../../contact/contact.js";
import type { Die } from "../../contact/die.js";
import { pointOf } from "../../mesh/mesh.js";
import type { Model } from "../../process/model.js";
import { neutralOf } from "../neutral-point.js";
import type { HillPoint, RollResult } from "../pass.js";
import type { SteadyState } from "./solve.js";

const N_MM_PER_JOULE = 1000;

/** What a roll does. `die` is the roll as it touches the strip, flattened or not, and `radius` is its true one. */
export function rollResult(
  { depth, dies }: Model,
  die: Die,
  radius: number,
  { grid, problem }: SteadyState,
  exitSpeed: number,
): RollResult | undefined {
  const contacts = problem.contacts.filter(({ active, obstacle }) => active && dies[obstacle] === die);
  if (die.shape.kind !== "circle" || contacts.length === 0) return undefined;
  const { frame } = grid.channel.course;
  const [centre] = frame.local(die.shape.center);
  const pull = ({ frictionForce }: Contact): number => Math.sign(die.surfaceSpeed) * frictionForce;
  const across = ({ nx, ny, normalForce, frictionForce }: Contact): number =>
    frame.local([normalForce * nx - frictionForce * ny, normalForce * ny + frictionForce * nx])[1];
  const total = (of: (contact: Contact) => number, over = contacts): number =>
    over.reduce((sum, c) => sum + of(c), 0) / depth;
  const hill = contacts.map((contact, k): HillPoint => {
    // The ends of a contact are singular, so each end node shares its force with the next.
    const pair = k < 2 ? contacts.slice(0, 2) : k >= contacts.length - 2 ? contacts.slice(-2) : [contact];
    const area = total(({ area }) => area, pair);
    return {
      x: frame.local(pointOf(problem.mesh, contact.node))[0] - centre,
      pressure: total(({ normalForce }) => normalForce, pair) / area,
      friction: total(pull, pair) / area,
    };
  });
  const x = neutralOf(hill);
  const speed = Math.abs(die.surfaceSpeed);
  return {
    force: Math.abs(total(across)),
    torque: radius * total(pull),
    power: (speed * total(pull)) / N_MM_PER_JOULE,
    radius: die.shape.radius,
    contactLength: hill[hill.length - 1].x - hill[0].x,
    neutralPoint: x === undefined ? undefined : { x, angle: (180 / Math.PI) * Math.asin(-x / die.shape.radius) },
    forwardSlip: exitSpeed / speed - 1,
    hill,
  };
}
