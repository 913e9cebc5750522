import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { gridMesh } from "../../src/mesh/grid.js";
import { bodiesGrid } from "../../src/results/grids.js";
import { Measurements } from "../../src/study/measure.js";
import { record } from "../../src/study/record.js";
import { MADE_UP_MODEL, historyLines, madeUpStep, scratchFolder, seriesIn } from "../results/fixtures.js";

const field = (...values) => ({ components: 1, values: Float64Array.from(values) });
const mesh = gridMesh({ min: [0, 0], max: [4, 1] }, 2, 1);
const body = (temperature) => ({ mesh, pointData: { temperature: field(...Array(6).fill(temperature)) } });
const surface = (index) => ({
  points: Float64Array.of(0, 9, 5, 9, 8, 9),
  pointData: { wearIndex: field(0, index, 1), wear: field(0, index / 1000, 0.001) },
});

const MODEL = {
  ...MADE_UP_MODEL,
  heat: {},
  material: { damage: { critical: 0.6 } },
  stage: "transfer",
  later: [
    { name: "upset", loadNames: ["top", "anvil"] },
    { name: "finish", loadNames: ["anvil"] },
  ],
};

// Stage, time, stroke, the loads on top and anvil, the greatest temperature and the greatest damage.
const STEPS = [
  [0, 0, 0, 0, 0, 1200, 0],
  [0, 2, 0, 0, 0, 1190, 0],
  [0, 4, 0, 0, 0, 1180, 0],
  [1, 4, 0, 10, 10, 1180, 0],
  [1, 5, 3, 70, 70, 1230, 0.4],
  [1, 6, 6, 50, 50, 1210, 0.9],
  [2, 6, 6, 0, 20, 1210, 0.2],
  [2, 7, 7, 0, 30, 1150, 0.25],
  [2, 8, 8, 0, 40, 1100, 0.3],
].map(([stage, time, stroke, top, anvil, hottest, damage], step) =>
  madeUpStep(step, 8, {
    ...{ stage, time, stroke, mesh, energy: 100 * stroke, speed: stage },
    ...(stage === 2 ? { volume: 799, trimmed: 200 } : { volume: 1000 }),
    pointData: { temperature: field(1000, 900, hottest, 1000, 1000, 1000) },
    cellData: { damage: field(0, damage) },
    loads: Object.entries({ top, anvil }).map(([name, load]) => ({ name, fx: 0, fy: load, load, torque: 0 })),
    dieSurfaces: [[], [surface(10 * step), surface(step)], [surface(100 * step)]][stage],
    dieBodies: stage === 1 ? [body(200), body(300)] : [],
  }),
);

const OUTCOMES = [
  { name: "transfer", stoppedBy: "time", time: 4, stroke: 0, energy: 0 },
  { name: "upset", stoppedBy: "blows", time: 2, stroke: 6, energy: 600, blows: 2 },
];

async function recorded({ model = MODEL, steps = STEPS, format = "vtu", out = scratchFolder() } = {}) {
  const run = (function* () {
    yield* steps;
    return { status: "failed", reason: "stuck", warnings: [], laps: [], stages: OUTCOMES };
  })();
  return {
    out,
    summary: await record(model, () => run, { out, origin: { fingerprint: "" }, format, frames: 2, warnings: [] }),
  };
}

it("sums up each stage alone, the one that failed included", async () => {
  const { stages } = (await recorded()).summary;
  expect(stages).toMatchObject([
    { ...OUTCOMES[0], peakLoads: [], temperature: { max: 1180, peak: 1200 } },
    { ...OUTCOMES[1], peakLoads: [{ name: "top", load: 70, stroke: 3 }, { load: 70 }], damage: { max: 0.9 } },
    { name: "finish", time: 2, stroke: 2, energy: 200, peakLoads: [{ name: "anvil", load: 40 }] },
  ]);
  expect(stages[2].stoppedBy).toBeUndefined();
});

it("reports the part as it ends, without what was trimmed off, and the wear of dies that change places", async () => {
  const { summary } = await recorded();
  expect(summary.temperature).toEqual({ min: 900, max: 1100, peak: 1230 });
  expect(summary.damage).toEqual({ max: 0.3, at: [3, 0.5], critical: 0.6 });
  expect(summary.wear).toEqual([
    { name: "top", index: 50, depth: 0.05, at: [5, 9] },
    { name: "anvil", index: 800, depth: 0.8, at: [5, 9] },
  ]);
});

it("gives an isothermal run no temperature", async () => {
  const { summary } = await recorded({ model: { ...MODEL, heat: undefined } });
  expect(JSON.stringify(summary)).not.toContain("temperature");
});

it("counts trimmed metal as still there, and keeps a stage's last load out of the next one's window", async () => {
  expect((await recorded()).summary.volumeChange).toBeCloseTo(-0.001, 12);
  const measurements = new Measurements("plane-strain");
  for (const step of STEPS) measurements.add(step);
  const measure = (quantity) => measurements.measure({ take: "last", ...quantity }, { laps: [] });
  expect(measure({ of: "volumeChange" })).toBeCloseTo(-0.001, 12);
  expect(measure({ of: "anvil.load", take: "max", over: { stroke: [6, 8] } })).toBe(40);
  expect(measure({ of: "temperature.max", take: "max" })).toBe(1230);
});

it("has the stage, the speed, the temperatures and the damage in the history", async () => {
  expect(historyLines((await recorded()).out)[5]).toContain(",2,1,900,1230,0.4,");
});

it.each(["vtu", "vtp"])("writes both ends of every stage at rising times, in every series, as %s", async (format) => {
  const { out } = await recorded({ format });
  const times = seriesIn(out).map(({ time }) => time);
  expect(times.map((time) => Number(time.toFixed(6)))).toEqual([0, 4, 4, 6, 6, 8]);
  expect(times.slice(1).every((time, i) => time > times[i])).toBe(true);
  const cells = (series) =>
    seriesIn(out, series).map(({ time, file }, i) => {
      expect(time).toBe(times[i]);
      const counts = readFileSync(join(out, file), "latin1").matchAll(/NumberOf(?:Cells|Lines|Polys)="(\d+)"/g);
      return [...counts].reduce((sum, [, count]) => sum + Number(count), 0);
    });
  expect(cells("dies")).toEqual([0, 0, 2, 2, 1, 1]);
  expect(cells("die-bodies")).toEqual([0, 0, 4, 4, 0, 0]);

  await recorded({ out, steps: STEPS.slice(0, 3) });
  expect(readdirSync(out, { recursive: true }).filter((name) => name.includes("bodies"))).toEqual([]);
});

it("joins die bodies so that each keeps its own nodes", () => {
  const { connectivity, pointData, cellData } = bodiesGrid([body(200), body(300)]);
  const seen = Array.from(connectivity, (node) => pointData.temperature.values[node]);
  expect(seen).toEqual([...Array(8).fill(200), ...Array(8).fill(300)]);
  expect([...cellData.body.values]).toEqual([0, 0, 1, 1]);
});
