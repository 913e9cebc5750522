import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseCase, run, verify } from "../../src/index.js";
import { resultColumns } from "../../src/report/sweep/table.js";
import { columnOf, readHistory } from "../../src/results/read.js";
import { UPSETTING, tanzo, writeCase } from "../cli/tanzo.js";
import { scratchFolder } from "../results/fixtures.js";

const box = (x0, x1, y0, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
  [x0, y0],
];
const STEEL = { youngsModulus: "200 GPa", yield: 1000 };
const STRESS = { supports: [{ where: { y: 20 } }], elements: 100 };
/** Far wider than the billet. */
const TOP = { profile: box(0, 30, 10, 20), velocity: [0, -1], material: STEEL, stress: STRESS };
const RING = { outerRadius: 60, interference: 0.12, material: STEEL };

const withTop = (changes = {}, stress = {}, rest = {}) => ({
  ...UPSETTING,
  dies: { top: { ...TOP, stress: { ...STRESS, ...stress }, ...changes } },
  ...rest,
});
const staged = (stages) => ({ ...UPSETTING, dies: undefined, stop: undefined, steps: undefined, stages });
/** Frictionless upsetting of the billet to this half-height. */
const loadAt = (height) => (100 * Math.PI * 1000) / height;

async function solved(source, options = {}) {
  const out = options.out ?? scratchFolder();
  const summary = await run(parseCase(source), { ...options, out });
  return { out, summary, dies: summary.dieStress, warnings: summary.warnings.join("\n") };
}

describe("a case", () => {
  it.each([
    [withTop({ material: undefined }), /dies\.top\.material\.youngsModulus: .*required for the stress in die "top"/],
    [withTop({}, { rings: [{ ...RING, material: { yield: 900 } }] }), /rings\[0\]\.material\.youngsModulus: .*ring 1/],
    [withTop({}, { supports: undefined }), /dies\.top\.stress\.supports: nothing supports die "top"/],
    [withTop({}, { supports: [{ where: { y: 21 } }] }), /supports\[0\]\.where: selects no free face/],
    [
      withTop({
        profile: [
          [0, 10],
          [30, 10],
        ],
      }),
      /^case: dies\.top\.stress: die "top" is an open profile[^\n]*$/,
    ],
    [withTop({}, { rings: [{ ...RING, outerRadius: "1 in" }] }), /rings\[0\]\.outerRadius: .*25\.4/],
    [withTop({}, { at: { stroke: 3 } }), /stress\.at\.stroke: 3 is outside the run/],
    [withTop({ material: { youngsModulus: 2e5, hardening: 10 } }), /material\.hardening: needs yield/],
    [withTop({ material: { youngsModulus: 2e5, yield: 1e9 } }), /material\.yield: .*not Pa/],
    [
      staged([
        { name: "a", dies: { top: { ...TOP, stress: undefined } }, stop: { stroke: 1 } },
        { name: "b", dies: { top: { ...TOP, stress: {} } }, stop: { stroke: 1 } },
      ]),
      /stages\[1\]\.dies\.top\.stress\.supports: nothing supports/,
    ],
  ])("is refused by name (%#)", (source, message) => {
    expect(() => parseCase(source)).toThrow(message);
  });

  it("takes a material for stress alone, with heat or without", () => {
    expect(parseCase(withTop({ material: "H13" })).warnings).toEqual([]);
    // The library has a modulus for 304, but nothing thermal.
    const die = { material: "304", temperature: 20, heatTransfer: 1000 };
    expect(
      parseCase(withTop(die, {}, { material: "low-carbon-steel", heat: { ambient: 20, convection: 10 } })).warnings,
    ).toEqual([]);
  });
});

describe("a run", () => {
  it("loads a die at its peak, or at a step that is no frame", async () => {
    const [peak] = (await solved(withTop())).dies;
    expect(peak.at).toMatchObject({ step: 10, stage: 1 });
    expect(peak.applied.load / loadAt(8)).toBeCloseTo(1, 2);
    for (const at of [{ step: 3 }, { stroke: "0.061 cm" }, { time: 0.55 }]) {
      const [die] = (await solved(withTop({}, { at }, { output: { frames: 2 } }))).dies;
      expect(die.at.step).toBe(3);
      expect(die.applied.load / loadAt(9.4)).toBeCloseTo(1, 2);
    }
  });

  it("finds the peak of a container that carries no net load", async () => {
    const wall = { profile: box(10, 30, -15, 15), material: STEEL, stress: { elements: 100 } };
    const punch = {
      profile: [
        [0, 10],
        [7, 10, 1],
        [7, 30],
      ],
      velocity: [0, -1],
    };
    const workpiece = { ...UPSETTING.workpiece, mesh: { elements: 100 } };
    const source = {
      ...UPSETTING,
      workpiece,
      material: "low-carbon-steel",
      dies: { punch, wall },
      stop: { stroke: 0.5 },
    };
    const { dies, summary } = await solved(source);
    expect(summary.peakLoads[1].load).toBe(0);
    // The metal hardens from next to nothing.
    expect(dies[0].at.stroke).toBeGreaterThan(0.25);
    expect(dies[0].loaded[0].hoopStress.value).toBeGreaterThan(100);
  });

  it("follows a die that is positioned and kept, and tells apart two of one name", async () => {
    const high = { ...TOP, profile: box(0, 30, 50, 60), stress: { ...STRESS, supports: [{ where: { y: 60 } }] } };
    const machine = { type: "hydraulic", die: "top", loadLimit: 1e6, speed: 1, direction: [0, -1] };
    // The edge of the contact is known only to half a cell.
    const workpiece = { ...UPSETTING.workpiece, mesh: { divisions: [24, 2] } };
    const { dies } = await solved({
      ...staged([
        { name: "a", dies: { top: TOP }, stop: { stroke: 1 }, steps: 3 },
        { name: "b", dies: { top: high }, stop: { stroke: 0.5 }, steps: 3 },
        { name: "c", dies: "keep", machine, stop: { stroke: 0.5 }, steps: 3 },
      ]),
      workpiece,
    });
    expect(dies.map(({ name, at }) => [name, at.stage])).toEqual([
      ["a.top", 1],
      ["b.top", 3],
    ]);
    expect(dies[0].applied.load / loadAt(9)).toBeCloseTo(1, 2);
    expect(dies[1].applied.load / loadAt(8)).toBeCloseTo(1, 2);
    const [direct] = (await solved(withTop({}, {}, { workpiece }))).dies;
    expect(dies[1].loaded[0].deflection.value / direct.loaded[0].deflection.value).toBeCloseTo(1, 1);
    expect(dies[1].loaded[0].deflection.at[1]).toBeCloseTo(50, 9);
  });

  it("loads the die of a steady flow with the force that the ram gives it", async () => {
    const profile = [
      [-45, 10],
      [0, 10],
      [8.66, 5],
      [10, 5],
      [12, 7],
      [12, 30],
      [-45, 30],
      [-45, 10],
    ];
    const stress = { supports: [{ where: { x: 12 } }, { where: { y: 30 } }], elements: 200 };
    const { dies, summary } = await solved({
      analysis: "steady",
      geometry: "plane-strain",
      mirror: { y: 0 },
      workpiece: { rectangle: { x: [-40, 0], y: [0, 10] }, mesh: { elements: 400 } },
      material: UPSETTING.material,
      dies: {
        ram: {
          profile: [
            [-40, 0],
            [-40, 12],
          ],
          velocity: [1, 0],
        },
        die: { profile, material: STEEL, stress },
      },
    });
    expect(Math.abs((2 * dies[0].applied.fx) / summary.peakLoads[0].load - 1)).toBeLessThan(0.05);
  });

  it("resumes to the same bytes when the wanted step lies before the interruption", async () => {
    const source = withTop({}, { at: { step: 2 }, rings: [RING] });
    const whole = await solved(source);
    const stop = new AbortController();
    const first = await solved(source, { signal: stop.signal, onStep: ({ step }) => step === 5 && stop.abort() });
    expect([first.summary.status, first.dies]).toEqual(["interrupted", undefined]);
    const seen = [];
    const { out } = await solved(source, { out: first.out, resume: true, onStep: ({ step }) => seen.push(step) });
    expect(seen[0]).toBe(6);
    for (const file of ["summary.json", "die-stress/top-loaded.vtu", "die-stress/top-assembled.vtu"])
      expect(readFileSync(join(out, file)).equals(readFileSync(join(whole.out, file)))).toBe(true);
  });

  it("solves what a failed run reached, and fails the rest", async () => {
    const { dies, summary, warnings, out } = await solved(
      staged([
        { name: "a", dies: { top: TOP }, stop: { stroke: 1 }, steps: 3 },
        { name: "b", trim: { x: [50, 60] }, dies: { next: TOP }, stop: { stroke: 1 } },
      ]),
    );
    expect([summary.status, ...dies.map(({ status }) => status)]).toEqual(["failed", "completed", "failed"]);
    expect(dies[0].at.step).toBe(columnOf(readHistory(out), "step").at(-1));
    expect(warnings).toMatch(/its peak before the run failed/);
    const missed = await solved(withTop({}, { at: { step: 11 } }));
    expect(missed.dies[0]).toMatchObject({ status: "failed", reason: expect.stringMatching(/only from 0 to 10/) });
  });

  it("never passes a die that collapses", async () => {
    const expectations = [{ of: "dieStress.top.effective", value: 10, tolerance: 1000, source: "anything" }];
    const source = withTop({ material: { ...STEEL, yield: 10 } }, {}, { expect: expectations });
    const { dies, warnings, out, summary } = await solved(source);
    expect(dies[0]).toMatchObject({ status: "failed", reason: expect.stringMatching(/collapses/) });
    expect(warnings).toMatch(/"top" FAILED/);
    expect(readFileSync(join(out, "report.html"), "utf8")).toMatch(/headline bad">The stress analysis of top failed/);
    expect(verify(parseCase(source))).toMatchObject({ passed: false, checks: [{ problem: dies[0].reason }] });
    const columns = resultColumns([{ status: "completed", summary }]).filter(({ name }) =>
      name.startsWith("dieStress"),
    );
    expect(columns).toMatchObject([{ name: "dieStress.top.failed", cells: [1] }]);
  });

  it("warns of a sliding support that pulls, and of no other", async () => {
    const hung = (kind) => solved(withTop({}, { supports: [{ where: { x: [25, 30], y: 10 }, kind }] }));
    const { warnings } = await hung("slide");
    expect(warnings).toContain(`Support 1 of die "top" pulls on it with ${(loadAt(8) / 1000).toFixed(1)} kN`);
    expect((await hung("fixed")).warnings).not.toMatch(/pulls/);
    expect((await solved(withTop())).warnings).toBe("");
  });

  it("gives Lamé's fit pressure to expectations and sweeps", async () => {
    // A solid disc in a ring of the same steel: p = E·(δ/2b)·(1 − b²/c²)/2.
    const [of, value] = ["dieStress.top.ring1.assembled.fitPressure", (2e5 * 0.002 * 0.75) / 2];
    const source = withTop({}, { rings: [RING] }, { expect: [{ of, value, tolerance: "1 %", source: "Lamé" }] });
    expect(verify(parseCase(source)).passed).toBe(true);
    const { summary } = await solved(source);
    const column = resultColumns([{ status: "completed", summary }]).find(({ name }) => name === of);
    expect(column.cells[0] / value).toBeCloseTo(1, 2);
  });

  it("names files safely, and clears only its own", async () => {
    const low = { ...TOP, profile: box(0, 30, 30, 40), stress: { ...STRESS, supports: [{ where: { y: 40 } }] } };
    const source = { ...UPSETTING, dies: { "../<b>top": TOP, "?b?TOP": low } };
    const { out } = await solved(source, { format: "vtp" });
    expect(readdirSync(join(out, "die-stress")).sort()).toEqual(["_b_TOP-2-loaded.vtp", "_b_top-loaded.vtp"]);
    expect(readFileSync(join(out, "report.html"), "utf8")).not.toContain("<b>top");
    writeFileSync(join(out, "die-stress/notes.txt"), "");
    await solved(UPSETTING, { out });
    expect(readdirSync(join(out, "die-stress"))).toEqual(["notes.txt"]);

    const foreign = scratchFolder();
    mkdirSync(join(foreign, "die-stress"));
    writeFileSync(join(foreign, "die-stress/top-loaded.vtu"), "");
    await expect(solved(withTop(), { out: foreign })).rejects.toThrow(/not part of a Tanzo result/);
  });
});

it("is checked, run and drawn from the command line", () => {
  const folder = scratchFolder();
  writeCase(folder, "a.yaml", withTop({}, { rings: [RING] }, { material: "low-carbon-steel", release: true }));
  expect(tanzo(folder, "check", "a.yaml").stdout).toMatch(/a release from the dies\n.*Die stress +top in 1 ring/);
  writeCase(folder, "a.yaml", withTop({}, { rings: [RING] }));
  expect(tanzo(folder, "run", "a.yaml", "--out", "out").stdout).toMatch(/Stress in top at step 10[^]*fit pressure 150/);
  const plot = (...args) => tanzo(folder, "plot", "out", "--out", "a.svg", ...args);
  expect(plot("--die", "pot")).toMatchObject({ status: 2, stderr: expect.stringMatching(/choose from top/) });
  expect(existsSync(join(folder, "a.svg"))).toBe(false);
  expect(plot("--die", "top", "--assembled", "--field", "stress.hoop").status).toBe(0);
  expect(readFileSync(join(folder, "a.svg"), "utf8")).toMatch(/Hoop stress \(MPa\)/);
});
