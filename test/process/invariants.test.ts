import { describe, expect, test } from "vitest";
import { refusal } from "../../src/flow/settings.js";
import { FlowSolver } from "../../src/flow/solver.js";
import { solveInstant } from "../../src/process/increment.js";
import { initialState } from "../../src/process/state.js";
import { COMBINATIONS } from "../flow/problems.js";
import { coordinates, modelOf, relativeError, run, TWO_K, upsetting } from "../support.js";

const ring = (scale = 1) => ({
  rectangle: { x: [15 * scale, 30 * scale], y: [0, 10 * scale] },
  mesh: { divisions: [9, 6] },
});

describe("frictionless upsetting is exact", () => {
  const valid = COMBINATIONS.filter((c) => !refusal(c.geometry, c) && c.integration !== "reduced");
  test.each(valid)("$geometry, $formulation, $integration", ({ geometry, ...solver }) => {
    const { last, outcome } = run(upsetting({ geometry, solver, steps: 10, stop: { stroke: 2 } }));
    const exact =
      { axisymmetric: 100 * Math.PI * 100, "plane-strain": TWO_K * 10, "plane-stress": 1000 }[geometry] / 0.8;
    expect(outcome.status).toBe("completed");
    // A compressible material in plane strain is weaker by g/6, and loses volume.
    expect(relativeError(last.loads[0].load, exact)).toBeLessThan(solver.formulation === "compressible" ? 5e-3 : 1e-4);
  });

  test("in plane stress the sheet thickens as much as it widens", () => {
    const { last } = run(upsetting({ geometry: "plane-stress", depth: 2, stop: { stroke: 5 } }));
    for (const thickness of last.cellData.thickness.values) expect(thickness).toBeCloseTo(2 * Math.SQRT2, 3);
    last.cellData.stress.values.forEach((value, i) => expect(value).toBeCloseTo(i % 6 === 1 ? -100 : 0, 2));
  });
});

describe("halving the step quarters the error", () => {
  const orders = (errors) => errors.slice(1).map((error, i) => Math.log2(errors[i] / error));
  const solver = { formulation: "lagrange", tolerance: 1e-8 };
  const material = { flow: { law: "ludwik", yield: 100, K: 200, n: 1 } };

  test("in strain and work, against the exact solution", () => {
    const lasts = [4, 8, 16].map((steps) => run(upsetting({ material, solver, steps, stop: { stroke: 5 } })).last);
    const work = 2000 * Math.PI * (100 * Math.LN2 + 100 * Math.LN2 ** 2);
    for (const error of [
      (s) => relativeError(s.cellData.strain.values[0], Math.LN2),
      (s) => relativeError(s.energy, work),
    ]) {
      for (const order of orders(lasts.map(error))) expect(order).toBeGreaterThan(1.85);
    }
  });

  test("in the shape of a ring with friction and hardening", () => {
    const [finest, ...shapes] = [128, 4, 8, 16].map(
      (steps) =>
        run(upsetting({ workpiece: ring(), material, solver, steps }, { friction: { shear: 0.1 } })).last.mesh.points,
    );
    const errors = shapes.map((points) => Math.hypot(...points.map((value, i) => value - finest[i])));
    for (const order of orders(errors)) expect(order).toBeGreaterThan(1.8);
  });
});

describe("external power equals plastic plus friction power", () => {
  test.each([{ shear: 0.4 }, { coulomb: 0.2 }, "sticking"])("with friction %j", (friction) => {
    const model = modelOf(
      upsetting({ workpiece: ring(), solver: { formulation: "lagrange", tolerance: 1e-8 } }, { friction }),
    );
    const { forces, fields } = solveInstant(
      model,
      initialState(model),
      new FlowSolver(model.mesh, model.geometry, model.solver),
      1,
    );
    expect(relativeError(fields.plasticPower + fields.frictionPower, forces[0][1])).toBeLessThan(1e-5);
    if (friction === "sticking") expect(fields.frictionPower).toBeLessThan(1e-4 * fields.plasticPower);
    else expect(fields.frictionPower).toBeGreaterThan(0.02 * fields.plasticPower);
  });

  test("over a whole stroke", () => {
    const { steps, last } = run(upsetting({ workpiece: ring() }, { friction: { shear: 0.4 } }));
    const work = steps
      .slice(1)
      .reduce((sum, s, i) => sum + (s.stroke - steps[i].stroke) * (s.loads[0].load + steps[i].loads[0].load), 0);
    expect(relativeError(last.energy, work)).toBeLessThan(2e-3);
  });
});

describe("a thick cylinder", () => {
  const cylinder = (n, bore, flow = { law: "constant", stress: 100 }) => ({
    geometry: "axisymmetric",
    mirror: { y: 0 },
    workpiece: { rectangle: { x: [50, 100], y: [0, 10] }, mesh: { divisions: [n, 1] } },
    material: { flow },
    boundaries: { bore: { where: { x: 50 }, ...bore }, end: { where: { y: 10 }, velocity: [null, 0] } },
    stop: { time: 0 },
  });

  test("yields at the pressure 2k·ln(b/a), with an error of second order", () => {
    const [coarse, fine] = [4, 8].map((n) => {
      const pressure = run(cylinder(n, { velocity: [1, null] })).last.loads[0].load / (2 * Math.PI * 50 * 20);
      return relativeError(pressure, TWO_K * Math.LN2);
    });
    expect(fine).toBeLessThan(2e-3);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
  });

  test("of a rate-sensitive metal creeps under a pressure at the exact speed", () => {
    const [K, m, pressure] = [100, 0.2, 40];
    const { last } = run(cylinder(32, { pressure }, { law: "power", K, n: 0, m }));
    const boreRate = ((Math.sqrt(3) * m * pressure) / (K * (1 - 0.5 ** (2 * m)))) ** (1 / m);
    expect(relativeError(last.pointData.velocity.values[0], (Math.sqrt(3) / 2) * 50 * boreRate)).toBeLessThan(2e-3);
  });
});

test("the shape is the same at any scale of length, speed and stress", () => {
  const shape = (length, speed, stress) => {
    // prettier-ignore
    const die = { profile: [[0, 10 * length], [60 * length, 10 * length]], velocity: [0, -speed], friction: { coulomb: 0.2 } };
    const material = { flow: { law: "swift", K: stress, e0: 0.02, n: 0.2 } };
    const { last } = run(upsetting({ workpiece: ring(length), material, stop: { stroke: 4 * length } }, die));
    return [0, 1].flatMap((axis) => [...coordinates(last.mesh, axis)].map((value) => value / length));
  };
  const reference = shape(1, 1, 500);
  for (const scaled of [shape(1e-3, 1e4, 5), shape(1e3, 1e-3, 3000)]) {
    scaled.forEach((value, i) => expect(value).toBeCloseTo(reference[i], 5));
  }
});
