import { describe, expect, test } from "vitest";
import { dieStations } from "../../src/process/die-records.js";
import { checkDieStress, dieStress } from "../../src/process/die-stress/index.js";
import { modelOf, relativeError, run, upsetting } from "../support.js";

const STEEL = { youngsModulus: 210000, poissonsRatio: 0.3 };
const CARBIDE = { youngsModulus: 580000, poissonsRatio: 0.22 };
const drawn = (text) => text.split(",").map((corner) => corner.trim().split(" ").map(Number));
const slide = (where) => ({ where, kind: "slide" });
const ring = (outerRadius, interference, more) => ({ outerRadius, interference, material: STEEL, ...more });
const withDie = (drawing, changes) =>
  modelOf(
    upsetting({
      mirror: {},
      stop: { time: 0 },
      ...changes,
      dies: { ...upsetting().dies, insert: { profile: drawn(drawing) } },
    }),
  );
const tube = withDie("10 -10, 20 -10, 20 9, 10 9, 10 -10");
const base = { material: STEEL, supports: [slide({ y: -10 })] };

/** The second die of a model under a pressure that depends on the place. */
function pressed(model, spec, pressure) {
  const points = dieStations(model)[1];
  const field = (value) => ({
    components: 1,
    values: Float64Array.from({ length: points.length / 2 }, (_, i) => value(points[2 * i], points[2 * i + 1])),
  });
  const pointData = { contactPressure: field(pressure), frictionStress: field(() => 0) };
  return dieStress(model, 1, spec, { points, pointData }, [0, 0]);
}

/** Two stations at each end of the bore keep its pressure off the end faces. */
function bored(spec, p) {
  const points = Float64Array.from(drawn("10 -10, 10.000001 -10, 20 -10, 20 9, 10.000001 9, 10 9, 10 -10").flat());
  const field = (...values) => ({ components: 1, values: Float64Array.from(values) });
  const pointData = { contactPressure: field(p, 0, 0, 0, 0, p, p), frictionStress: field(0, 0, 0, 0, 0, 0, 0) };
  return dieStress(tube, 1, { ...base, ...spec }, { points, pointData }, [0, 0]);
}

/** Lamé's open-ended cylinder (Timoshenko and Goodier, Theory of Elasticity, chapter 4). */
function lame([a, b], [inside, outside], { youngsModulus, poissonsRatio }, r) {
  const A = (inside * a * a - outside * b * b) / (b * b - a * a);
  const B = ((inside - outside) * (a * b) ** 2) / (b * b - a * a) / (r * r);
  return { radial: A - B, hoop: A + B, u: (r * (A + B - poissonsRatio * (A - B))) / youngsModulus };
}

/** The pressures at all the radii of nested cylinders, at which each fit takes up its interference. */
function pressuresOf(radii, solids, interferences, p) {
  const pressures = [p, ...solids.map(() => 0)];
  const u = (i, r) => lame(radii.slice(i), pressures.slice(i), solids[i], r).u;
  for (let sweep = 0; sweep < 200; sweep++) {
    interferences.forEach((interference, i) => {
      const gap = (q) => ((pressures[i + 1] = q), u(i + 1, radii[i + 1]) - u(i, radii[i + 1]) - interference / 2);
      const [none, unit] = [gap(0), gap(1)];
      pressures[i + 1] = none / (none - unit);
    });
  }
  return pressures;
}

describe("Lamé's cylinder on the default mesh", () => {
  test.each([
    ["alone", STEEL, []],
    ["of carbide in a steel ring", CARBIDE, [ring(45, 0.15)]],
    ["of carbide in two rings", CARBIDE, [ring(32, 0.1), ring(60, 0.2)]],
  ])("%s is within 1 % at every node", (_, material, rings) => {
    const result = bored({ material, rings }, 1000);
    expect(result.warnings).toEqual([]);
    const radii = [10, 20, ...rings.map(({ outerRadius }) => outerRadius)];
    const solids = [material, ...rings.map(() => STEEL)];
    const states = [[result.loaded, 1000], ...(rings.length ? [[result.assembled, 0]] : [])];
    for (const [{ mesh, pointData, cellData, bodies }, p] of states) {
      const pressures = pressuresOf(
        radii,
        solids,
        rings.map(({ interference }) => interference),
        p,
      );
      const exactAt = (b, r) => lame(radii.slice(b), pressures.slice(b), solids[b], r);
      const peaks = solids.map((_, b) => exactAt(b, radii[b]));
      let worst = 0;
      mesh.cells.forEach((node, i) => {
        const [b, r] = [cellData.body.values[i >> 2], mesh.points[2 * node]];
        const { radial, hoop } = exactAt(b, r);
        const scale = Math.max(Math.abs(peaks[b].hoop), Math.abs(peaks[b].radial));
        const errors = [radial, 0, hoop, 0].map((exact, k) => Math.abs(pointData.stress.values[6 * node + k] - exact));
        worst = Math.max(worst, Math.max(...errors) / scale);
      });
      expect(worst).toBeLessThan(0.01);
      bodies.forEach(({ effectiveStress, deflection, fitPressure }, b) => {
        const { radial, hoop, u } = peaks[b];
        expect(relativeError(effectiveStress.value, Math.sqrt(radial ** 2 - radial * hoop + hoop ** 2))).toBeLessThan(
          0.01,
        );
        expect(effectiveStress.at[0]).toBeCloseTo(radii[b], 9);
        const axial = (19 * solids[b].poissonsRatio * (radial + hoop)) / solids[b].youngsModulus;
        expect(relativeError(deflection.value, Math.hypot(u, axial))).toBeLessThan(0.01);
        for (const value of Object.values(fitPressure ?? {}))
          expect(relativeError(value, pressures[b])).toBeLessThan(0.01);
      });
    }
  });

  test("has the margin, the hoop tension and the collapse load of theory", () => {
    const spec = { material: { ...STEEL, yield: 1400 }, elements: 400 };
    const [elastic] = bored(spec, 300).loaded.bodies;
    expect(relativeError(elastic.margin.value, 2)).toBeLessThan(0.01);
    expect(relativeError(elastic.tension.value, 500)).toBeLessThan(0.01);
    expect(elastic.yieldedVolume).toBe(0);
    const [plastic] = bored(spec, 800).loaded.bodies;
    expect(plastic.margin.value).toBeCloseTo(1, 6);
    expect(plastic.yieldedVolume).toBeGreaterThan(0);
    // Between Tresca's Y·ln 2, 49 % of this pressure, and 2/√3 of that.
    expect(bored(spec, 2000).reason).toMatch(/die "insert" collapses by yielding.* (49|5[0-6]) % of its load/);
  });

  test("yields as it is assembled if the interference is too great", () => {
    const rings = [ring(45, 0.3, { material: { ...STEEL, yield: 800 } })];
    const { assembled } = bored({ rings, elements: 200 }, 10);
    expect(assembled.bodies[1].yieldedVolume).toBeGreaterThan(0);
    const { radial, hoop } = lame([20, 45], [1, 0], STEEL, 20);
    const { mean } = assembled.bodies[1].fitPressure;
    expect(mean).toBeGreaterThan(800 / Math.sqrt(radial ** 2 - radial * hoop + hoop ** 2));
    expect(mean).toBeLessThan(0.99 * pressuresOf([10, 20, 45], [STEEL, STEEL], [0.3], 0)[1]);
  });
});

test("a ring that lets go is named", () => {
  const spec = { ...base, rings: [ring(40, 0.001)], elements: 200 };
  const { warnings } = pressed(tube, spec, (x, y) => (x === 10 && y > 6 && y < 9 ? 1000 : 0));
  expect(warnings.join()).toMatch(/ring 1 of die "insert" lets go under the load/);
});

test("a conical seat lets the die slide along it", () => {
  const model = withDie("10 -10, 15 -10, 25 9, 10 9, 10 -10");
  const spec = { material: STEEL, supports: [slide({ x: [15, 25], y: [-10, 8] })], elements: 200 };
  const { mesh, pointData } = pressed(model, spec, (x, y) => (y === 9 ? 100 : 0)).loaded;
  const node = mesh.cells.find((n) => mesh.points[2 * n] === 15 && mesh.points[2 * n + 1] === -10);
  const [u, v] = pointData.displacement.values.subarray(2 * node);
  expect(v).toBeLessThan(-1e-3);
  expect(u / v).toBeCloseTo(10 / 19, 5);
});

test.each(["axisymmetric", "plane-strain"])("the tractions of an %s run add up to its load", (geometry) => {
  const profile = drawn("-25 10, 25 10, 25 30, -25 30, -25 10");
  const workpiece = { rectangle: { x: [0, 10], y: [0, 10] }, mesh: { divisions: [12, 12] } };
  const mirror = geometry === "axisymmetric" ? { y: 0 } : { x: 0, y: 0 };
  const model = modelOf(
    upsetting({ geometry, mirror, workpiece, stop: { stroke: 2 } }, { profile, friction: { shear: 0.3 } }),
  );
  const { last } = run(model);
  const spec = { material: STEEL, supports: [slide({ y: 30 })], elements: 300 };
  const under = (load) => dieStress(model, 0, spec, last.dieSurfaces[0], last.dieTravel[0], load);
  const { applied, scale } = under(last.loads[0]);
  // Sampling on this coarse workpiece is off by 1.2 % and 1.9 %, as measured.
  expect(relativeError(scale, 1)).toBeLessThan(0.025);
  expect(under({ fx: 0, fy: 2 * last.loads[0].fy })).toMatchObject({
    scale: 1,
    warnings: [expect.stringMatching(/add up to/)],
  });
  expect(relativeError(applied.fy, last.loads[0].fy)).toBeLessThan(1e-9);
  // Friction is all that acts along the radius, which tests its sign.
  if (geometry === "axisymmetric") expect(relativeError(applied.fx, last.loads[0].fx)).toBeLessThan(0.05);
});

describe("the check", () => {
  const faults = (spec, model = tube, index = 1) =>
    checkDieStress(model, index, { ...base, ...spec })
      .map(({ path, cause }) => `${path.join(".")}: ${cause}`)
      .join();

  test("refuses by name a die that nothing supports, as does the solver", () => {
    for (const supports of [[], [slide({ x: 20 })]])
      expect(faults({ supports })).toMatch(/^supports: nothing supports die "insert", which is free to move along y/);
    expect(faults({ supports: [slide({ x: [25, 40], y: -10 })], rings: [ring(40, 0.1)] })).toMatch(
      /nothing supports die "insert"/,
    );
    expect(faults({}, withDie("10 -10, 20 -10, 20 9, 10 9, 10 -10", { geometry: "plane-strain" }))).toMatch(/along x/);
    expect(bored({ supports: [] }, 100)).toEqual({
      status: "failed",
      reason: expect.stringMatching(/nothing supports die "insert"/),
    });
  });

  test("takes a mirror or a fixed face as a support", () => {
    const mirrored = withDie("10 -9, 20 -9, 20 9, 10 9, 10 -9", { mirror: { y: 0 } });
    expect(faults({ supports: [], rings: [ring(40, 0.1, { y: [-5, 5] })] }, mirrored)).toBe("");
    expect(faults({ supports: [{ where: { x: 20, y: [1, 1.1] }, kind: "fixed" }] })).toBe("");
  });

  test("names an open profile, an empty support and a ring that does not fit", () => {
    expect(faults({}, tube, 0)).toMatch(/^: die "top" is an open profile/);
    expect(faults({ supports: [slide({ y: -11 })] })).toMatch(
      /^supports.0.where: selects no free face of die "insert"/,
    );
    expect(faults({ rings: [ring(40, 0.1), ring(35, 0.1)] })).toMatch(/^rings.1.outerRadius: ring 2 of die "insert"/);
    expect(faults({ rings: [ring(40, 0.1, { y: [0, 12] })] })).toMatch(/^rings.0.y: .* from y = -10 to 9/);
    expect(faults({ rings: [ring(40, 0.1)] }, withDie("10 -10, 15 -10, 25 9, 10 9, 10 -10"))).toMatch(
      /no cylindrical face/,
    );
  });
});
