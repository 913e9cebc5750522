import { describe, expect, test } from "vitest";
import { frictionless } from "../../src/contact/friction.js";
import { gridMesh } from "../../src/mesh/grid.js";
import { cellCount, cellSizes, nodeCount } from "../../src/mesh/mesh.js";
import { Transfer } from "../../src/mesh/transfer.js";
import { carryHeat, cellTemperatures, conduct, dieBodies, heatContent } from "../../src/process/heat/index.js";
import { heatForStage, initialHeat } from "../../src/process/heat/index.js";
import { sum } from "../../src/process/state.js";
import { distortedGrid, relativeError } from "../support.js";
import { content, metal, nodal, STEEL } from "./bodies.js";

const BOX = { min: [0, 0], max: [10, 10] };
const TOOL = metal({ specificHeat: 460, conductivity: 20 });
const sectionOf = (mesh) => ({ geometry: "plane-strain", thickness: new Float64Array(cellCount(mesh)).fill(1) });
const profile = (...flat) => ({
  kind: "profile",
  closed: true,
  points: Array.from({ length: flat.length / 2 }, (_, i) => flat.slice(2 * i, 2 * i + 2)),
});

/** A block at 1000 °C under a die, in air that takes no heat. */
function blockUnder(heat, { shape = profile(-10, 10, 10, 10, 10, 20, -10, 20), thermal = metal() } = {}) {
  return {
    geometry: "plane-strain",
    depth: 1,
    mirror: { x: 0, y: 0 },
    mesh: gridMesh(BOX, 5, 40),
    temperature: 1000,
    material: { thermal },
    heat: { ambient: 20, convection: 0, fraction: 0.9 },
    dies: [{ shape, velocity: [0, 0], surfaceSpeed: 0, friction: frictionless, heat }],
    stop: { time: 1 },
    meshing: { target: { elements: 200 } },
  };
}

function pressed(model, seconds, steps, changes = {}, heat = initialHeat(model)) {
  const { mesh } = model;
  const contacts = [0, 1, 2, 3, 4, 5].map((i) => {
    const area = i % 5 ? 2 : 1;
    const still = { obstacle: 0, nx: 0, ny: -1, share: 1, active: true, frictionForce: 0, slip: 0 };
    return { ...still, node: 240 + i, area, nodeArea: 2, ...changes };
  });
  const step = { mesh, section: sectionOf(mesh), seconds: seconds / steps, cellWork: new Float64Array(200), contacts };
  for (let k = 0; k < steps; k++) heat = conduct(model, heat, { ...step, slipTime: 1, dieTravel: [[0, 0]] });
  return heat;
}

/** The heat that the workpiece and the die have gained. */
function gains(model, heat) {
  const held = (state) => [
    heatContent(model, state, model.mesh, sectionOf(model.mesh)),
    ...state.dies.flatMap((die) =>
      die ? content({ ...die, section: sectionOf(die.mesh), material: model.dies[0].heat.material }) : [],
    ),
  ];
  const before = held(initialHeat(model));
  return held(heat).map((value, i) => value - before[i]);
}

/** exp(x²)·erfc(x), by Simpson's rule on (2/√π)·∫exp(−s² − 2xs) ds. */
function erfcx(x) {
  let total = 1;
  for (let k = 1; k < 4000; k++) total += (k % 2 ? 4 : 2) * Math.exp(-((k / 800) ** 2) - (2 * x * k) / 800);
  return (2 * total) / (2400 * Math.sqrt(Math.PI));
}

const [OF_METAL, OF_TOOL] = [Math.sqrt(30 * 7850 * 600), Math.sqrt(20 * 7850 * 460)];

describe("contact", () => {
  test.each([5e3, 5e4, 1e9])("of two half-spaces through %f W/m²·K follows the exact solution", (transfer) => {
    const heat = pressed(blockUnder({ temperature: 200, transfer, material: TOOL }), 0.8, 20);
    const common = (1000 * OF_METAL + 200 * OF_TOOL) / (OF_METAL + OF_TOOL);
    const left = transfer > 1e6 ? 0 : erfcx(transfer * (1 / OF_METAL + 1 / OF_TOOL) * Math.sqrt(0.8));
    const { mesh, temperature } = heat.dies[0];
    const face = temperature.filter((_, i) => mesh.points[2 * i + 1] === 10);
    for (const value of heat.temperature.slice(240))
      expect(Math.abs(value - common - (1000 - common) * left)).toBeLessThan(3);
    expect(face.length).toBeGreaterThan(20);
    for (const value of face) expect(Math.abs(value - common - (200 - common) * left)).toBeLessThan(5);
  });

  test("with a die of fixed temperature follows the exact solution, for its share of the step", () => {
    const heat = pressed(blockUnder({ temperature: 200, transfer: 2e4 }), 0.8, 20, { share: 0.5 });
    expect(Math.abs(heat.temperature[243] - 200 - 800 * erfcx((1e4 / OF_METAL) * Math.sqrt(0.8)))).toBeLessThan(1);
  });

  test.each([1e-4, 1, 1e5])("gives the die what the metal loses, without overshoot, in steps of %f s", (seconds) => {
    for (const transfer of [1e3, 1e9]) {
      const thermal = { ...STEEL, emissivity: () => 0 };
      const model = blockUnder({ temperature: 200, transfer, material: TOOL }, { thermal });
      const heat = pressed(model, 2 * seconds, 2);
      const [ofMetal, ofDie] = gains(model, heat);
      expect(relativeError(-ofMetal, ofDie)).toBeLessThan(1e-6);
      expect(relativeError(heat.balance.lost, ofDie)).toBeLessThan(1e-6);
      const all = [...heat.temperature, ...heat.dies[0].temperature];
      expect(Math.max(...all)).toBeLessThanOrEqual(1000);
      expect(Math.min(...all)).toBeGreaterThanOrEqual(200);
      if (seconds === 1e5) expect(Math.max(...all) - Math.min(...all)).toBeLessThan(1);
    }
  });

  test("shields the metal from the air, as the mirrors do", () => {
    const model = { ...blockUnder(undefined), heat: { ambient: 20, convection: 100, fraction: 0.9 } };
    const side = 10 * 0.1 * 980 * 0.01;
    expect(relativeError(pressed(model, 0.01, 1).balance.lost, side)).toBeLessThan(0.001);
    expect(relativeError(pressed(model, 0.01, 1, { active: false }).balance.lost, 2 * side)).toBeLessThan(0.001);
  });

  test("shares the heat of friction by effusivity, or else in halves", () => {
    const rubbing = { frictionForce: -50, slip: 2 };
    const model = blockUnder({ temperature: 200, transfer: 0, material: TOOL });
    const [ofMetal, ofDie] = gains(model, pressed(model, 0.1, 1, rubbing));
    expect(ofMetal).toBeCloseTo((600 * OF_METAL) / (OF_METAL + OF_TOOL), 4);
    expect(ofMetal + ofDie).toBeCloseTo(600, 4);
    const { balance } = pressed(blockUnder(undefined), 0.1, 1, rubbing);
    expect(balance.generated).toBeCloseTo(600, 4);
    expect(balance.lost).toBeCloseTo(300, 4);
  });
});

describe("a die's field", () => {
  const heat = { temperature: 200, transfer: 1e4, material: TOOL };

  test("is cut at the mirrors, into pieces if need be", () => {
    const shape = profile(-5, 10, 10, 10, 10, 14, -2, 14, -2, 16, 10, 16, 10, 20, -5, 20);
    const { mesh } = initialHeat(blockUnder(heat, { shape })).dies[0];
    expect(sum(cellSizes(mesh))).toBeCloseTo(80, 6);
    expect(cellCount(mesh)).toBeLessThan(600);
  });

  test("goes with the die into the next stage", () => {
    const before = pressed(blockUnder(heat), 1, 2);
    const next = blockUnder(heat, { shape: profile(-10, 7, 10, 7, 10, 17, -10, 17) });
    expect(dieBodies(heatForStage(next, before, [0]), [[0, 0]])).toEqual(dieBodies(before, [[0, -3]]));
    expect(Math.max(...heatForStage(next, before, [undefined]).dies[0].temperature)).toBe(200);
  });

  test("goes on from a copy of its state to the same bits", () => {
    const model = blockUnder(heat, { thermal: STEEL });
    const half = pressed(model, 1, 2);
    expect(pressed(withFreshMesh(model), 1, 2, {}, structuredClone(half))).toEqual(pressed(model, 2, 4));
  });
});

function withFreshMesh(model) {
  return { ...model, mesh: structuredClone(model.mesh) };
}

test("the lead of the cell temperatures follows the last step, but never past the die", () => {
  const model = blockUnder({ temperature: 200, transfer: 1e4 });
  const heat = pressed(model, 0.5, 10);
  const [now, ahead] = [0, 0.05].map((lead) => cellTemperatures(heat, model.mesh, lead)[199]);
  const real = cellTemperatures(pressed(model, 0.55, 11), model.mesh, 0)[199];
  expect(Math.abs(ahead - real)).toBeLessThan(0.15 * (now - real));
  expect(Math.min(...cellTemperatures(pressed(model, 100, 1), model.mesh, 1e3))).toBeGreaterThanOrEqual(200);
});

test("a new mesh keeps the heat when the specific heat varies", () => {
  const model = blockUnder(undefined, { thermal: STEEL });
  const [from, to] = [model.mesh, distortedGrid(BOX, 9, 1)];
  const heat = { ...initialHeat(model), temperature: nodal(from, (_, y) => 900 - 500 * Math.exp(y - 10)) };
  const carried = carryHeat(model, heat, from, to, new Transfer(from, to, false), true);
  expect(carried.temperature).toHaveLength(nodeCount(to));
  const [before, now] = [
    heatContent(model, heat, from, sectionOf(from)),
    heatContent(model, carried, to, sectionOf(to)),
  ];
  expect(relativeError(now, before)).toBeLessThan(1e-10);
});
