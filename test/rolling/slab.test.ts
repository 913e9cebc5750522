import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { coulombFriction, shearFriction } from "../../src/contact/friction.js";
import { RollingError } from "../../src/rolling/pass.js";
import { PassError, solveSlab } from "../../src/rolling/slab/index.js";
import { NAMES, STEEL, TWO_K, cold, error, hot, integral, pass } from "./slab-passes.js";

const hardening = (strain, rate) => 150 * (0.05 + strain) ** 0.2 * rate ** 0.1;
const tension = { front: 30, back: 20 };

describe("reference values", () => {
  // The references follow the method of Yanagimoto's "Rolling theory 2", whose force is ∫p dx alone.
  it("Orowan, hot, with sliding and sticking", () => {
    const { force, torque, hill, sticking, warnings } = solveSlab("orowan", hot());
    expect(error(force / TWO_K, 67.7)).toBeLessThan(0.01);
    expect(error(integral(hill, ({ pressure }) => pressure) / TWO_K, 67.7)).toBeLessThan(0.001);
    expect(error(torque / TWO_K, 1461)).toBeLessThan(0.001);
    expect(sticking).toBeGreaterThan(0);
    expect(sticking).toBeLessThan(1);
    expect(warnings).toEqual([]);
  });

  it("Orowan, cold", () => {
    expect(error(solveSlab("orowan", cold()).force / TWO_K, 8.09)).toBeLessThan(0.015);
  });

  it("Orowan with full sticking is near Sims", () => {
    expect(error(solveSlab("orowan", pass(250, 10, 7)).q, 1.578)).toBeLessThan(0.02);
  });

  it.each([
    [250, 10, 7],
    [400, 4, 2],
  ])("Sims's closed form, R = %d, %d to %d", (radius, entry, exit) => {
    const [r, root] = [1 - exit / entry, Math.sqrt(radius / exit)];
    const t = Math.sqrt(r / (1 - r));
    const neutral = Math.tan((Math.PI * Math.log(1 - r)) / (8 * root) + Math.atan(t) / 2) / root;
    const thickness = exit + radius * neutral ** 2;
    const q = ((Math.PI / 2) * Math.atan(t) - root * Math.log((thickness / exit) * Math.sqrt(1 - r))) / t - Math.PI / 4;
    const result = solveSlab("sims", pass(radius, entry, exit, 0.01));
    expect(result.q).toBeCloseTo(q, 6);
    expect(result.neutralThickness).toBeCloseTo(thickness, 6);
    expect(result.forwardSlip).toBeCloseTo(thickness / exit - 1, 6);
    expect(error(result.torque, TWO_K * radius ** 2 * (t / root / 2 - neutral))).toBeLessThan(1e-6);
  });

  it("Bland and Ford's closed form, with tensions and hardening", () => {
    const flowStress = (strain) => 100 + 80 * strain;
    const H = (angle) => 2 * Math.sqrt(100 / 1.5) * Math.atan(Math.sqrt(100 / 1.5) * angle);
    const twoK = (h) => (2 / Math.sqrt(3)) * flowStress((2 / Math.sqrt(3)) * Math.log(2 / h));
    for (const { x, pressure } of solveSlab("bland-ford", cold({ tension, flowStress })).hill) {
      const [angle, h] = [-x / 100, 1.5 + x ** 2 / 100];
      const entry = (h / 2) * (1 - tension.back / twoK(2)) * Math.exp(0.1 * (H(Math.sqrt(0.005)) - H(angle)));
      const exit = (h / 1.5) * (1 - tension.front / twoK(1.5)) * Math.exp(0.1 * H(angle));
      expect(error(pressure, twoK(h) * Math.min(entry, exit))).toBeLessThan(1e-6);
    }
  });

  it("Bland–Ford and Orowan close in on Kármán as the angle and the friction fall", () => {
    for (const name of ["bland-ford", "orowan"] as const) {
      const [coarse, fine] = [pass(100, 2, 1.5, 0.1), pass(400, 1, 0.9, 0.02)].map((one) =>
        error(solveSlab(name, one).force, solveSlab("karman", one).force),
      );
      expect(coarse).toBeLessThan(0.01);
      expect(fine).toBeLessThan(coarse / 5);
    }
  });
});

describe("balances", () => {
  const varied = { tension, flowStress: hardening, friction: (p, k, along) => (0.35 - 0.15 * along) * p };

  it.each(["orowan", "karman"] as const)("%s: the hill carries the force, the torque and the tensions", (name) => {
    const { hill, force, torque } = solveSlab(name, hot(varied), 400);
    const tan = (x) => Math.tan(Math.asin(-x / 400));
    const pull = 2 * integral(hill, ({ x, pressure, friction }) => friction - pressure * tan(x));
    const lift = integral(hill, ({ x, pressure, friction }) => pressure + friction * tan(x));
    const drag = integral(hill, ({ x, friction }) => friction * Math.hypot(1, tan(x)));
    expect(pull).toBeCloseTo(tension.back * 14.5 - tension.front * 9.5, 1);
    expect(error(lift, force)).toBeLessThan(1e-4);
    expect(error(400 * drag, torque)).toBeLessThan(1e-4);
  });

  it.each([undefined, STEEL])("the power goes into deformation, slip and the tensions (rolls: %o)", (flattening) => {
    const flowStress = (strain) => 400 + 300 * strain;
    const result = solveSlab("karman", cold({ tension, flowStress, flattening }), 400);
    const flux = 1000 * (1 + result.forwardSlip) * 1.5;
    const strain = (2 / Math.sqrt(3)) * Math.log(2 / 1.5);
    const slip = integral(result.hill, ({ x, friction }) => {
      const cos = Math.sqrt(1 - (x / result.radius) ** 2);
      return (friction * (1000 - flux / ((1.5 + 2 * result.radius * (1 - cos)) * cos))) / cos;
    });
    const spent = flux * (400 * strain + 150 * strain ** 2 + tension.back - tension.front) + 2 * slip;
    expect(error(2 * 1000 * result.power, spent)).toBeLessThan(1e-5);
  });

  it("the strain rate follows from the speed of the strip at the neutral point", () => {
    const { hill, forwardSlip } = solveSlab("karman", cold({ flowStress: (_, rate) => 100 + rate }));
    const cos = 1 - 0.5 / 200;
    const tan = Math.tan(Math.acos(cos));
    const rate = ((2 / Math.sqrt(3)) * 2 * 1000 * (1 + forwardSlip) * 1.5 * tan) / 2 ** 2;
    expect(error(hill[0].pressure * (1 + 0.1 * tan), (2 / Math.sqrt(3)) * (100 + rate))).toBeLessThan(1e-6);
  });

  it("friction runs from the entry to the exit, and stops at k", () => {
    const { hill } = solveSlab("orowan", hot({ friction: (p, k, along) => (0.2 + 0.2 * along) * p }));
    expect(hill[0].friction / hill[0].pressure).toBeCloseTo(0.2, 8);
    expect(hill.at(-1).friction / hill.at(-1).pressure).toBeCloseTo(-0.4, 8);
    expect(Math.max(...hill.map(({ friction }) => Math.abs(friction)))).toBeCloseTo(TWO_K / 2, 8);
  });
});

describe.each(NAMES)("%s", (name) => {
  it("converges at fourth order while the strip slides", () => {
    const [coarse, fine, exact] = [10, 20, 320].map((steps) => solveSlab(name, cold(), steps).force);
    expect(Math.log2(error(coarse, exact) / error(fine, exact))).toBeGreaterThan(3.5);
  });

  it("has enough steps by default, with sticking and a steep flow law", () => {
    const [usual, exact] = [undefined, 1000].map((steps) => solveSlab(name, hot({ flowStress: hardening }), steps));
    expect(error(usual.force, exact.force)).toBeLessThan(1e-4);
    expect(error(usual.torque, exact.torque)).toBeLessThan(1e-4);
  });

  it("either tension lowers the force; front tension lowers the torque and back tension raises it", () => {
    const free = solveSlab(name, cold());
    const front = solveSlab(name, cold({ tension: { front: 20, back: 0 } }));
    const back = solveSlab(name, cold({ tension: { front: 0, back: 10 } }));
    expect(Math.max(front.force, back.force)).toBeLessThan(0.98 * free.force);
    expect(front.torque).toBeLessThan(free.torque);
    expect(back.torque).toBeGreaterThan(free.torque);
    expect(front.forwardSlip).toBeGreaterThan(free.forwardSlip);
    expect(back.forwardSlip).toBeLessThan(free.forwardSlip);
  });

  it.each([1e-3, 1e3])("does not depend on the units (× %d)", (scale) => {
    const solve = (mm, MPa) =>
      solveSlab(
        name,
        pass(400 * mm, 14.5 * mm, 9.5 * mm, 0.3, {
          speed: 1000 * mm,
          flowStress: (strain, rate) => MPa * hardening(strain, rate),
          tension: { front: 10 * MPa, back: 5 * MPa },
          flattening: { ...STEEL, youngsModulus: 210_000 * MPa },
        }),
      );
    const [one, other] = [solve(1, 1), solve(scale, 7)];
    expect(error(other.force, 7 * scale * one.force)).toBeLessThan(1e-8);
    expect(error(other.torque, 7 * scale ** 2 * one.torque)).toBeLessThan(1e-8);
  });

  it("gives an ordered, finite hill or a reason, for any pass", () => {
    const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((i) => min + ((max - min) * i) / 1000);
    const passes = fc.tuple(between(0, 3.3), between(0.001, 0.8), between(0, 1), between(-50, 99), between(-50, 99));
    const check = ([size, reduction, amount, front, back], shear, flat) => {
      const friction = (shear ? shearFriction : coulombFriction)(amount);
      const changes = {
        friction,
        flowStress: hardening,
        tension: { front, back },
        flattening: flat ? STEEL : undefined,
      };
      let result;
      try {
        result = solveSlab(name, pass(10 ** size, 1, 1 - reduction, 0, changes));
      } catch (thrown) {
        if (thrown instanceof RollingError) return;
        throw thrown;
      }
      const { hill, force, torque } = result;
      expect(force).toBeGreaterThan(0);
      expect(Number.isFinite(torque + integral(hill, ({ pressure, friction }) => pressure + friction))).toBe(true);
      expect(hill.every(({ x }, i) => i === 0 || x >= hill[i - 1].x)).toBe(true);
    };
    fc.assert(fc.property(passes, fc.boolean(), fc.boolean(), check), { seed: 1, numRuns: 100 });
  });
});

describe("limits", () => {
  const grip = (mu) => solveSlab("orowan", hot({ friction: coulombFriction(mu) }));
  const tan = Math.tan(Math.acos(1 - 5 / 800));

  it("needs a push from a bite angle of atan μ, and skids at about twice that", () => {
    expect(grip(1.01 * tan).warnings).toEqual([]);
    expect(grip(0.99 * tan).warnings).toEqual([expect.stringContaining("no bite")]);
    expect(grip(0.52 * tan).forwardSlip).toBeGreaterThan(0);
    expect(() => grip(0.48 * tan)).toThrow(/no neutral point: the rolls skid.*more friction/);
    expect(() => grip(0)).toThrow("no neutral point");
  });

  it("names the tension that removes the neutral point", () => {
    const pulled = (front, back) => () => solveSlab("orowan", pass(100, 2, 1.9, 0.05, { tension: { front, back } }));
    expect(pulled(90, 0)).toThrow(/no neutral point: too much front tension.*less front tension/);
    expect(pulled(0, 90)).toThrow(/no neutral point: the rolls skid.*less back tension/);
  });

  it.each([
    ["orowan", pass(100, 50, 45, 0.4), "too low a force"],
    ["karman", hot(), "made for sliding"],
    ["sims", hot({ tension: { front: 95, back: 0 } }), "pressure is negative"],
    ["bland-ford", cold({ flowStress: hardening, tension }), "overrates a tension"],
    ["orowan", pass(100, 0.5, 0.4, 0.07, { flowStress: () => 900, flattening: STEEL }), "rough guide"],
  ] as const)("warns where %s is in doubt: %#", (name, one, text) => {
    expect(solveSlab(name, one).warnings).toContainEqual(expect.stringContaining(text));
  });

  it.each([
    [{ exit: 14.5 }, "must be less than the entry"],
    [{ radius: NaN }, "roll radius must be above 0"],
    [{ speed: 0 }, "roll speed must be above 0"],
    [{ tension: { front: 100, back: 0 } }, "front tension, 100 MPa, would yield"],
    [{ tension: { front: 0, back: -100 } }, "back tension, -100 MPa, would yield"],
    [{ flattening: { ...STEEL, poissonsRatio: 0.6 } }, "Poisson's ratio"],
  ])("refuses %o", (changes, text) => {
    expect(() => solveSlab("orowan", hot(changes))).toThrow(PassError);
    expect(() => solveSlab("orowan", hot(changes))).toThrow(text);
  });

  it("gives no answer for a draught beyond the radius, or without strength", () => {
    expect(() => solveSlab("orowan", hot({ radius: 2 }))).toThrow("no bite");
    expect(() => solveSlab("orowan", hot({ flowStress: () => NaN }))).toThrow("not a positive number");
  });
});
