import { describe, expect, test } from "vitest";
import { crossingsOf } from "../../src/geometry/weld.js";
import { cellSizes } from "../../src/mesh/mesh.js";
import { ringsOf } from "../../src/mesh/surface.js";
import { coordinates, relativeError, run, TWO_K, upsetting } from "../support.js";

const points = (...xy) => xy.flatMap((x, i) => (i % 2 ? [] : [[x, xy[i + 1]]]));
const billet = (x, y, elements) => ({ rectangle: { x, y }, mesh: { elements } });
const volumeChange = ({ steps, last }) => relativeError(last.volume, steps[0].volume);
const peak = (step, field) => Math.max(...step.cellData[field].values);

describe("forcing 20 remeshes", () => {
  const material = { flow: { law: "swift", K: 715, e0: 0.01, n: 0.22 } };
  const pair = (friction, elements) =>
    [false, { every: 2 }].map((remesh) =>
      run(
        upsetting(
          { workpiece: billet([0, 10], [0, 10], elements), material, remesh, steps: 42, stop: { stroke: 5 } },
          { friction },
        ),
      ),
    );

  test("changes the load of upsetting by under 1 % and the peak strain of its core by under 3 %", () => {
    const [kept, remeshed] = pair({ shear: 0.3 }, 1000);
    // The strain at the edge of the die is singular and rises with any refinement, so the peak is that of the core.
    const core = ({ mesh, cellData }) =>
      Math.max(...cellData.strain.values.filter((_, cell) => mesh.points[2 * mesh.cells[4 * cell]] < 8));
    expect(remeshed.last.remeshes).toBeGreaterThanOrEqual(20);
    expect(relativeError(remeshed.last.loads[0].load, kept.last.loads[0].load)).toBeLessThan(0.01);
    expect(relativeError(core(remeshed.last), core(kept.last))).toBeLessThan(0.03);
    expect(volumeChange(remeshed)).toBeLessThan(2e-4);
  });

  test("leaves a uniform flow, its displacements and its flow lines exact", () => {
    const [, { last }] = pair("none", 150);
    for (const strain of last.cellData.strain.values) expect(strain).toBeCloseTo(Math.LN2, 3);
    const { values } = last.pointData.displacement;
    last.mesh.points.forEach((value, i) => expect(values[i]).toBeCloseTo(value * (i % 2 ? -1 : 1 - Math.SQRT1_2), 2));
    for (const line of last.flowLines) {
      const across = coordinates(line, line.pointData.family.values[0] ? 0 : 1);
      expect(Math.max(...across) - Math.min(...across)).toBeLessThan(2e-3);
    }
  });
});

test("a named boundary survives remeshing, in plane stress too", () => {
  const pulled = (remesh) =>
    run({
      geometry: "plane-stress",
      mirror: { x: 0, y: 0 },
      workpiece: billet([0, 5], [0, 10], 200),
      material: { flow: { law: "swift", K: 500, e0: 0.02, n: 0.4 } },
      boundaries: { grip: { where: { x: [0, 3], y: 10 }, velocity: [0, -1] } },
      stop: { stroke: 0.5 },
      steps: 12,
      remesh,
    });
  const [kept, remeshed] = [false, { every: 3 }].map(pulled);
  expect(remeshed.last.remeshes).toBeGreaterThan(2);
  const held = coordinates(remeshed.last.mesh, 0).filter(
    (_, node) => remeshed.last.pointData.velocity.values[2 * node + 1] === -1,
  );
  expect(Math.max(...held)).toBeCloseTo(3, 9);
  expect(relativeError(remeshed.last.loads[0].load, kept.last.loads[0].load)).toBeLessThan(0.06);
  expect(volumeChange(remeshed)).toBeLessThan(1e-9);
});

describe("extrusion round a sharp corner, with a ram that just fits its container", () => {
  const input = {
    geometry: "plane-strain",
    mirror: { y: 0 },
    workpiece: billet([-12, 0], [0, 10], 350),
    material: { flow: { law: "constant", stress: 100 } },
    dies: {
      ram: { profile: points(-20, 0, -12, 0, -12, 10, -20, 10, -20, 0), velocity: [1, 0] },
      die: { profile: points(-25, 10, 0, 10, 0, 5, 1, 5, 3, 7, 3, 20, -25, 20, -25, 10) },
    },
    stop: { stroke: 3 },
  };

  test("meets Hill's pressure, keeps the metal in, and repeats exactly", () => {
    const result = run(input);
    const { steps, last, outcome } = result;
    expect(outcome).toMatchObject({ status: "completed", warnings: [], laps: [] });
    expect(last.remeshes).toBeGreaterThan(3);
    const late = steps.filter(({ stroke }) => stroke > 1);
    const pressure = late.reduce((sum, { loads }) => sum + loads[0].load, 0) / late.length / 20;
    expect(relativeError(pressure, (TWO_K * (2 + Math.PI)) / 4)).toBeLessThan(0.06);
    expect(Math.min(...coordinates(last.mesh, 0))).toBeGreaterThan(-9.01);
    expect(volumeChange(result)).toBeLessThan(5e-4);
    const stored = cellSizes(last.mesh).reduce(
      (sum, area, cell) => sum + 200 * area * last.cellData.strain.values[cell],
      0,
    );
    expect(relativeError(stored, last.energy)).toBeLessThan(2e-3);
    expect(run(input).last.mesh).toEqual(last.mesh);
  });
});

test("a flashless die stops when it is full, and says so", () => {
  const dies = {
    punch: { profile: points(0, 10, 15, 10), velocity: [0, -1], friction: { shear: 0.3 } },
    container: { profile: points(12, -1, 12, 15), friction: { shear: 0.3 } },
  };
  const result = run(upsetting({ workpiece: billet([0, 10], [0, 10], 250), dies, stop: { stroke: 5 } }));
  expect(result.outcome).toMatchObject({
    status: "completed",
    stoppedBy: "filled",
    reason: expect.stringContaining("full"),
  });
  expect(result.outcome.fill.fraction).toBeGreaterThan(0.999);
  expect(relativeError(result.last.stroke, 10 - 1000 / 144)).toBeLessThan(3e-3);
  expect(volumeChange(result)).toBeLessThan(5e-4);
});

test("a run stops at its greatest load", () => {
  const { last, outcome } = run(upsetting({ stop: { load: 50_000 } }));
  expect(outcome.stoppedBy).toBe("load");
  expect(relativeError(last.loads[0].load, 50_000)).toBeLessThan(0.006);
  expect(relativeError(10 - last.stroke, 2 * Math.PI)).toBeLessThan(0.006);
});

describe("a groove that is pressed shut", () => {
  const grooved = (remesh) =>
    run(
      upsetting(
        {
          geometry: "plane-strain",
          mirror: { x: 0, y: 0 },
          workpiece: { outline: points(0, 0, 10, 0, 10, 4.5, 7.5, 5, 10, 5.5, 10, 10, 0, 10), mesh: { elements: 300 } },
          material: { flow: { law: "ludwik", yield: 100, K: 100, n: 1 } },
          remesh,
        },
        { friction: { shear: 0.2 } },
      ),
    );

  test("is reported as a lap and marked, and the run goes on", () => {
    const result = grooved(true);
    const { last, outcome } = result;
    expect(outcome.status).toBe("completed");
    expect(outcome.laps).toHaveLength(1);
    expect(outcome.laps[0].stroke).toBeLessThan(1.5);
    expect(Math.hypot(outcome.laps[0].at[0] - 8, outcome.laps[0].at[1] - 4.7)).toBeLessThan(1.5);
    expect(outcome.laps[0].length).toBeGreaterThan(1);
    expect(peak(last, "lap")).toBe(1);
    expect(crossingsOf(ringsOf(last.mesh))).toEqual([]);
    expect(volumeChange(result)).toBeLessThan(5e-4);
  });

  test("ends a run that may not remesh", () => {
    expect(grooved(false).outcome).toMatchObject({ status: "failed", reason: expect.stringContaining("folds") });
  });
});
