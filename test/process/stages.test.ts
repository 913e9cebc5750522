import { describe, expect, test } from "vitest";
import { clipRings } from "../../src/geometry/clip.js";
import { signedArea } from "../../src/geometry/polygon.js";
import { cellSizes } from "../../src/mesh/mesh.js";
import { coordinates, relativeError, run } from "../support.js";

// prettier-ignore
const flat = (y, more = {}) => ({ profile: [[0, y], [60, y]], ...more });
const THERMAL = { density: 7800, specificHeat: 600, conductivity: 30, emissivity: 0.8 };
const line = (stages, changes = {}) => ({
  geometry: "axisymmetric",
  workpiece: { rectangle: { x: [0, 10], y: [0, 20] }, mesh: { elements: 150 } },
  material: { flow: { law: "swift", K: 500, e0: 0.05, n: 0.3 } },
  stages,
  ...changes,
});
const press = (name, stroke, top, bottom, friction = "none") => ({
  name,
  dies: { [name]: flat(top, { velocity: [0, -10], friction }), anvil: flat(bottom) },
  stop: { stroke },
});
const lastOf = (steps, stage) => steps.findLast((step) => step.stage === stage);
const firstOf = (steps, stage) => steps.find((step) => step.stage === stage);

test("two stages, with dies drawn anywhere, equal one of the same stroke", () => {
  const whole = run(line([press("one", 8, 20, 0)])).last;
  const { last, outcome } = run(line([press("one", 3, 20, 0), press("two", 5, -40, -7)]));
  expect(outcome.stages.map(({ name, stroke }) => [name, stroke])).toEqual([
    ["one", 3],
    ["two", 5],
  ]);
  expect([last.time, last.stroke]).toEqual([0.8, 8]);
  expect(last.loads.map(({ name }) => name)).toEqual(["one", "anvil", "two"]);
  expect(last.loads[0].load).toBe(0);
  expect(relativeError(last.loads[2].load, whole.loads[0].load)).toBeLessThan(1e-3);
  expect(relativeError(last.energy, whole.energy)).toBeLessThan(1e-3);
  expect(Math.min(...coordinates(last.mesh, 1))).toBeCloseTo(-7, 3);
});

describe("between stages", () => {
  const { steps, outcome } = run(
    line(
      [press("upset", 8, 20, 0, { shear: 0.6 }), { name: "turn", turnOver: true }, { name: "trim", trim: { x: 11 } }],
      {
        output: { track: { top: [4, 19] } },
      },
    ),
  );
  const [upset, turned, trimmed] = [0, 1, 2].map((stage) => lastOf(steps, stage));

  test("turning over reflects the piece with all that it carries", () => {
    expect(outcome.status).toBe("completed");
    expect(Math.min(...cellSizes(turned.mesh))).toBeGreaterThan(0);
    expect(turned.cellData.strain).toEqual(upset.cellData.strain);
    expect(turned.tracked[0].at[0]).toBeCloseTo(upset.tracked[0].at[0], 9);
    expect(turned.tracked[0].at[1]).toBeCloseTo(12 - upset.tracked[0].at[1], 3);
    const origins = ({ mesh, pointData }) => mesh.points.map((value, i) => value - pointData.displacement.values[i]);
    origins(turned).forEach((value, i) => expect(value).toBeCloseTo(origins(upset)[i], 9));
  });

  test("trimming cuts the metal and its flow lines, and accounts for the volume", () => {
    expect(relativeError(trimmed.volume, Math.PI * 121 * 12)).toBeLessThan(2e-3);
    expect(trimmed.volume + trimmed.trimmed).toBeCloseTo(turned.volume, 6);
    expect(Math.max(...trimmed.flowLines.flatMap((l) => [...coordinates(l, 0)]))).toBeLessThanOrEqual(11 + 1e-9);
    expect(relativeError(trimmed.tracked[0].values.strain, turned.tracked[0].values.strain)).toBeLessThan(0.1);
  });
});

test("a dwell chills the faces on the dies, and a die that stays keeps its wear", () => {
  const forge = press("top", 4, 20, 0, { shear: 0.2 });
  for (const die of Object.values(forge.dies)) Object.assign(die, { temperature: 200, heatTransfer: 10_000 });
  const workpiece = { rectangle: { x: [0, 10], y: [0, 20] }, mesh: { elements: 150 }, temperature: 1100 };
  const changes = {
    workpiece,
    heat: { convection: 0 },
    material: { flow: { law: "constant", stress: 100 }, ...THERMAL },
  };
  const [dwelt, aired] = [{ dies: "keep" }, {}].map(
    (more) => run(line([forge, { name: "wait", stop: { time: 3 }, ...more }], changes)).steps,
  );
  const coldest = (steps) => Math.min(...steps.at(-1).pointData.temperature.values);
  expect(coldest(dwelt)).toBeLessThan(coldest(aired) - 200);
  expect(firstOf(dwelt, 1).pointData.temperature).toEqual(lastOf(dwelt, 0).pointData.temperature);
  const worn = ({ dieSurfaces }) => Math.max(...dieSurfaces[0].pointData.wearIndex.values);
  expect(relativeError(worn(dwelt.at(-1)), worn(lastOf(dwelt, 0)))).toBeLessThan(0.05);
});

test("clipping a region that a cut crosses twice leaves its separate pieces, or joins a hole to the outside", () => {
  const ring = (...xy) => xy.flatMap((x, i) => (i % 2 ? [] : [[x, xy[i + 1]]]));
  const fork = ring(0, 0, 4, 0, 4, 1, 1, 1, 1, 2, 4, 2, 4, 3, 0, 3);
  const box = (min, max) => ({ min: [min, -Infinity], max: [max, Infinity] });
  expect(clipRings([fork], box(2, Infinity)).map(signedArea)).toEqual([2, 2]);
  expect(clipRings([fork], box(-Infinity, 2)).map(signedArea)).toEqual([5]);
  expect(
    clipRings([ring(0, 0, 4, 0, 4, 4, 0, 4), ring(1, 1, 1, 3, 3, 3, 3, 1)], { min: [-9, -9], max: [9, 2] }).map(
      signedArea,
    ),
  ).toEqual([6]);
});
