import { describe, expect, it } from "vitest";
import { dividedBeam, influence } from "../../src/rolling/profile/beam.js";
import { approach, indentation } from "../../src/rolling/profile/indentation.js";
import { sliceBarrel } from "../../src/rolling/profile/slices.js";

const [E, NU] = [210_000, 0.3];
const ROLL = { diameter: 500, neckDiameter: 500, span: 2000, crown: 0, youngsModulus: E, poissonsRatio: NU };
const SOFTNESS = (1 - NU ** 2) / (Math.PI * E);
const EI = (d) => (E * Math.PI * d ** 4) / 64;
const kGA = (d) => ((6 * (1 + NU)) / (7 + 6 * NU)) * (E / (2 * (1 + NU))) * ((Math.PI * d ** 2) / 4);

describe("roll deflection matches beam theory", () => {
  it("under a force in the middle: FL³/48EI + FL/4κGA", () => {
    const exact = 2000 ** 3 / (48 * EI(500)) + 2000 / (4 * kGA(500));
    expect(influence(ROLL, 2000, 0, 0) / 2 / exact).toBeCloseTo(1, 12);
  });

  it("under an even load, all along the roll and to second order", () => {
    const L = 2000;
    const exact = (x) => (x * (L ** 3 - 2 * L * x * x + x ** 3)) / (24 * EI(500)) + (x * (L - x)) / (2 * kGA(500));
    const [coarse, fine] = [16, 32].map((count) => {
      const slices = sliceBarrel(L, L, count);
      const found = dividedBeam(ROLL, L, slices)(slices.map(() => 1));
      return Math.max(...found.map((y, i) => Math.abs(y - exact(L / 2 - slices[i].centre)))) / exact(L / 2);
    });
    expect(fine).toBeLessThan(5e-4);
    expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
  });

  it.each([
    [100, 450],
    [450, 100],
  ])("with necks, at %d under forces at ±%d, as the curvature integrates", (z, s) => {
    // From the level middle outwards: y″ = −M/EI, with the shear strain added to the slope.
    const [dx, rise] = [0.5, [0]];
    for (let x = dx / 2, slope = 0; x < 1000; x += dx) {
      const d = x < 700 ? 500 : 300;
      const turn = (dx * (1000 - Math.max(x, s))) / EI(d);
      rise.push(rise.at(-1) + dx * (slope + turn / 2 + (x > s ? 1 / kGA(d) : 0)));
      slope += turn;
    }
    expect(influence({ ...ROLL, neckDiameter: 300 }, 1400, z, s) / (rise.at(-1) - rise[z / dx])).toBeCloseTo(1, 5);
  });
});

describe("flattening", () => {
  it("of a deep body under a square is Love's, at the corner", () => {
    // w = p·(1 − ν²)/πE · 2a·ln(1 + √2) at the corner of a square of side a. A slice and its image make two of them.
    const found = indentation({ ...ROLL, diameter: 1e12 }, 10, { from: 0, to: 10 }, 0);
    expect(found / (2 * (SOFTNESS / 10) * 20 * Math.log(1 + Math.SQRT2))).toBeCloseTo(1, 8);
  });

  it("under a long load is the half-space's line contact, and half of that at its end", () => {
    // Johnson, Contact Mechanics, §5.6: q·(1 − ν²)/πE · (2·ln(2d/b) − ν/(1 − ν)) down to a depth d, under Hertz's
    // pressure. An even pressure has the same mean of ln|x| as Hertz's if b = 2·arc/√e.
    const exact = SOFTNESS * (2 * Math.log((2 * 250) / ((2 * 12) / Math.sqrt(Math.E))) - NU / (1 - NU));
    const along = (z) => sliceBarrel(1e5, 1e5, 20).reduce((sum, slice) => sum + indentation(ROLL, 12, slice, z), 0);
    expect(along(0) / exact).toBeCloseTo(1, 4);
    expect(along(5e4) / exact).toBeCloseTo(0.5, 4);
  });

  it("between two rolls has the spring constant that is usual in mills", () => {
    // Yanagimoto, Rolling theory 2, §4.3: about 3.1e-4 mm for each kgf/mm, over a wide range.
    for (const load of [5000, 10_000]) {
      const compliance = (9.80665 * approach(ROLL, { ...ROLL, diameter: 1400 }, load)) / load;
      expect(Math.abs(compliance / 3.1e-4 - 1)).toBeLessThan(0.1);
    }
  });
});
