import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { parseMill } from "../../src/case/mill.js";
import { RollingError } from "../../src/rolling/pass.js";
import { measure, profileWarnings } from "../../src/rolling/profile/measure.js";
import { solveNewton } from "../../src/rolling/profile/newton.js";
import { integral, valueAt } from "../../src/rolling/profile/slices.js";
import { solveProfile } from "../../src/rolling/profile/solve.js";
import { solveSlab } from "../../src/rolling/slab/index.js";

const [COLD, HOT] = ["four-high-cold", "two-high-hot"].map((name) =>
  parse(readFileSync(new URL(`../../mills/${name}.yaml`, import.meta.url), "utf8")),
);

/** A shipped mill with changes such as { "mill.workRoll.crown": 0 }. */
function roll(changes = {}, base = COLD) {
  const data = structuredClone({ ...base, model: { ...base.model, slices: 16 } });
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split(".");
    keys.slice(0, -1).reduce((part, key) => part[key], data)[keys.at(-1)] = value;
  }
  const { stand, gauges } = parseMill(data, "mill");
  const profile = solveProfile(stand);
  const total = (values) => 2 * integral(profile.slices, values);
  return { stand, ...profile, ...measure(stand, profile, gauges), total, said: profileWarnings(profile).join("\n") };
}

const THIN = {
  "mill.workRoll.diameter": 350,
  "mill.workRoll.neckDiameter": 220,
  "mill.workRoll.crown": 0,
  "mill.bendingForce": 0,
  workpiece: { width: 900, thickness: 0.25, strain: 1 },
  "pass.exit": 0.18,
  "pass.friction.coulomb": 0.03,
};
const cold = roll();

describe("forces balance", () => {
  it("on the work roll, between the strip, the backup roll and the two chocks", () => {
    expect(cold.total(cold.slits.map(({ force }) => force)) / cold.force).toBeCloseTo(1, 10);
    expect(cold.total(cold.above) / (cold.force + 2 * 300e3)).toBeCloseTo(1, 8);
  });

  it("in the body of the strip, with the slab theory's own iteration for flattened rolls", () => {
    const { stand, slits } = cold;
    for (const slit of slits.slice(0, 8)) {
      const { force } = solveSlab("orowan", { ...stand, ...slit, radius: 250, flattening: stand.mill.work });
      expect(force / slit.force).toBeCloseTo(1, 3);
    }
  });

  it("along the strip: each tension integrates to its mean", () => {
    const mean = (end, side) =>
      cold.total(cold.slits.map((slit) => slit.tension[end] * slit[side])) /
      cold.total(cold.slits.map((slit) => slit[side]));
    expect(mean("front", "exit")).toBeCloseTo(120, 4);
    expect(mean("back", "entry")).toBeCloseTo(60, 4);
    expect(cold.flatness).toBeGreaterThan(10);
  });
});

describe("crown", () => {
  it.each([0, 1])("falls as the bending force rises, with a feedback of %d", (feedback) => {
    const crowns = [-200e3, 0, 300e3, 600e3].map(
      (force) => roll({ "mill.bendingForce": force, "model.feedback": feedback }).crown,
    );
    for (let i = 1; i < crowns.length; i++) expect(crowns[i]).toBeLessThan(crowns[i - 1] - 2e-4);
  });

  it.each([
    ["mill.workRoll.crown", 0.08],
    ["mill.backupRoll.crown", 0.1],
    ["workpiece.crown", 0.02],
  ])("falls if %s becomes %d", (key, value) => {
    expect(roll({ [key]: value }).crown).toBeLessThan(cold.crown - 2e-4);
  });

  it("grows with a thinner backup roll", () => {
    expect(roll({ "mill.backupRoll.diameter": 1000 }).crown).toBeGreaterThan(cold.crown + 2e-4);
  });

  it("changes far less under tension feedback, which turns the change into unflatness", () => {
    const [free, freeBent, bent] = [
      [0, 300e3],
      [0, 0],
      [1, 0],
    ].map(([feedback, force]) => roll({ "model.feedback": feedback, "mill.bendingForce": force }));
    expect(bent.crown - cold.crown).toBeLessThan((freeBent.crown - free.crown) / 5);
    expect(free.flatness).toBe(0);
    expect(bent.flatness).toBeGreaterThan(cold.flatness + 5);
  });

  it("gives the tension E·Δε in the body of the strip", () => {
    const [middle, quarter] = [cold.slits[0], cold.slits[7]];
    const strain = Math.log(middle.exit / middle.entry) - Math.log(quarter.exit / quarter.entry);
    expect((middle.tension.front - quarter.tension.front) / strain / 210_000).toBeCloseTo(1, 6);
  });

  it("converges with the number of slices", () => {
    const [coarse, middle, fine] = [16, 32, 64].map((slices) => roll({ "model.slices": slices }));
    for (const key of ["force", "crown", "edgeDrop"])
      expect(Math.abs(fine[key] - middle[key]), key).toBeLessThan(Math.abs(middle[key] - coarse[key]) / 2);
    expect(middle.gap).toBeCloseTo(fine.gap, 4);
    for (const key of ["crown", "edgeDrop", "flatness"])
      expect(Math.abs(middle[key] / fine[key] - 1), key).toBeLessThan(0.03);
  });
});

describe("the mill", () => {
  it("bends a two-high roll as a beam under the force that was found", () => {
    const { bent, slices, force } = roll({ "mill.workRoll.neckDiameter": 650, "model.feedback": 0 }, HOT);
    // An even load over b in the middle of a span L, which the strip's nearly is.
    const [L, b, E, D] = [1400, 600, 210_000, 650];
    const bending = (force * (8 * L ** 3 - 4 * L * b * b + b ** 3)) / (6 * E * Math.PI * D ** 4);
    const shear = (force * (2 * L - b)) / (8 * (7.8 / 8.8) * (E / 2.6) * ((Math.PI * D * D) / 4));
    expect(valueAt(slices, bent.work, 0) / (bending + shear)).toBeCloseTo(1, 2);
  });

  it("stretches its housings by the force over their stiffness", () => {
    expect(roll({ "mill.housing": undefined }).gap - cold.gap).toBeCloseTo(cold.force / 10e6, 7);
  });

  it.each([{}, THIN])("gives the thickness back from the gap that it reported", (changes) => {
    const first = roll(changes);
    const again = roll({ ...changes, "pass.exit": undefined, "pass.gap": first.gap });
    for (const key of ["exit", "force", "crown"]) expect(again[key] / first[key]).toBeCloseTo(1, 4);
  });

  it("lets rolls part near their ends, and never pull", () => {
    const { above, bent, total, force, said } = roll({
      "mill.backupRoll.crown": 1.2,
      "mill.bendingForce": 0,
      "workpiece.width": 700,
    });
    expect(above.at(-1)).toBe(0);
    above.forEach((load, i) => expect(load > 0 ? bent.overlap[i] : -bent.overlap[i]).toBeGreaterThan(0));
    expect(total(above) / force).toBeCloseTo(1, 8);
    expect(said).toMatch(/part from the backup rolls at [\d.]+ to 700 mm/);
    expect(cold.said).toBe("");
  });

  it("rolls thin strip in a few iterations, and carries the force of work rolls that touch beyond it", () => {
    const { iterations, slits, total, above, force, said } = roll(THIN);
    expect(iterations).toBeLessThan(12);
    expect(total(slits.map((slit) => slit.force))).toBeLessThan(0.99 * force);
    expect(total(above) / force).toBeCloseTo(1, 8);
    expect(said).toMatch(/work rolls touch beyond the strip, at [\d.]+ to 700 mm/);
  });

  it("keeps the tension in a soft strip below its flow stress, and says so", () => {
    const { stand, slits, said } = roll({
      material: { flow: { law: "power", K: 600, n: 0.22 } },
      "pass.tension": {},
      "mill.bendingForce": 0,
    });
    expect(Math.max(...slits.map(({ tension }) => Math.abs(tension.back)))).toBeLessThan(stand.flowStress(0, 1));
    expect(said).toContain("nears the flow stress");
  });
});

it("never takes equations without a root as solved", () => {
  expect(() => solveNewton(([x]) => [x * x + 1], [3])).toThrow(RollingError);
  expect(() => solveNewton(() => [NaN], [3])).toThrow("does not converge");
});
