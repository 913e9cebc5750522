import { describe, expect, test } from "vitest";
import { gridMesh } from "../../src/mesh/grid.js";
import { spreadToNodes } from "../../src/thermal/network.js";
import { distortedGrid, relativeError } from "../support.js";
import { after, bodyOn, content, DIFFUSIVITY, metal, nodal, order, rmsError, STEEL } from "./bodies.js";

const SQUARE = { min: [0, 0], max: [20, 20] };
const WAVE = Math.PI / 20;
const outer = (x, y) => x > 0 && y > 0;

describe("convergence", () => {
  const mode = (time) => (x, y) =>
    500 + 300 * Math.cos(WAVE * x) * Math.cos(WAVE * y) * Math.exp(-2 * DIFFUSIVITY * WAVE ** 2 * time);
  const errorOf = (mesh, steps) => rmsError(after(bodyOn(mesh, mode(0)), 3, steps).temperature, nodal(mesh, mode(3)));

  test("is of second order in space on distorted meshes", () => {
    expect(order([8, 16, 32].map((n) => errorOf(distortedGrid(SQUARE, n, 5), 2 * n)))).toBeGreaterThan(1.8);
  });

  test("is of second order in time", () => {
    // With lumped capacity the cosine is an exact mode of an even strip, so only the error in time is left.
    const mesh = gridMesh(SQUARE, 10, 1);
    const decay = Math.exp(-3 * DIFFUSIVITY * Math.sin(WAVE) ** 2);
    const wave = (height) => (x) => 500 + height * Math.cos(WAVE * x);
    const errors = [8, 16, 32].map((steps) =>
      rmsError(after(bodyOn(mesh, wave(300)), 3, steps).temperature, nodal(mesh, wave(300 * decay))),
    );
    expect(order(errors)).toBeGreaterThan(1.9);
  });

  test("is of second order about an axis", () => {
    // J₀ by its series. Its slope first vanishes at 3.8317.
    const bessel = (x) =>
      Array.from({ length: 20 }, (_, k) => 20 - k).reduce((s, k) => 1 - (s * x * x) / (4 * k * k), 1);
    const wave = 3.8317059702 / 20;
    const exact = (time) => (r) => 500 + 300 * bessel(wave * r) * Math.exp(-DIFFUSIVITY * wave ** 2 * time);
    const errors = [10, 20, 40].map((n) => {
      const body = bodyOn(gridMesh(SQUARE, n, 1), exact(0), { geometry: "axisymmetric" });
      return rmsError(after(body, 3, 8 * n).temperature, nodal(body.mesh, exact(3)));
    });
    expect(order(errors)).toBeGreaterThan(1.8);
  });

  test("is of second order when the properties vary", () => {
    // With k and c both in proportion to 1 + T/500, the potential T + T²/1000 obeys the linear equation.
    const material = metal({ conductivity: (t) => 30 * (1 + t / 500), specificHeat: (t) => 600 * (1 + t / 500) });
    const exact = (time) => (x, y) => Math.sqrt(250000 + 1000 * mode(time)(x, y)) - 500;
    const errors = [8, 16, 32].map((n) => {
      const body = bodyOn(gridMesh(SQUARE, n, n), exact(0), { material });
      return rmsError(after(body, 3, 2 * n).temperature, nodal(body.mesh, exact(3)));
    });
    expect(order(errors)).toBeGreaterThan(1.8);
  });
});

describe("cooling", () => {
  test("of a finite cylinder follows the series solution", () => {
    const body = bodyOn(gridMesh(SQUARE, 20, 20), 1200, { geometry: "axisymmetric", open: outer });
    const { temperature } = after(body, 30, 40, 1000);
    expect(relativeError(temperature[0], 681.2)).toBeLessThan(0.001);
    expect(relativeError(temperature.at(-1), 381.2)).toBeLessThan(0.001);
  });

  test("of a sheet by radiation from its faces converges to the lumped solution", () => {
    // ρc·(thickness/2)·dT/dt = −εσ(T⁴ − T∞⁴), integrated for the time.
    const air = 293.15;
    const integral = (t) => (Math.log((t + air) / (t - air)) + 2 * Math.atan(t / air)) / (4 * air ** 3);
    const seconds = ((7850 * 600 * 0.5e-3) / (0.8 * 5.670374419e-8)) * (integral(973.15) - integral(1473.15));
    const body = bodyOn(gridMesh(SQUARE, 2, 2), 1200, {
      geometry: "plane-stress",
      material: metal({ emissivity: 0.8 }),
    });
    const errors = [40, 80, 160].map((steps) => Math.abs(after(body, seconds, steps).temperature[4] - 700));
    expect(errors[0]).toBeLessThan(0.3);
    expect(order(errors)).toBeGreaterThan(1.7);
  });
});

describe.each([
  ["constant", metal()],
  ["varying", STEEL],
])("with %s properties, on long and distorted cells,", (_, material) => {
  const mesh = distortedGrid({ min: [0, 0], max: [60, 10] }, 12, 3);

  test.each([1e-6, 1e-3, 0.03, 1, 30, 1e3, 1e6])("a chill of %f s makes no overshoot", (seconds) => {
    let body = bodyOn(mesh, 1200, { geometry: "axisymmetric", material, open: (x, y) => y === 10 && x < 30 });
    for (let step = 0; step < 4; step++) {
      const before = content(body);
      body = after(body, seconds, 1, 1e5);
      expect(Math.max(...body.temperature)).toBeLessThanOrEqual(1200);
      expect(Math.min(...body.temperature)).toBeGreaterThanOrEqual(20);
      expect(content(body)).toBeLessThanOrEqual(before * (1 + 1e-9));
    }
    expect(Math.min(...body.temperature)).toBeLessThan(1199.99);
    if (seconds === 1e6) expect(Math.max(...body.temperature)).toBeLessThan(20.01);
  });

  test("a chill makes no peak beside it, though the body is hotter elsewhere", () => {
    const body = bodyOn(mesh, (x) => (x > 50 ? 1300 : x > 35 ? 900 : 1000), {
      material,
      open: (x, y) => y === 10 && x < 15,
    });
    const near = after(body, 0.05, 1, 1e5).temperature.filter((_, i) => mesh.points[2 * i] < 30);
    expect(Math.max(...near)).toBeLessThan(1000 + 1e-9);
  });

  test.each([0.01, 1, 1e4])("an insulated body keeps its heat and its sources over %f s", (seconds) => {
    const body = bodyOn(mesh, (x, y) => (x + 3 * y > 40 ? 900 : 600), { material });
    const work = Float64Array.from({ length: 144 }, (_, cell) => (cell % 7 ? 0 : 1000));
    const end = after({ ...body, source: spreadToNodes(mesh, body.section, work) }, seconds, 3);
    expect(relativeError(content(end) - content(body), 3 * 21 * 1000)).toBeLessThan(1e-8);
  });
});

test("an even source takes a body through a peak of specific heat as the integral says", () => {
  const body = bodyOn(gridMesh(SQUARE, 1, 1), 500, { material: STEEL });
  const perKilogram = 470 * 500 + 0.075 * (1000 ** 2 - 500 ** 2) + 900 * 30 * Math.sqrt(Math.PI);
  const source = new Float64Array(4).fill(100 * 7850e-6 * perKilogram);
  for (const value of after({ ...body, source }, 1, 1).temperature) expect(value).toBeCloseTo(1000, 4);
});
