import { describe, expect, test } from "vitest";
import { MOST_STATIONS, sampleDie, stationsOf } from "../../src/contact/die-stations.js";
import { FlowSolver } from "../../src/flow/solver.js";
import { solveInstant } from "../../src/process/increment.js";
import { initialState } from "../../src/process/state.js";
import { modelOf, relativeError, TWO_K, upsetting } from "../support.js";

const NEAR = { min: [-1, -1], max: [12, 12] };
const pointsOf = (flat) => Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
const sidesOf = (points) => points.slice(1).map(([x, y], i) => Math.hypot(x - points[i][0], y - points[i][1]));

describe("stations", () => {
  // prettier-ignore
  const block = { kind: "profile", closed: true, points: [[0, 0], [7.3, 0], [7.3, 2], [1e5, 2], [1e5, 9], [0, 9]] };

  test("a huge profile keeps its corners, closes, and is fine near the workpiece", () => {
    const points = pointsOf(stationsOf(block, 0.1, NEAR));
    for (const corner of block.points) expect(points).toContainEqual(corner);
    expect(points.at(-1)).toEqual(points[0]);
    expect(points.length).toBeLessThan(600);
    expect(Math.max(...sidesOf(points).filter((_, i) => points[i][0] < 11))).toBeLessThan(0.1001);
  });

  test("a large roll is fine in the bite and round elsewhere", () => {
    const points = pointsOf(stationsOf({ kind: "circle", center: [5, 405], radius: 400 }, 0.1, NEAR));
    const sides = sidesOf(points);
    expect(points.length).toBeLessThan(500);
    expect(Math.max(...sides.filter((_, i) => Math.abs(points[i][0] - 5) < 5 && points[i][1] < 12))).toBeLessThan(
      0.1001,
    );
    expect(
      relativeError(
        sides.reduce((a, b) => a + b),
        800 * Math.PI,
      ),
    ).toBeLessThan(1e-4);
  });

  test("the count is bounded, however fine the spacing or the drawing", () => {
    const points = Array.from({ length: 20_000 }, (_, i) => [i / 2000, Math.sin(i / 2000)]);
    for (const shape of [block, { kind: "profile", closed: false, points }]) {
      const count = stationsOf(shape, 1e-3, NEAR).length / 2;
      expect(count).toBeLessThanOrEqual(MOST_STATIONS);
      expect(count).toBeGreaterThan(MOST_STATIONS / 2);
    }
  });
});

describe("samples", () => {
  function sampled(input) {
    const model = modelOf(input);
    const state = initialState(model);
    const { contacts, forces } = solveInstant(
      model,
      state,
      new FlowSolver(model.mesh, model.geometry, model.solver),
      1,
    );
    const stations = stationsOf(model.dies[0].shape, 0.01, NEAR);
    const revolved = model.geometry === "axisymmetric";
    const sample = sampleDie(stations, [0, 0], 0, model.mesh, contacts, revolved);
    const points = pointsOf(stations);
    // The force on the die: the pressure pushes to the left of its outline, and friction along it.
    const force = [0, 0];
    points.slice(1).forEach(([x, y], i) => {
      const [dx, dy] = [x - points[i][0], y - points[i][1]];
      const width = revolved ? 2 * Math.PI * (x - dx / 2) : model.depth;
      const [p, f] = [sample.pressure, sample.friction].map((values) => (width * (values[i] + values[i + 1])) / 2);
      force[0] += f * dx - p * dy;
      force[1] += f * dy + p * dx;
    });
    return { ...sample, points, force, load: forces[0] };
  }

  test.each([
    ["axisymmetric", 100, 1 / 20],
    ["plane-strain", TWO_K, 1 / 10],
  ])("frictionless %s upsetting presses evenly from edge to edge, and nowhere else", (geometry, stress, spread) => {
    const mirror = geometry === "axisymmetric" ? { y: 0 } : { x: 0, y: 0 };
    const { points, pressure, slip } = sampled(upsetting({ geometry, mirror }));
    points.forEach(([x], i) => {
      const on = x >= 0 && x <= 10;
      expect(pressure[i]).toBeCloseTo(on ? stress : 0, 1);
      expect(slip[i]).toBeCloseTo(on ? spread * x : 0, 3);
    });
  });

  test("with friction, the die is dragged outwards at m·k and the pressure adds up to the load", () => {
    const { points, friction, force, load } = sampled(upsetting({}, { friction: { shear: 0.2 } }));
    expect(friction[points.findIndex(([x]) => x > 9)]).toBeCloseTo(0.1 * TWO_K, 2);
    expect(relativeError(force[1], load[1])).toBeLessThan(0.002);
  });

  test("a node in a corner presses on each wall apart, across the seam of a closed outline", () => {
    // prettier-ignore
    const profile = [[10, 10], [10, -5], [15, -5], [15, 15], [-5, 15], [-5, 10], [10, 10]];
    // prettier-ignore
    const ram = { profile: [[-5, 0], [20, 0]], velocity: [0, 1] };
    const dies = { die: { profile }, ram };
    const { points, pressure } = sampled(upsetting({ geometry: "plane-strain", mirror: {}, dies }));
    // The block escapes to the left, so the side wall is all but free while the top carries 2k into the corner.
    const along = (axis) =>
      points.flatMap((p, i) => (p[axis] > 1 && p[axis] < 9.99 && p[1 - axis] === 10 ? [pressure[i]] : []));
    expect(Math.min(...along(0))).toBeGreaterThan(0.99 * TWO_K);
    expect(Math.max(...along(0))).toBeLessThan(1.01 * TWO_K);
    expect(Math.max(...along(1))).toBeLessThan(0.01 * TWO_K);
  });

  test("a punch narrower than the block carries its whole load within its face", () => {
    // prettier-ignore
    const profile = [[-1, 10], [5, 10], [5, 20], [-1, 20], [-1, 10]];
    const { force, load } = sampled(upsetting({ geometry: "plane-strain", mirror: { x: 0, y: 0 } }, { profile }));
    expect(relativeError(force[1], load[1])).toBeLessThan(0.01);
  });

  test("a round die that touches at one node spreads its force over the edges beside it", () => {
    const dies = { top: { circle: { center: [5, 40], radius: 30 }, velocity: [0, -1] } };
    const { force, load } = sampled(upsetting({ geometry: "plane-strain", mirror: { x: 0, y: 0 }, dies }));
    expect(relativeError(force[1], load[1])).toBeLessThan(0.01);
  });
});
