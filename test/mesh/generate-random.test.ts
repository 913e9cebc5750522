import fc from "fast-check";
import { expect, it } from "vitest";
import { generateMesh } from "../../src/mesh/generate/index.js";
import { cellCount } from "../../src/mesh/mesh.js";
import { areaError, faultsOf } from "./generate-checks.js";
import { FAMILIES, randomOutline } from "./generate-outlines.js";

const STRAIGHT_SIDED = ["star", "notches"];
const seeds = fc.noBias(fc.noShrink(fc.nat()));

it.each(Object.keys(FAMILIES))("meshes random outlines validly, to the count and the area: %s", (family) => {
  const property = fc.property(seeds, fc.integer({ min: 600, max: 1500 }), (seed, elements) => {
    const loops = randomOutline(family, seed);
    const mesh = generateMesh(loops, { target: { elements } });
    expect(faultsOf(mesh, loops)).toEqual([]);
    expect(Math.abs(cellCount(mesh) / elements - 1)).toBeLessThan(0.2);
    expect(areaError(mesh, loops)).toBeLessThan(STRAIGHT_SIDED.includes(family) ? 1e-10 : 1.5e-3);
  });
  fc.assert(property, { seed: 1, numRuns: 8 });
});

it("meshes random outlines validly when asked for far too few cells", () => {
  const families = fc.constantFrom(...Object.keys(FAMILIES));
  const property = fc.property(families, seeds, fc.integer({ min: 1, max: 100 }), (family, seed, elements) => {
    const loops = randomOutline(family, seed);
    expect(faultsOf(generateMesh(loops, { target: { elements } }), loops)).toEqual([]);
  });
  fc.assert(property, { seed: 2, numRuns: 30 });
});

it("meets a count that a thin ring jumps over as it loses a row of cells", () => {
  const mesh = generateMesh(randomOutline("pieces", 2350), { target: { elements: 834 } });
  expect(Math.abs(cellCount(mesh) / 834 - 1)).toBeLessThan(0.1);
});
