import { expect, test } from "vitest";
import { relativeError, run } from "../support.js";

const [E, Y, AREA, HEIGHT] = [200e3, 300, 100 * Math.PI, 20];
// prettier-ignore
const billet = (top, changes) => ({
  geometry: "axisymmetric",
  workpiece: { rectangle: { x: [0, 10], y: [0, HEIGHT] }, mesh: { divisions: [2, 3] } },
  material: { flow: { law: "constant", stress: Y }, youngsModulus: E, poissonsRatio: 0.3 },
  solver: { formulation: "elastic-plastic" },
  dies: { top: { profile: [[0, HEIGHT], [40, HEIGHT]], ...top }, bottom: { profile: [[0, 0], [40, 0]] } },
  ...changes,
});

test("the energy of an elastic squeeze is that of a spring", () => {
  const { last } = run(billet({ velocity: [0, -1] }, { stop: { stroke: 0.02 } }));
  expect(relativeError(last.energy, ((E * AREA) / HEIGHT) * (0.02 ** 2 / 2))).toBeLessThan(0.005);
});

test.each([500, 2000, 10_000])("a blow of %d N·mm pays for the elastic strain too", (energy) => {
  const { last } = run(billet({}, { machine: { type: "hammer", energy, efficiency: 1, speed: 1000 } }));
  const yielding = (Y * HEIGHT) / E;
  const stored = (Y * AREA * yielding) / 2;
  const stroke = energy < stored ? yielding * Math.sqrt(energy / stored) : yielding + (energy - stored) / (Y * AREA);
  expect(relativeError(last.stroke, stroke)).toBeLessThan(0.03);
});

test("a light blow on a hot billet finds the peak load of its first, fastest part", () => {
  const peak = (formulation) => {
    const { steps } = run(
      billet(
        {},
        {
          material: { flow: { law: "power", K: 100, m: 0.2 }, youngsModulus: 10 * E },
          solver: { formulation },
          machine: { type: "hammer", energy: 20e3, efficiency: 1, speed: 2000 },
        },
      ),
    );
    return Math.max(...steps.map(({ loads }) => loads[0].load));
  };
  expect(relativeError(peak("elastic-plastic"), peak("penalty"))).toBeLessThan(0.03);
});
