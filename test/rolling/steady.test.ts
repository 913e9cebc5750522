import { describe, expect, test } from "vitest";
import { BandMatrix } from "../../src/linear/banded.js";
import { cellSizes } from "../../src/mesh/mesh.js";
import { cellCentres } from "../../src/mesh/moments.js";
import { isValid } from "../../src/mesh/quality.js";
import { flattenedRadius } from "../../src/rolling/flattening.js";
import { modelOf, random, relativeError, run, TWO_K } from "../support.js";

const HARD = { flow: { law: "swift", K: 600, e0: 0.01, n: 0.25 } };
const roll = (radius, gap, friction, side = 1, speed = 1000) => ({
  circle: { center: [0, side * (radius + gap / 2)], radius },
  surfaceSpeed: side * speed,
  friction,
});
const pass = (radius, entry, exit, mu, changes = {}, elements = 1000) => ({
  analysis: "steady",
  geometry: "plane-strain",
  mirror: { y: 0 },
  workpiece: { rectangle: { x: [-300, -200], y: [0, entry / 2] }, mesh: { elements } },
  material: { flow: { law: "constant", stress: 100 } },
  dies: { roll: roll(radius, exit, { coulomb: mu }) },
  ...changes,
});
const twoRolls = (radius, speed) =>
  pass(100, 4, 3, 0.2, {
    mirror: {},
    workpiece: { rectangle: { x: [-300, -200], y: [-2, 2] }, mesh: { elements: 1000 } },
    dies: { upper: roll(100, 3, { coulomb: 0.2 }), lower: roll(radius, 3, { coulomb: 0.2 }, -1, speed) },
  });
// prettier-ignore
const extrusion = (throat, elements, changes = {}) => ({
  ...pass(1, 1, 1, 0),
  workpiece: { rectangle: { x: [-40, 0], y: [0, 10] }, mesh: { elements } },
  dies: {
    ram: { profile: [[-40, 0], [-40, 12]], velocity: [1, 0] },
    die: { profile: [[-45, 10], [0, 10], [throat, 5], [10, 5], [10, 20], [-45, 20], [-45, 10]] },
  },
  ...changes,
});
// prettier-ignore
const drawing = (radius, friction = "none", inner = 0) => ({
  analysis: "steady",
  geometry: "axisymmetric",
  workpiece: { rectangle: { x: [inner, 2.5], y: [30, 40] } },
  material: { flow: { law: "constant", stress: 100 } },
  dies: { die: { profile: [[3, 20], [radius, 0], [radius, -0.2], [6, -0.2], [6, 20], [3, 20]], friction } },
  boundaries: { grip: { where: { y: 30 }, velocity: [null, -100] } },
});
// prettier-ignore
const drawnBackwards = {
  ...drawing(2.2),
  workpiece: { outline: [[0, -4], [2.1, -4], [2.1, 0.3], [2.5, 2.3], [2.5, 16], [0, 16]], mesh: { elements: 300 } },
  dies: { die: { profile: [[2.762, 4], [2.2, 0, 2], [2.2, -1], [2.8, -2]], friction: { shear: 0.05 } } },
  boundaries: { grip: { where: { y: -4 }, velocity: [null, 100] } },
};
const heated = (input, changes = {}) => ({
  ...input,
  workpiece: { ...input.workpiece, temperature: 1000 },
  material: { ...input.material, density: 7800, specificHeat: 600, conductivity: 30, emissivity: 0 },
  heat: { ambient: 20, convection: 0, fraction: 1 },
  ...changes,
});

function solved(input) {
  const { steps, outcome } = run(input);
  expect(outcome.reason).toBe("The flow is steady.");
  expect(steps).toHaveLength(1);
  expect(isValid(steps[0].mesh)).toBe(true);
  expect(Math.abs(outcome.steady.flowChange)).toBeLessThan(1e-3);
  return { ...outcome.steady, step: steps[0], roll: outcome.steady.rolls[0], warnings: outcome.warnings };
}

describe("reference values", () => {
  test("the hot pass closes in on an independent steady solver's 68.0 mm and 1475 mm²", () => {
    const [coarse, fine] = [400, 1600].map((elements) => solved(pass(400, 14.5, 9.5, 0.3, {}, elements)).roll);
    expect(relativeError(fine.force / TWO_K, 68.0)).toBeLessThan(0.015);
    expect(relativeError(fine.torque / TWO_K, 1475)).toBeLessThan(0.02);
    expect(fine.force / TWO_K - 68.0).toBeLessThan((coarse.force / TWO_K - 68.0) / 1.8);
  });

  test("the cold pass gives the same solver's 8.05 mm", () => {
    expect(relativeError(solved(pass(100, 2, 1.5, 0.1)).roll.force / TWO_K, 8.05)).toBeLessThan(0.015);
  });

  test.each([
    ["wedge", 8.66, 0.5 * (1 + Math.PI / 6)],
    ["square die", 0, (2 + Math.PI) / 4],
  ])("extrusion through a %s gives the pressure of the slip-line field", (_, throat, exact) => {
    const { step, exit } = solved(extrusion(throat, 2000));
    expect(relativeError(step.loads[0].load / 20 / TWO_K, exact)).toBeLessThan(0.015);
    expect(relativeError(exit.speed, 2)).toBeLessThan(1e-3);
  });

  test("a wire drawn through a slender smooth die needs a stress between σ·ln(A₀/A) and Avitzur's upper bound", () => {
    const { step, exit } = solved(drawing(2.2));
    const strain = 2 * Math.log(2.5 / 2.2);
    const stress = step.loads[1].load / (Math.PI * 2.2 ** 2);
    expect(stress).toBeGreaterThan(100 * strain);
    expect(stress).toBeLessThan(100 * (strain + (4 * 0.04) / (3 * Math.sqrt(3))));
    expect(relativeError(100 * exit.strain, stress)).toBeLessThan(0.005);
  });

  test("with hardening, the force and the exit strain are those of an incremental run", () => {
    const workpiece = { rectangle: { x: [-45, -10.1], y: [0, 2.5] }, mesh: { divisions: [100, 6] }, feed: [800, 0] };
    const input = pass(100, 5, 4, 0.2, { workpiece, material: HARD, stop: { time: 0.032 } });
    const { roll, exit } = solved(input);
    const { steps, last } = run({ ...input, analysis: "incremental" });
    const settled = steps.filter(({ time }) => time > 0.022);
    const force = settled.reduce((sum, { loads }) => sum + loads[0].fy, 0) / settled.length;
    const centres = cellCentres(last.mesh);
    const areas = cellSizes(last.mesh).map((area, cell) => (centres[2 * cell] > 1 && centres[2 * cell] < 8 ? area : 0));
    const strain = areas.reduce((sum, a, cell) => sum + a * last.cellData.strain.values[cell], 0);
    expect(relativeError(roll.force, force)).toBeLessThan(0.02);
    expect(relativeError(exit.strain, strain / areas.reduce((a, b) => a + b))).toBeLessThan(0.02);
  });
});

describe("balances", () => {
  test("the rolls and the tensions supply the power that is spent, and tension lowers the force", () => {
    const tension = { front: 30, back: 20 };
    const { roll, power, entry, exit, step } = solved(pass(100, 2, 1.5, 0.1, { tension }));
    const pulling = (tension.front * exit.thickness * exit.speed - tension.back * entry.thickness * entry.speed) / 1000;
    expect(relativeError(2 * roll.power + pulling, power)).toBeLessThan(2e-3);
    expect(2 * step.loads[0].fx).toBeCloseTo(tension.front * 1.5 - tension.back * 2, 0);
    expect(roll.force).toBeLessThan(0.85 * solved(pass(100, 2, 1.5, 0.1)).roll.force);
  });

  test("a pressure on an end is a tension of the other sign", () => {
    const boundaries = { reel: { where: { x: -200 }, pressure: -30 } };
    const [given, pulled] = [{ tension: { front: 30 } }, { boundaries }].map((x) => solved(pass(100, 2, 1.5, 0.1, x)));
    expect(pulled.roll.force).toBe(given.roll.force);
  });

  test("the hill carries the force, and the neutral point agrees with the forward slip", () => {
    const { hill, force, neutralPoint, forwardSlip } = solved(pass(100, 2, 1.5, 0.1)).roll;
    const area = hill
      .slice(1)
      .reduce((sum, p, k) => sum + ((p.pressure + hill[k].pressure) * (p.x - hill[k].x)) / 2, 0);
    expect(relativeError(area, force)).toBeLessThan(0.01);
    expect(relativeError(neutralPoint.x ** 2 / 100 / 1.5, forwardSlip)).toBeLessThan(0.25);
  });

  test("the work on a hardening metal is the area under its flow curve", () => {
    const material = { flow: { law: "ludwik", yield: 100, K: 200, n: 1 } };
    const { step, exit } = solved({ ...drawing(2.3), material });
    const work = 100 * exit.strain + 100 * exit.strain ** 2;
    expect(relativeError(step.loads[1].load / (Math.PI * 2.3 ** 2), work)).toBeLessThan(0.005);
  });

  test("without losses, all the ram's work leaves as heat in the product", () => {
    const { step, exit } = solved(heated(extrusion(8.66, 600)));
    const rise = step.loads[0].load / 20 / (7800 * 600e-6);
    expect(relativeError(exit.temperature - 1000, rise)).toBeLessThan(0.01);
  });

  test("a cold roll chills the surface as it would a half-space", () => {
    const input = heated(pass(400, 14.5, 14.3, 0.1, { material: { flow: { law: "constant", stress: 0.01 } } }, 4000));
    input.dies.roll = { ...roll(400, 14.3, { coulomb: 0.1 }, 1, 20), temperature: 0, heatTransfer: 5000 };
    const { exit, roll: contact } = solved(input);
    // Heat lost through a film in a time t: ρc·T·(k/h)·(exp(β²)·erfc β − 1 + 2β/√π), with β = h·√(κt)/k.
    const beta = (5 * Math.sqrt(((30 / 4.68) * contact.contactLength) / 20)) / 30;
    const series = beta ** 2 - (4 * beta ** 3) / (3 * Math.sqrt(Math.PI)) + beta ** 4 / 2 - 0.3 * beta ** 5;
    expect(relativeError(1000 - exit.temperature, (1000 * 6 * series) / 7.15)).toBeLessThan(0.1);
  });
});

describe("set-ups", () => {
  test("the answer depends neither on the direction of the flow nor on the unit of length", () => {
    const usual = solved(pass(100, 2, 1.5, 0.1)).roll;
    const turned = solved({
      ...pass(100, 2, 1.5, 0.1),
      mirror: { x: 0 },
      workpiece: { rectangle: { x: [-1000, 0], y: [30e3, 60e3] }, mesh: { elements: 1000 } },
      dies: { roll: { circle: { center: [-100750, 0], radius: 1e5 }, surfaceSpeed: -5, friction: { coulomb: 0.1 } } },
    }).roll;
    expect(relativeError(turned.force, 1e3 * usual.force)).toBeLessThan(1e-3);
    expect(relativeError(turned.torque, 1e6 * usual.torque)).toBeLessThan(1e-3);
  });

  test("two equal rolls do what one does with a mirror", () => {
    const { rolls, exit } = solved(twoRolls(100, 1000));
    expect(relativeError(rolls[1].force, rolls[0].force)).toBeLessThan(1e-4);
    expect(relativeError(rolls[0].force, solved(pass(100, 4, 3, 0.2, {}, 500)).roll.force)).toBeLessThan(0.01);
    expect(Math.abs(exit.curvature)).toBeLessThan(1e-6);
  });

  test.each([
    [70, 1000],
    [100, 950],
    [100, 700],
  ])("a lower roll of radius %d at %d mm/s keeps the balance of power", (radius, speed) => {
    const { rolls, power } = solved(twoRolls(radius, speed));
    expect(relativeError(rolls[0].power + rolls[1].power, power)).toBeLessThan(5e-3);
    expect(relativeError(rolls[1].force, rolls[0].force)).toBeLessThan(0.03);
    if (speed < 1000) expect(rolls[0].torque).toBeGreaterThan(1.2 * rolls[1].torque);
  });

  test("a tube that is sunk finds its free bore, and thickens", () => {
    const { entry, exit } = solved(drawing(2.2, { coulomb: 0.02 }, 2));
    expect(exit.thickness).toBeGreaterThan(1.01 * entry.thickness);
  });

  test("flattened rolls have Hitchcock's radius for their own force", () => {
    const { roll } = solved(pass(200, 1, 0.7, 0.06, { material: HARD, flattening: true }, 500));
    const steel = { youngsModulus: 210e3, poissonsRatio: 0.3 };
    expect(roll.radius).toBeGreaterThan(250);
    expect(relativeError(roll.radius, flattenedRadius(200, 0.3, roll.force, steel))).toBeLessThan(5e-3);
  });

  test("a pass that holds but would not start is answered with a warning", () => {
    expect(solved(pass(100, 10, 7, 0.14)).warnings).toEqual([expect.stringMatching(/no bite.*needs a push/)]);
  });

  test.each([
    [/no bite and no neutral point/, pass(100, 10, 5, 0.05)],
    [/no neutral point: the front tension/, pass(100, 2, 1.9, 0.03, { tension: { front: 90 } })],
    [/flattening of the rolls does not converge/, pass(300, 0.1, 0.07, 0.1, { material: HARD, flattening: true })],
    [/cannot carry the pull/, drawing(1.3, { shear: 0.1 })],
    [/pushed from behind/, drawnBackwards],
  ])("%s fails the run and yields no step", (reason, input) => {
    const { steps, outcome } = run(input);
    expect(outcome).toMatchObject({ status: "failed", reason: expect.stringMatching(reason) });
    expect(steps).toEqual([]);
  });

  test.each([
    [/no fixed die or roll stands in the way/, pass(100, 2, 2.5, 0.1)],
    [/no way through/, pass(100, 2, -0.1, 0.1)],
    [/nothing holds the other side/, pass(100, 2, 1.5, 0.1, { mirror: {} })],
    [/only turning rolls flatten/, extrusion(5, 100, { flattening: true })],
  ])("%s is refused", (cause, input) => {
    expect(() => modelOf(input)).toThrow(cause);
  });
});

test("a band matrix solves an unsymmetric system", () => {
  const [size, reach, next] = [30, 4, random(1)];
  const matrix = new BandMatrix(size, reach);
  const x = Float64Array.from({ length: size }, next);
  const b = x.map((_, i) => {
    let sum = 0;
    for (let k = Math.max(i - reach, 0); k <= Math.min(i + reach, size - 1); k++) {
      const value = k === i ? 10 : next() < 0.3 ? 0 : next() - 0.5;
      matrix.add(i, k, value);
      sum += value * x[k];
    }
    return sum;
  });
  matrix.factor().solve(b);
  b.forEach((value, i) => expect(value).toBeCloseTo(x[i], 12));
});
