import { describe, expect, test } from "vitest";
import { nodeCount } from "../../src/mesh/mesh.js";
import { cellCentres } from "../../src/mesh/moments.js";
import { cellVolumes } from "../../src/mesh/section.js";
import { advance } from "../../src/process/advance.js";
import { stressFields } from "../../src/process/elasticity.js";
import { solveInstant, solveStep, solverFor } from "../../src/process/increment.js";
import { standing } from "../../src/process/rest.js";
import { initialState, volumeOf } from "../../src/process/state.js";
import { modelOf, relativeError, run, upsetting } from "../support.js";
import { widenedCylinder } from "./thick-cylinder.js";

const [E, NU, Y] = [200e3, 0.3, 300];
const K = E / (3 * (1 - 2 * NU));
const steel = (changes = {}) => ({
  flow: { law: "constant", stress: Y },
  youngsModulus: E,
  poissonsRatio: NU,
  ...changes,
});
const ELASTIC_PLASTIC = { formulation: "elastic-plastic" };
const HARD = { flow: { law: "swift", K: 700, e0: 0.02, n: 0.25 } };
// With FIGURES=1 the tests print the errors that docs/elasticity.md tabulates.
const report = (...figures) => process.env.FIGURES && console.log(...figures);

function finished(input) {
  const result = run(input);
  expect(result.outcome.status, result.outcome.reason).toBe("completed");
  return {
    ...result,
    loaded: result.steps.findLast(({ stage }) => stage === 0),
    release: result.outcome.stages.at(-1).release,
  };
}
const component = ({ cellData }, k) => cellData.stress.values.filter((_, i) => i % 6 === k);
const worst = (values, exact) => values.reduce((most, value, i) => Math.max(most, Math.abs(value - exact(i))), 0);

describe("Nagaki's block, 50 by 100 mm in plane strain", () => {
  /** Prandtl–Reuss with σx = 0, by many small steps of the rate equations. Returns σy and σz. */
  function prandtlReuss(strain) {
    let [y, z] = [0, 0];
    const [count, step] = [20_000, strain / 20_000];
    for (let i = 0; i < count; i++) {
      const [sy, sz] = [(2 * y - z) / 3, (2 * z - y) / 3];
      // E·dε = dσy − ν·dσz + λ·sy, 0 = dσz − ν·dσy + λ·sz, and on the yield surface sy·dσy + sz·dσz = 0.
      const yields = y * y - y * z + z * z >= Y * Y;
      const flow = yields ? (E * step * (sy + NU * sz)) / (sy * sy + 2 * NU * sy * sz + sz * sz) : 0;
      const [a, b] = [E * step - flow * sy, -flow * sz];
      [y, z] = [y + (a + NU * b) / (1 - NU * NU), z + (b + NU * a) / (1 - NU * NU)];
    }
    return [y, z];
  }

  test.each([
    ["elastic", 0.001],
    ["partly plastic", 0.002],
    ["fully plastic", 0.02],
  ])("%s, and after unloading", (state, strain) => {
    const { loaded, last } = finished({
      geometry: "plane-strain",
      mirror: { x: 0, y: 0 },
      workpiece: { rectangle: { x: [0, 25], y: [0, 50] }, mesh: { divisions: [2, 2] } },
      material: steel(),
      boundaries: { top: { where: { y: 50 }, velocity: [null, -5] } },
      stop: { stroke: 50 * strain },
      release: true,
      solver: ELASTIC_PLASTIC,
    });
    const [y, z] = prandtlReuss(Math.log(1 - strain));
    const errors = [worst(component(loaded, 1), () => y) / -y, worst(component(loaded, 2), () => z) / -z];
    const residual = worst(component(last, 2), () => z - NU * y) / Math.max(NU * y - z, 0.01 * Y);
    report("block", state, y, z, z - NU * y, errors, residual);
    expect(Math.max(...errors, residual)).toBeLessThan(0.02);
  });
});

describe("Nagaki's thick cylinder, with radii of 50 and 100 mm in plane strain", () => {
  // Hill's closed form is exact for an incompressible metal; a compressible one departs from it only through σz.
  const [a, b, k] = [50, 100, Y / Math.sqrt(3)];
  const pressureAt = (c) => k * (2 * Math.log(Math.max(c, a) / a) + (c / Math.max(c, a)) ** 2 - (c / b) ** 2);
  const exact = (c, r) => {
    const radial = r < c ? -k * (2 * Math.log(c / r) + 1 - (c / b) ** 2) : k * c * c * (1 / b ** 2 - 1 / r ** 2);
    return [radial, radial + 2 * k * Math.min((c / r) ** 2, 1)];
  };
  const lame = (p, r) => [-1, 1].map((sign) => (p * a * a * (1 + (sign * b * b) / (r * r))) / (b * b - a * a));

  function pressed(bore, stop, poissonsRatio) {
    const { loaded, last } = finished({
      geometry: "axisymmetric",
      workpiece: { rectangle: { x: [a, b], y: [0, 2] }, mesh: { divisions: [25, 1] } },
      material: steel({ poissonsRatio }),
      solver: ELASTIC_PLASTIC,
      stages: [bore, { pressure: 0 }].map((load, i) => ({
        name: `stage${i}`,
        boundaries: {
          ...(i === 0 && { bore: { where: { x: a }, ...load } }),
          lower: { where: { y: 0 }, velocity: [null, 0] },
          upper: { where: { y: 2 }, velocity: [null, 0] },
        },
        stop: i === 0 ? stop : { time: 1 },
      })),
    });
    const radii = cellCentres(loaded.mesh).filter((_, i) => i % 2 === 0);
    return { loaded, last, radii, pressure: Math.abs(loaded.loads[0].fx) / (2 * Math.PI * a * 2) };
  }
  const misfit = (step, radii, of) =>
    Math.max(...[0, 1].map((j) => worst(component(step, 2 * j), (i) => of(radii[i])[j])));

  test.each([
    ["elastic", 40],
    ["partly plastic", 75],
    ["fully plastic", 100],
  ])("%s, and after unloading", (state, c) => {
    const nu = 0.4999;
    const { loaded, last, radii, pressure } = pressed(
      { velocity: [1, null] },
      { stroke: (k * c * c * (1 + nu)) / E / a },
      nu,
    );
    const p = pressureAt(c);
    const errors = [
      relativeError(pressure, p),
      misfit(loaded, radii, (r) => exact(c, r)) / p,
      misfit(last, radii, (r) => exact(c, r).map((value, j) => value - lame(p, r)[j])) / p,
    ];
    report("cylinder", state, p, pressure, errors);
    expect(Math.max(...errors)).toBeLessThan(0.02);
  });

  test.each([
    ["elastic", 0.04],
    ["partly plastic", 0.12],
    ["fully plastic", 0.3],
  ])("%s with ν = 0.3, against the radial equation integrated", (state, travel) => {
    const { pressure: p, stressAt } = widenedCylinder({ a, b, E, nu: NU, Y }, travel);
    const loads = [
      [{ velocity: [1, null] }, { stroke: travel }],
      ...(travel < 0.2 ? [[{ pressure: p }, { time: 1 }]] : []),
    ];
    for (const [bore, stop] of loads) {
      const { loaded, last, radii, pressure } = pressed(bore, stop, NU);
      const errors = [
        relativeError(pressure, p),
        misfit(loaded, radii, stressAt) / p,
        misfit(last, radii, (r) => lame(p, r).map((value, j) => stressAt(r)[j] - value)) / p,
      ];
      report("cylinder, 0.3", state, p, errors);
      expect(Math.max(...errors)).toBeLessThan(0.02);
    }
  });

  test("a pressure above 2k·ln(b/a) fails the run", () => {
    expect(() => pressed({ pressure: 1.05 * pressureAt(b) }, { time: 1 }, NU)).toThrow(/does not converge|inside out/);
  });
});

describe("rigid rotation", () => {
  const swung = (integration) => ({
    geometry: "plane-strain",
    workpiece: { rectangle: { x: [0, 10], y: [0, 4] }, mesh: { divisions: [5, 4] } },
    material: steel(),
    boundaries: {
      pin: { where: { x: 0, y: 0 }, velocity: [0, 0] },
      tip: { where: { x: 10, y: 0 }, velocity: [null, 1] },
    },
    stop: { stroke: 9 },
    steps: 20,
    solver: { ...ELASTIC_PLASTIC, integration },
  });

  test.each(["selective", "stabilized"])("by 64° makes no stress with %s cells", (integration) => {
    const { steps, last } = finished(swung(integration));
    const greatest = Math.max(...steps.flatMap(({ cellData }) => Array.from(cellData.stress.values, Math.abs)));
    report("rotation", greatest, last.mesh.points[10]);
    expect(last.mesh.points[10]).toBeCloseTo(Math.sqrt(100 - 81), 2);
    expect(greatest).toBeLessThan(1e-4 * Y);
  });

  test("turns a residual stress with the part", () => {
    const model = modelOf(swung("selective"));
    let state = initialState(model);
    // An out-of-plane pull is balanced as it is. Bending in layers is too, but for the ends, which relax in the first step.
    const values = Float64Array.from({ length: 60 }, (_, i) => (i % 3 ? 0 : [80, -80, -80, 80][Math.floor(i / 15)]));
    state = { ...state, held: { ...state.held, deviator: { points: 1, values } } };
    const solver = solverFor(model, state);
    const history = [];
    for (let increment = standing(model, state, solver, 1); history.length < 10; history.push(state)) {
      increment = solveStep(model, state, solver, increment, 0.9, 1);
      state = advance(model, state, increment);
    }
    const alongBar = ({ mesh: { points }, held }) => {
      const angle = Math.atan2(points[11], points[10]);
      const [c, s, { stress }] = [Math.cos(angle), Math.sin(angle), stressFields(held)];
      return held.mean.map((_, i) => c * c * stress[6 * i] + s * s * stress[6 * i + 1] + 2 * s * c * stress[6 * i + 3]);
    };
    const [first, last] = [history[0], state].map(alongBar);
    expect(Math.max(...first)).toBeGreaterThan(30);
    expect(worst(last, (i) => first[i])).toBeLessThan(0.1);
  });
});

describe("a forged part", () => {
  const forging = (changes = {}) =>
    upsetting(
      {
        workpiece: { rectangle: { x: [0, 10], y: [0, 10] }, mesh: { divisions: [10, 10] } },
        material: steel(HARD),
        ...changes,
      },
      { friction: { shear: 0.4 } },
    );

  test.each([
    ["a fixed mesh", {}],
    ["remeshing", { remesh: { every: 8 } }],
    ["stabilised cells", { solver: { ...ELASTIC_PLASTIC, integration: "stabilized" } }],
    ["a rigid-plastic stage", { solver: {} }],
  ])("after %s, its residual stress has no resultant", (_, changes) => {
    const { last, release, outcome } = finished(forging({ solver: ELASTIC_PLASTIC, release: true, ...changes }));
    const volumes = cellVolumes(last.mesh, { geometry: "axisymmetric" });
    const mean = (values) => values.reduce((sum, value, cell) => sum + value * volumes[cell], 0) / last.volume;
    // Virtual work with u = (0, y) and u = (r, 0): a body with nothing on it has ∫σy = 0 and ∫(σr + σθ) = 0.
    const hoop = component(last, 2);
    const sums = [mean(component(last, 1)), mean(component(last, 0).map((value, cell) => value + hoop[cell]))];
    report("balance", sums, release.residualStress.effective.value);
    expect(release.residualStress.effective.value).toBeGreaterThan(100);
    expect(Math.max(...sums.map(Math.abs))).toBeLessThan(1e-4 * release.residualStress.effective.value);
    expect(outcome.warnings.some((warning) => /approximate/.test(warning))).toBe(
      changes.solver?.formulation === undefined && "solver" in changes,
    );
  });

  test("springs back alike from each formulation, and through remeshing", () => {
    const [own, ...others] = [
      { solver: ELASTIC_PLASTIC },
      { solver: ELASTIC_PLASTIC, remesh: { every: 8 } },
      { solver: { formulation: "volume-elastic" } },
      {},
    ].map((changes) => finished(forging({ release: true, ...changes })).release);
    for (const other of others)
      expect(
        relativeError(other.released.width - other.loaded.width, own.released.width - own.loaded.width),
      ).toBeLessThan(0.1);
  });

  test.each(["elastic-plastic", "volume-elastic"])(
    "with a very high modulus, %s gives the rigid-plastic load",
    (formulation) => {
      const rigid = finished(forging()).steps;
      const { steps } = finished(
        forging({ material: steel({ ...HARD, youngsModulus: 1e9 }), solver: { formulation } }),
      );
      const errors = steps
        .filter(({ stroke }) => stroke > 0.3)
        .map(({ stroke, loads }) => {
          const k = Math.min(Math.floor(stroke / rigid[1].stroke), rigid.length - 2);
          const [from, to] = [rigid[k].loads[0].load, rigid[k + 1].loads[0].load];
          return relativeError(loads[0].load, from + (to - from) * (stroke / rigid[1].stroke - k));
        });
      report("stiff", formulation, Math.max(...errors));
      expect(Math.max(...errors)).toBeLessThan(0.005);
    },
  );

  test("volume-elastic wins back the volume that one loose step has lost, and penalty does not", () => {
    const errorAfter = (formulation, steps) => {
      const model = modelOf(upsetting({ material: steel(), solver: { formulation } }));
      let state = initialState(model);
      const [volume, solver] = [volumeOf(state), solverFor(model, state)];
      let increment = solveInstant(model, state, solver, 1);
      for (let step = 0; step < steps; step++) {
        increment = solveStep(model, state, solver, increment, 0.2, 1);
        // The third step stops with its radial flow a third short.
        const velocity = increment.flow.velocity.map((v, i) => (step === 2 && i % 2 === 0 ? (2 * v) / 3 : v));
        state = advance(model, state, { ...increment, flow: { ...increment.flow, velocity } });
      }
      return volumeOf(state) / volume - 1 + (formulation === "penalty" ? 0 : Y / 3 / K);
    };
    const errors = ["penalty", "volume-elastic"].map((formulation) =>
      [3, 4, 8].map((steps) => errorAfter(formulation, steps)),
    );
    report("loose", errors);
    const [penalty, elastic] = errors;
    expect(Math.max(...penalty, elastic[0])).toBeLessThan(-0.005);
    expect(Math.max(Math.abs(elastic[1]), Math.abs(elastic[2]))).toBeLessThan(1e-4);
  });
});

describe("thermal strain", () => {
  const hot = steel({ expansion: 12e-6, density: 7800, specificHeat: 500, conductivity: 40, emissivity: 0 });
  const bar = (stages, changes = {}) => ({
    geometry: "axisymmetric",
    mirror: { y: 0 },
    workpiece: { rectangle: { x: [0, 10], y: [0, 60] }, mesh: { divisions: [10, 12] }, temperature: 620 },
    material: hot,
    heat: { ambient: 20, convection: 0 },
    solver: ELASTIC_PLASTIC,
    stages,
    ...changes,
  });

  test("an even part shrinks by α·ΔT, with no stress", () => {
    const { release, outcome } = finished(
      bar([
        { name: "wait", stop: { time: 1 } },
        { name: "out", release: { coolTo: 20 } },
      ]),
    );
    expect(release.final.height / 120).toBeCloseTo(Math.exp(-600 * 12e-6), 6);
    expect(release.final.width / 20).toBeCloseTo(Math.exp(-600 * 12e-6), 6);
    expect(release.residualStress.effective.value).toBeLessThan(1e-3);
    expect(outcome.warnings).toEqual([]);
  });

  test.each(["volume-elastic", "elastic-plastic"])(
    "%s: a cooling bar has the volume of its temperature",
    (formulation) => {
      const { steps, last } = finished(
        bar([{ name: "air", stop: { time: 100 }, heat: { convection: 100 } }], { solver: { formulation } }),
      );
      const mean = last.pointData.temperature.values.reduce((sum, value) => sum + value) / nodeCount(last.mesh);
      expect(mean).toBeLessThan(450);
      expect(relativeError(Math.log(last.volume / steps[0].volume), 36e-6 * (mean - 620))).toBeLessThan(0.01);
    },
  );

  test("a long bar that cools has Timoshenko's axial stress, Eα·(T̄ − T)/(1 − ν)", () => {
    const { last } = finished(bar([{ name: "air", stop: { time: 5 }, heat: { convection: 300 } }]));
    const nodal = last.pointData.temperature.values;
    const rings = Array.from({ length: 10 }, (_, i) => (nodal[i] + nodal[i + 1]) / 2);
    const mean = rings.reduce((sum, value, i) => sum + (value * (2 * i + 1)) / 100, 0);
    const exact = rings.map((value) => (E * 12e-6 * (mean - value)) / (1 - NU));
    const error = worst(component(last, 1).subarray(0, 10), (i) => exact[i]) / exact[9];
    report("thermal", exact[9], error);
    expect(error).toBeLessThan(0.02);
  });

  test("a quench leaves the skin in compression and the core in tension", () => {
    const quench = { name: "water", release: { coolTo: 20 }, stop: { time: 20 }, heat: { convection: 10_000 } };
    const axial = component(finished(bar([{ name: "wait", stop: { time: 1 } }, quench])).last, 1);
    expect(axial[9]).toBeLessThan(-0.3 * Y);
    expect(axial[0]).toBeGreaterThan(0.1 * Y);
  });
});
