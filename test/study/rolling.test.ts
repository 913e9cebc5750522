import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { describeRun } from "../../src/cli/summary.js";
import { parseCase, run, verify } from "../../src/index.js";
import { sweepCsv } from "../../src/report/sweep/table.js";
import { readHills, readResult } from "../../src/results/read.js";
import { standOf } from "../../src/rolling/pass-of.js";
import { scratchFolder } from "../results/fixtures.js";
import { modelOf, relativeError, rollingCase, upsetting } from "../support.js";

const roll = (center, radius, surfaceSpeed, friction = { coulomb: 0.25 }) => ({
  circle: { center, radius },
  surfaceSpeed,
  friction,
});

async function solved(input, options = {}) {
  const out = options.out ?? scratchFolder();
  const summary = await run(parseCase(input), { out, ...options });
  return { out, summary, report: readFileSync(join(out, "report.html"), "utf8").replace(/<script>.*/s, "") };
}

describe("the pass of a model", () => {
  const whole = (dies) =>
    modelOf(rollingCase({ mirror: {}, workpiece: { rectangle: { x: [-40, -15], y: [-2.5, 2.5] } }, dies }));

  it("has the whole thicknesses of a mirrored strip, and friction no greater than k", () => {
    const { pass, notes } = standOf(modelOf(rollingCase({ dies: { roll: roll([0, 102], 100, 100, "sticking") } })));
    expect(pass).toMatchObject({ radius: 100, entry: 5, exit: 4, speed: 100 });
    expect([pass.flowStress(0, 0), pass.friction(300, 50, 0.5), notes]).toEqual([100, 50, []]);
  });

  it("takes the equivalent radius of unequal rolls, and says so", () => {
    const { pass, notes } = standOf(whole({ a: roll([0, 152], 150, 100), b: roll([0, -52], 50, -100) }));
    expect(pass).toMatchObject({ radius: expect.closeTo(75, 9), entry: 5, exit: 4 });
    expect(notes).toEqual([expect.stringContaining("75 mm")]);
  });

  it("is absent for rolls that oppose each other or clear the strip, and for upsetting", () => {
    expect(standOf(whole({ a: roll([0, 102], 100, 100), b: roll([0, -102], 100, 100) }))).toBeUndefined();
    expect(standOf(whole({ a: roll([0, 103], 100, 100), b: roll([0, -103], 100, -100) }))).toBeUndefined();
    expect(standOf(modelOf(upsetting()))).toBeUndefined();
  });
});

describe("an incremental pass beside slab theory", () => {
  it("agrees with Orowan for a thin strip, and is the same for two rolls that run it downwards", async () => {
    const { summary, report, out } = await solved(rollingCase({ depth: 7 }));
    const { result, finiteElement } = summary.slab;
    for (const key of ["force", "torque", "power", "contactLength"])
      expect(relativeError(finiteElement[key], result[key]), key).toBeLessThan(0.1);
    expect(Math.abs(finiteElement.neutralPoint.x - result.neutralPoint.x)).toBeLessThan(1);
    expect(Math.abs(finiteElement.forwardSlip - result.forwardSlip)).toBeLessThan(0.015);
    expect(readHills(out).map(({ name }) => name)).toEqual(["Finite elements", "Orowan"]);
    expect(report).toContain("Orowan: pressure");

    const turned = await solved(
      rollingCase({
        mirror: {},
        workpiece: { rectangle: { x: [-2.5, 2.5], y: [10.5, 45] }, mesh: { divisions: [4, 46] }, feed: [0, -80] },
        dies: { "<left>": roll([-102, 0], 100, -100), right: roll([102, 0], 100, 100) },
      }),
    );
    const other = turned.summary.slab.finiteElement;
    for (const key of ["force", "torque", "forwardSlip"])
      expect(relativeError(other[key], finiteElement[key]), key).toBeLessThan(0.03);
    expect(other.neutralPoint.x).toBeCloseTo(finiteElement.neutralPoint.x, 0);
    expect(turned.report).not.toContain("<left>");
  });

  it("says why a side is missing, and still completes", async () => {
    const dies = { roll: roll([0, 102], 100, 100, { coulomb: 0.01 }) };
    const { summary, report } = await solved(rollingCase({ dies, stop: { time: 0.005 } }));
    expect(summary).toMatchObject({ status: "completed", slab: { result: undefined, finiteElement: undefined } });
    expect(report).toContain("Slab theory has no answer");
    expect(report).toContain("no finite element figures");
  });
});

describe("a steady run", () => {
  const steady = (changes) => rollingCase({ analysis: "steady", depth: 7, ...changes });

  it("writes one frame, one row, its hill and a report without a history", async () => {
    const { out, summary, report } = await solved(steady({ flattening: true }));
    const { frames, history } = readResult(out);
    expect([frames.length, history[0].values.length, summary.stoppedBy]).toEqual([1, 1, "steady"]);
    expect(summary.volumeChange).toBe(summary.steady.flowChange);
    expect(summary.steady.rolls[0]).not.toHaveProperty("hill");
    expect(relativeError(summary.slab.finiteElement.force, summary.slab.result.force)).toBeLessThan(0.1);
    expect(readHills(out).map(({ name }) => name)).toEqual(["Finite elements", "Orowan"]);
    for (const text of [report, describeRun(summary, out)]) {
      expect(text).toMatch(/Neutral point.*Forward slip.*flattened radius/s);
      expect(text).not.toMatch(/0 steps|Stroke|NaN|undefined/);
    }
    const heading = sweepCsv({ varied: [], runs: [{ number: 1, status: "completed", reason: "", summary }] }).split(
      "\n",
    )[0];
    expect(heading).toMatch(/roll\.forwardSlip.*roll\.radius.*exit\.strain/);
    expect(heading).not.toMatch(/stroke|energy/);
  });

  it("is not solved again by resume, and its hill goes when another case takes the folder", async () => {
    const { out, summary, report } = await solved(steady());
    const written = statSync(join(out, "history.csv")).mtimeMs;
    const again = await solved(steady(), { out, resume: true });
    expect([again.summary, again.report]).toEqual([summary, report]);
    expect(statSync(join(out, "history.csv")).mtimeMs).toBe(written);
    await solved(upsetting({ stop: { stroke: 0 } }), { out, force: true });
    expect(existsSync(join(out, "friction-hill.csv"))).toBe(false);
  });

  it("verifies the product and the roll, with the power of the whole width", () => {
    const wanted = (of, value, tolerance) => ({ of, value, tolerance, source: "slab theory, roughly" });
    const { checks } = verify(
      parseCase(
        steady({
          expect: [
            wanted("exit.thickness", 4, 0.01),
            wanted("exit.temperature", 20, 0.01),
            wanted("roll.radius", 100, 1e-9),
            wanted("exit.thickness", 2, 0.01),
            ...["roll.power", "power"].map((of) => wanted(of, "0.1 kW", "1 W")),
            ...["roll.torque", "roll.forwardSlip", "exit.speed", "roll.neutralPoint"].map((of) => wanted(of, 0, 1)),
          ],
        }),
      ),
    );
    expect(checks.slice(0, 4).map(({ passed }) => passed)).toEqual([true, true, true, false]);
    expect(checks[4]).toMatchObject({ expected: 100, tolerance: 1 });
    const [ofRoll, power, torque, slip, speed, neutral] = checks.slice(4).map(({ actual }) => actual);
    // The roll turns at 1 rad/s, and it has a mirror image.
    expect(relativeError(ofRoll, -torque / 1000)).toBeLessThan(1e-3);
    expect(relativeError(power, 2 * ofRoll)).toBeLessThan(0.01);
    expect(slip).toBeCloseTo(speed / 100 - 1, 6);
    // The strip has the roll's speed there, so its thickness is the exit's times the speed ratio.
    expect(Math.abs(neutral + Math.sqrt(100 * 4 * slip))).toBeLessThan(0.7);
  });
});
