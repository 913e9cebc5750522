import { describe, expect, test } from "vitest";
import { shearFriction } from "../../src/contact/friction.js";
import { refusal } from "../../src/flow/settings.js";
import { multiply } from "../../src/linear/pattern.js";
import { distortedGrid, random } from "../support.js";
import { COMBINATIONS, lawOf, posed } from "./problems.js";

const mesh = distortedGrid({ min: [1, 0], max: [3, 2] }, 3, 11);
const noise = (seed) => ((next) => mesh.points.map(() => next() - 0.5))(random(seed));

/** Sets the dual unknowns to their converged values, at which the primal-dual tangent is the true one. */
function alignDuals({ solver, problem }) {
  solver.evaluate("newton");
  const { e: rate, norm, z } = solver.operator.rate.data;
  rate.forEach((e, k) => (z[k] = e / norm[Math.floor((k * norm.length) / rate.length)]));
  for (const contact of problem.contacts) contact.direction = contact.slip / Math.hypot(contact.slip, 1e-4);
}

function tangentError(set, seed) {
  const { solver, state } = set;
  const start = state.velocity.slice();
  const probe = noise(seed);
  alignDuals(set);
  solver.assemble("newton");
  const product = new Float64Array(probe.length);
  multiply(solver.tangent.pattern, solver.tangent.values, probe, product);
  const h = 1e-7;
  const [ahead, behind] = [h, -h].map((step) => {
    state.velocity.set(start.map((v, i) => v + step * probe[i]));
    solver.evaluate("newton");
    return solver.residual.slice();
  });
  return Math.hypot(...product.map((value, i) => value - (ahead[i] - behind[i]) / (2 * h))) / Math.hypot(...product);
}

describe("the tangent equals finite differences of the residual", () => {
  // A small typical stress makes the penalty and the walls no stiffer than the metal, so that they hide nothing.
  const scales = { speed: 1, rate: 1, stress: 1e-4 };
  const valid = COMBINATIONS.filter((settings) => !refusal(settings.geometry, settings));

  test.each(valid)("with hardening and rate: $geometry, $formulation, $integration", ({ geometry, ...settings }) => {
    const law = lawOf({ law: "power", K: 200, n: 0.3, m: 0.15, e0: 0.05 });
    const set = posed(mesh, geometry, settings, { law, lead: 0.2, scales, drag: { velocity: [1, 0], force: 30 } });
    set.state.velocity.set(noise(1));
    expect(tangentError(set, 2)).toBeLessThan(1e-6);
  });

  test("with friction near a neutral point, on a sloping wall", () => {
    const velocity = noise(3);
    const [nx, ny] = [0.6, 0.8];
    const contacts = [0, 1, 2].map((node) => ({
      ...{
        node,
        obstacle: 0,
        cell: node,
        nx,
        ny,
        bound: 0,
        nodeArea: 1,
        area: 1,
        share: 1,
        active: true,
        normalForce: 100,
      },
      surfaceVelocity: nx * velocity[2 * node + 1] - ny * velocity[2 * node] - (node - 0.7) * 1e-4,
    }));
    const set = posed(mesh, "plane-strain", {}, { scales, contacts, obstacles: [{ friction: shearFriction(0.5) }] });
    set.state.velocity.set(velocity);
    expect(tangentError(set, 4)).toBeLessThan(1e-5);
  });
});
