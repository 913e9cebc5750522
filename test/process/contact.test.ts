import { describe, expect, test } from "vitest";
import { coordinates, modelOf, relativeError, run, TWO_K, upsetting } from "../support.js";

// prettier-ignore
const level = (y, velocity = [0, 0], more = {}) => ({ profile: [[-60, y], [60, y]], velocity, ...more });

describe("dies", () => {
  test("a sticking face stays put while the side folds over onto the die", () => {
    const workpiece = { rectangle: { x: [0, 10], y: [0, 10] }, mesh: { divisions: [10, 10] } };
    const { steps, last } = run(upsetting({ workpiece, remesh: false, stop: { stroke: 5 } }, { friction: "sticking" }));
    const onDie = ({ mesh }, y) => coordinates(mesh, 1).filter((value) => Math.abs(value - y) < 1e-4).length;
    expect(onDie(last, 5)).toBeGreaterThan(onDie(steps[0], 10) + 1);
    expect(Math.max(...coordinates(last.mesh, 1))).toBeLessThan(5 + 1e-5);
    for (let node = 110; node < 121; node++) expect(last.pointData.displacement.values[2 * node]).toBeCloseTo(0, 3);
    expect(relativeError(last.volume, steps[0].volume)).toBeLessThan(1e-4);
  });

  test("a die that starts clear carries nothing until it lands", () => {
    const { steps, last } = run(upsetting({ dies: { top: level(11.03, [0, -1]) } }));
    for (const step of steps.filter(({ stroke }) => stroke < 0.9)) expect(step.loads[0].load).toBe(0);
    expect(relativeError(last.loads[0].load, (1e5 * Math.PI) / 8.03)).toBeLessThan(1e-4);
  });

  test("a die that draws back lets go, even with sticking friction", () => {
    const { last, outcome } = run(upsetting({}, { velocity: [0, 1], friction: "sticking" }));
    expect(Math.max(...last.cellData.strain.values)).toBeLessThan(1e-6);
    expect(outcome.warnings).toEqual(["No die touched the workpiece."]);
  });

  test("a block that nothing holds sideways stays centred between two dies", () => {
    const { last } = run(
      upsetting({ geometry: "plane-strain", mirror: {}, dies: { top: level(10, [0, -1]), bottom: level(0) } }),
    );
    const xs = coordinates(last.mesh, 0);
    expect((Math.min(...xs) + Math.max(...xs)) / 2).toBeCloseTo(5, 3);
    expect(relativeError(last.loads[0].fy, (TWO_K * 100) / 7)).toBeLessThan(1e-4);
    expect(relativeError(last.loads[1].fy, -last.loads[0].fy)).toBeLessThan(1e-5);
  });

  test("a half model with a mirror reports the forces of the whole", () => {
    const loads = (x, mirror) => {
      const workpiece = { rectangle: { x, y: [0, 10] }, mesh: { size: 2.5 } };
      const dies = { top: level(10, [0, -1], { friction: { shear: 0.5 } }) };
      return run(upsetting({ geometry: "plane-strain", workpiece, mirror, dies, stop: { stroke: 1 } })).last;
    };
    const [half, whole] = [loads([0, 20], { x: 0, y: 0 }), loads([-20, 20], { y: 0 })];
    expect(relativeError(half.loads[0].load, whole.loads[0].load)).toBeLessThan(1e-3);
    expect(relativeError(half.energy, whole.energy)).toBeLessThan(1e-3);
  });

  test("a ring has a neutral radius when friction is high, and none when it is low", () => {
    const bore = (shear) => {
      const workpiece = { rectangle: { x: [15, 30], y: [0, 10] }, mesh: { divisions: [12, 8] } };
      return run(upsetting({ workpiece, stop: { time: 0 } }, { friction: { shear } })).last.pointData.velocity
        .values[0];
    };
    expect(bore(0.02)).toBeGreaterThan(0);
    expect(bore(0.5)).toBeLessThan(0);
  });
});

describe("a fed strip", () => {
  // The angle of bite is 0.1 rad.
  const pass = (coulomb) =>
    run({
      geometry: "plane-strain",
      mirror: { y: 0 },
      workpiece: { rectangle: { x: [-40, -11], y: [0, 2] }, mesh: { divisions: [40, 3] }, feed: [50, 0] },
      material: { flow: { law: "constant", stress: 100 } },
      dies: { roll: { circle: { center: [0, 101.5], radius: 100 }, surfaceSpeed: 100, friction: { coulomb } } },
      stop: { time: 0.25 },
    });

  test("is drawn in when friction exceeds the angle of bite, and leaves faster than the roll", () => {
    const { last, outcome } = pass(0.2);
    expect(outcome.status).toBe("completed");
    expect(last.pointData.velocity.values[2 * 40]).toBeGreaterThan(100);
    expect(last.loads[0].torque).toBeLessThan(0);
  });

  test("is reported when it does not", () => {
    const { outcome, steps } = pass(0.05);
    expect(outcome).toMatchObject({ status: "failed", reason: expect.stringContaining("do not bite") });
    expect(steps.length).toBeGreaterThan(1);
  });
});

describe("a step that does not converge", () => {
  /** A law that has no answer where `broken` says so. */
  const withLaw = (broken) => {
    const model = modelOf(upsetting({ steps: 5 }));
    const evaluate = (strain, _rate, _temperature, out) => Object.assign(out, { stress: broken(strain) ? NaN : 100 });
    return run({ ...model, material: { ...model.material, flow: { evaluate } } });
  };

  test("is cut and retried", () => {
    const { outcome, steps, last } = withLaw((strain) => Math.abs(strain - 0.162) < 0.005);
    expect(outcome.status).toBe("completed");
    expect(steps.length).toBeGreaterThan(6);
    expect(last.cellData.strain.values[0]).toBeCloseTo(Math.log(10 / 7), 3);
  });

  test("ends the run if no cut helps, after the steps that did", () => {
    const { outcome, steps } = withLaw((strain) => strain > 0.2);
    expect(outcome).toMatchObject({ status: "failed", reason: expect.stringContaining("does not converge") });
    expect(steps.length).toBeGreaterThan(3);
    for (const { loads } of steps) expect(loads[0].load).toBeGreaterThan(3e4);
  });
});
