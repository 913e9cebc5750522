import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { interpolate } from "../../scripts/bench/benchmark.js";
import { calculixVersion, runCalculix, type CalculixRun } from "../../scripts/bench/calculix.js";
import { upsettingDeck, type Upsetting } from "../../scripts/bench/upsetting-deck.js";
import { loadCase } from "../../src/case/load.js";
import { ROOT } from "../cli/tanzo.js";
import { relativeError, run } from "../support.js";

const BILLET: Upsetting = {
  radius: 10,
  halfHeight: 15,
  dieRadius: 30,
  divisions: [24, 36],
  yieldStress: 700,
  hardening: 300,
  stroke: 4.5,
  steps: 30,
};

describe("cases/upsetting-springback.yaml beside CalculiX", () => {
  const folder = mkdtempSync(join(tmpdir(), "tanzo-calculix-"));
  let theirs: CalculixRun;
  let pressed, released;

  afterAll(() => rmSync(folder, { recursive: true }));
  beforeAll(() => {
    calculixVersion();
    // The fully integrated CAX4 locks in plastic flow, so it is no reference. This has 12 × 18 elements on our nodes.
    theirs = runCalculix(upsettingDeck(BILLET, { element: "CAX8R", unload: true }), folder, 1);
    const { steps, last, outcome } = run(loadCase(join(ROOT, "cases", "upsetting-springback.yaml")).model);
    expect(outcome.status).toBe("completed");
    [pressed, released] = [steps.filter(({ stage }) => stage === 0), last];
  });

  it.each([10, 20, 30])("has the load at a reduction of %i per cent within 3 per cent", (reduction) => {
    const stroke = (BILLET.halfHeight * reduction) / 100;
    const [strokes, loads] = [pressed.map((step) => step.stroke), pressed.map((step) => step.loads[0].load)];
    const reference = interpolate(theirs.times, theirs.forces, stroke);
    expect(relativeError(interpolate(strokes, loads, stroke), reference)).toBeLessThan(0.03);
  });

  // The case tracks the points that the deck prints.
  it.each([
    { size: "height at the centre", point: "centre", printed: 0, axis: 1 },
    { size: "height at the rim", point: "rim", printed: 1, axis: 1 },
    { size: "radius of the bulge", point: "equator", printed: 2, axis: 0 },
  ])("has the springback of the $size within 10 per cent", ({ point, printed, axis }) => {
    expect(Math.abs(theirs.forces.at(-1)!)).toBeLessThan(1);
    const moves = theirs.displacements.map((nodes) => nodes[printed][axis]);
    const reference = moves.at(-1)! - interpolate(theirs.times, moves, BILLET.stroke);
    const place = ({ tracked }) => tracked.find(({ name }) => name === point).at[axis];
    expect(relativeError(place(released) - place(pressed.at(-1)), reference)).toBeLessThan(0.1);
  });
});
