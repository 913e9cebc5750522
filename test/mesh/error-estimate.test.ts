import { expect, test } from "vitest";
import { errorSources } from "../../src/mesh/error-estimate.js";
import { distortedGrid } from "../support.js";
import { atCentres, gradedMesh, mapped, UNIT } from "./sample-meshes.js";

const band = (x, y) => 0.2 + 3 * Math.exp(-300 * (x - y) ** 2);
const uniform = () => 0.7;
const sourcesOf = (mesh, rate, strain) => errorSources(mesh, atCentres(mesh, rate), atCentres(mesh, strain));
const finest = (sources) => Math.min(...sources.map(({ size }) => size));

test("uniform, gentle and vanishing fields ask for nothing", () => {
  for (const field of [uniform, () => 0, (x) => 1 + x / 2])
    expect(sourcesOf(gradedMesh(20, 1), field, field)).toEqual([]);
});

test("a shear band is refined, crest included, and nothing else", () => {
  const sources = sourcesOf(distortedGrid(UNIT, 40, 1), band, uniform);
  expect(sources.filter(({ x, y }) => Math.abs(x - y) < 0.01).length).toBeGreaterThan(30);
  expect(Math.max(...sources.map(({ x, y }) => Math.abs(x - y)))).toBeLessThan(0.15);
  expect(finest(sources)).toBeLessThan(0.6);
});

test("a finer mesh asks for nearly the same, so refinement does not run away", () => {
  const [coarse, fine] = [50, 100].map((n) => finest(sourcesOf(distortedGrid(UNIT, n, n), band, uniform)));
  expect(fine / coarse).toBeGreaterThan(0.85);
  expect(fine / coarse).toBeLessThan(1.1);
});

test("the strain counts for less than the strain rate", () => {
  const mesh = distortedGrid(UNIT, 40, 1);
  const mirrored = (x, y) => band(1 - x, y);
  const sources = sourcesOf(mesh, band, mirrored).filter(({ x }) => x < 0.25);
  const [ofRate, ofStrain] = [sources.filter(({ y }) => y < 0.5), sources.filter(({ y }) => y > 0.5)].map(finest);
  expect(ofStrain).toBeLessThan(0.9);
  expect(ofStrain).toBeGreaterThan(1.2 * ofRate);
});

test("the units of length and time do not matter", () => {
  const mesh = distortedGrid(UNIT, 20, 1);
  const [rate, strain] = [band, uniform].map((field) => atCentres(mesh, field));
  const plain = errorSources(mesh, rate, strain);
  const scaled = errorSources(
    mapped(mesh, (x, y) => [1e3 * x, 1e3 * y]),
    rate.map((value) => value / 1e5),
    strain,
  );
  expect(scaled.map(({ size }) => size)).toEqual(plain.map(({ size }) => expect.closeTo(size, 9)));
});
