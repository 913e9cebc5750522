import { describe, expect, test } from "vitest";
import { modelOf, relativeError, run, upsetting } from "../support.js";

const flow = { law: "swift", K: 500, e0: 0.05, n: 0.5 };

function damageOf(speed, damage) {
  const input = upsetting({
    material: { flow, damage },
    boundaries: { end: { where: { y: 10 }, velocity: [null, speed] } },
    stop: { stroke: 2 },
  });
  delete input.dies;
  const { last, outcome } = run(input);
  return { values: last.cellData.damage.values, outcome };
}

describe("damage in homogeneous flow is a weight times the strain", () => {
  const [pulled, pressed] = [Math.log(1.2), -Math.log(0.8)];
  test.each(["cockcroft-latham", "oyane", "rice-tracey"])("%s", (law) => {
    const { damage } = modelOf(upsetting({ material: { flow, damage: { law } } })).material;
    for (const value of damageOf(1, { law }).values) expect(value).toBeCloseTo(damage.weight(1, 1 / 3) * pulled, 4);
    for (const value of damageOf(-1, { law }).values) expect(value).toBeCloseTo(damage.weight(0, -1 / 3) * pressed, 4);
  });

  test("by default: the strain itself in tension, nothing in compression, and a warning past the critical value", () => {
    const { values, outcome } = damageOf(1, { law: "cockcroft-latham", critical: 0.1 });
    for (const value of values) expect(value).toBeCloseTo(pulled, 4);
    expect(outcome.warnings).toEqual([expect.stringContaining("expect a crack")]);
    expect(Math.max(...damageOf(-1, undefined).values)).toBeLessThan(1e-4);
  });
});

test("Archard wear in frictionless upsetting is K·σ̄·(r/2)·ln(h₀/h)/H under the billet", () => {
  const workpiece = { rectangle: { x: [0, 10], y: [0, 10] }, mesh: { divisions: [12, 12] } };
  const { points, pointData } = run(upsetting({ workpiece }, { wear: { coefficient: 1e-4, hardness: 5000 } })).last
    .dieSurfaces[0];
  const under = [...pointData.wear.values.keys()].filter((i) => points[2 * i] > 2 && points[2 * i] < 9);
  expect(under.length).toBeGreaterThan(5);
  for (const i of under) {
    expect(
      relativeError(pointData.wear.values[i], (1e-4 * 100 * (points[2 * i] / 2) * Math.log(10 / 7)) / 5000),
    ).toBeLessThan(0.01);
  }
});

describe("a law", () => {
  test("that is left gets one warning, which says by how much", () => {
    const { outcome } = run(
      upsetting({ material: { flow: { ...flow, range: { strain: [0, 0.25], rate: [1, 10] } } } }),
    );
    expect(outcome.warnings).toEqual([
      expect.stringMatching(/strain rose to 0.3567, which is 0.1067 above.*rate fell to 0.10\d*\/s/),
    ]);
  });

  test("of the user's own that gives no stress ends the run with the finished steps", () => {
    const { outcome, steps } = run(
      upsetting({ material: { flow: (strain) => (strain > 0.2 && strain < 0.3 ? -1 : 100) } }),
    );
    expect(outcome).toMatchObject({ status: "failed", reason: expect.stringContaining("the flow law failed") });
    expect(steps.length).toBeGreaterThan(10);
  });

  test("that softens with strain converges, with friction and remeshing", () => {
    const workpiece = { rectangle: { x: [0, 10], y: [0, 10] }, mesh: { elements: 250 } };
    const model = modelOf(upsetting({ workpiece, stop: { stroke: 5 } }, { friction: { shear: 0.5 } }));
    const evaluate = (strain, _rate, _temperature, out) => {
      const decay = 60 * Math.exp(-3 * strain);
      Object.assign(out, { stress: 60 + decay, strainSlope: -3 * decay, rateSlope: 0 });
    };
    const { outcome, steps } = run({ ...model, material: { ...model.material, flow: { evaluate } } });
    expect(outcome.status).toBe("completed");
    expect(steps.reduce((sum, { iterations }) => sum + iterations, 0) / steps.length).toBeLessThan(20);
  });
});
