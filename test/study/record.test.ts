import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { Outcome, Step } from "../../src/process/step.js";
import { OutputError } from "../../src/results/error.js";
import type { Summary } from "../../src/results/summary.js";
import { type RecordOptions, record } from "../../src/study/record.js";
import { MADE_UP_MODEL, historyLines, madeUpStep, scratchFolder, seriesIn, summaryIn } from "../results/fixtures.js";

const COMPLETED: Outcome = { status: "completed", reason: "done", warnings: ["late"], laps: [], stages: [] };

function* driver(count: number, last = count, end = (): Outcome => COMPLETED): Generator<Step, Outcome> {
  for (let step = 0; step <= last; step++) yield madeUpStep(step, count);
  return end();
}

function recordTo(out: string, steps: Iterator<Step, Outcome>, options: Partial<RecordOptions> = {}): Promise<Summary> {
  return record(MADE_UP_MODEL, () => steps, {
    out,
    origin: { fingerprint: "" },
    format: "vtu",
    frames: 5,
    warnings: ["early"],
    ...options,
  });
}

const framedSteps = (out: string): number[] => seriesIn(out).map(({ time }) => 2 * time);

describe("a completed run", () => {
  it("has a history row for every step and a summary that adds them up", async () => {
    const out = scratchFolder();
    const summary = await recordTo(out, driver(20));
    const [header, ...rows] = historyLines(out);
    expect(header).toBe(
      "step,time [s],stroke [mm],volume [mm3],elements,iterations,energy [N mm],remeshes,stage,speed [mm/s],temperature.min [degC],temperature.max [degC],damage.max,top.fx [N],top.fy [N],top.load [N],top.torque [N mm]",
    );
    expect(rows).toHaveLength(21);
    expect(rows[2]).toBe("2,1,2,998,4,3,200,2,1,2,20,20,0,0,200,200,-2");
    expect(summaryIn(out)).toEqual(summary);
    expect(summary).toMatchObject({
      format: 1,
      status: "completed",
      steps: 20,
      remeshes: 20,
      iterations: 63,
      energy: 20000,
    });
    expect(summary.volumeChange).toBeCloseTo(-0.02, 12);
    expect(summary.warnings).toEqual(["early", "late"]);
  });

  it("reports each peak where it happened", async () => {
    const steps = [
      [1, 2],
      [7, 3],
      [4, -9],
      [2, 5],
    ].map(([load, torque], step) => madeUpStep(step, 3, { loads: [{ name: "top", fx: 0, fy: load, load, torque }] }));
    const run = (function* () {
      yield* steps;
      return COMPLETED;
    })();
    const { peakLoads } = await recordTo(scratchFolder(), run);
    expect(peakLoads).toEqual([{ name: "top", load: 7, stroke: 1, time: 0.5, torque: -9 }]);
  });

  it.each([
    { count: 20, frames: 5, expected: [0, 5, 10, 15, 20] },
    { count: 10, frames: 4, expected: [0, 4, 7, 10] },
    { count: 7, frames: 2, expected: [0, 7] },
    { count: 3, frames: 50, expected: [0, 1, 2, 3] },
    { count: 49, frames: 50, expected: [...Array(50).keys()] },
  ])("spreads at most $frames frames over $count steps", async ({ count, frames, expected }) => {
    const out = scratchFolder();
    await recordTo(out, driver(count), { frames });
    expect(framedSteps(out)).toEqual(expected);
    expect(seriesIn(out, "dies").map(({ time }) => 2 * time)).toEqual(expected);
    for (const { file } of [...seriesIn(out), ...seriesIn(out, "dies")]) expect(existsSync(join(out, file))).toBe(true);
  });
});

it("writes flow lines, tracked points, laps and fill, and a later run without them clears them", async () => {
  const out = scratchFolder();
  const lap = { time: 0.5, stroke: 1, at: [1, 2], endsAt: [3, 4], length: 5 };
  const ending = { stoppedBy: "load", laps: [lap], fill: { fraction: 1, pockets: [] } };
  const names = ["rim", "=A1,b"];
  const run = (function* () {
    for (const step of [0, 1]) {
      const tracked = names.map((name, i) => ({ name, at: [i, -step], values: { strain: step, meanStress: -7 } }));
      yield madeUpStep(step, 1, { tracked, flowLines: [{ points: Float64Array.of(0, 0, 1, 1), pointData: {} }] });
    }
    return { ...COMPLETED, ...ending };
  })();
  const model = { ...MADE_UP_MODEL, flowLines: [1, 1], tracked: names.map((name) => ({ name })) };
  await record(model, () => run, { out, origin: { fingerprint: "" }, format: "vtp", frames: 5, warnings: [] });
  expect(summaryIn(out)).toMatchObject(ending);
  expect(readFileSync(join(out, "tracks.csv"), "utf8").split("\n")).toEqual([
    "point,step,time [s],stroke [mm],x [mm],y [mm],strain,meanStress [MPa]",
    "rim,0,0,0,0,0,0,-7",
    `"'=A1,b",0,0,0,1,0,0,-7`,
    "rim,1,0.5,1,0,-1,1,-7",
    `"'=A1,b",1,0.5,1,1,-1,1,-7`,
    "",
  ]);
  for (const series of ["flow-lines", "tracks"])
    expect(seriesIn(out, series).map(({ file }) => existsSync(join(out, file)))).toEqual([true, true]);

  await recordTo(out, driver(1));
  expect(readdirSync(out, { recursive: true }).filter((name) => /flow|tracks/.test(name))).toEqual([]);
});

describe("a run that ends early keeps its last finished step", () => {
  it("when the solver fails", async () => {
    const out = scratchFolder();
    await recordTo(
      out,
      driver(20, 7, () => ({ status: "failed", reason: "a cell inverted", warnings: [] })),
    );
    expect(summaryIn(out)).toMatchObject({ status: "failed", reason: "a cell inverted", steps: 7 });
    expect(framedSteps(out)).toEqual([0, 5, 7]);
  });

  it("when the solver throws", async () => {
    const out = scratchFolder();
    const crash = (): Outcome => {
      throw new RangeError("out of memory");
    };
    await recordTo(out, driver(20, 7, crash));
    expect(summaryIn(out)).toMatchObject({ status: "failed", reason: "unexpected error: out of memory" });
    expect(framedSteps(out)).toEqual([0, 5, 7]);
  });

  it("when it is interrupted", async () => {
    const out = scratchFolder();
    const controller = new AbortController();
    const onStep = ({ step }: Step): void => (step === 6 ? controller.abort() : undefined);
    await recordTo(out, driver(20), { signal: controller.signal, onStep });
    expect(summaryIn(out)).toMatchObject({ status: "interrupted", steps: 6 });
    expect(framedSteps(out)).toEqual([0, 5, 6]);
  });
});

it("fails, listing only the frames that exist, when a frame cannot be written", async () => {
  const out = scratchFolder();
  const blockThirdFrame = ({ step }: Step): void => {
    if (step === 0) mkdirSync(join(out, "frames/workpiece-0002.vtu"));
  };
  const { status, reason } = await recordTo(out, driver(20), { onStep: blockThirdFrame });
  expect(status).toBe("failed");
  expect(reason).toContain("cannot write results");
  expect(framedSteps(out)).toEqual([0, 5]);
});

describe("a folder that is in use", () => {
  it("loses the earlier run's frames, in either format, and nothing else", async () => {
    const out = scratchFolder();
    await recordTo(out, driver(20), { format: "vtp" });
    for (const file of ["notes.txt", "frames/mine.vtu"]) writeFileSync(join(out, file), "mine");
    await recordTo(out, driver(1));
    expect(readdirSync(join(out, "frames")).sort().join(" ")).toBe(
      "dies-0000.vtu dies-0001.vtu mine.vtu workpiece-0000.vtu workpiece-0001.vtu",
    );
    expect(existsSync(join(out, "notes.txt"))).toBe(true);
    expect(historyLines(out)).toHaveLength(3);
  });

  it("does not show the earlier run's summary while the new one runs", async () => {
    const out = scratchFolder();
    await recordTo(out, driver(1));
    const seen: unknown[] = [];
    await recordTo(out, driver(1), { onStep: () => seen.push(summaryIn(out).status) });
    expect(seen).toEqual(["running", "running"]);
  });

  it.each(["summary.json", "history.csv", "workpiece.pvd"])("is refused if its %s is someone else's", async (file) => {
    const out = scratchFolder();
    writeFileSync(join(out, file), "{}");
    await expect(recordTo(out, driver(1))).rejects.toThrow(OutputError);
    expect(readdirSync(out)).toEqual([file]);
    expect(readFileSync(join(out, file), "utf8")).toBe("{}");
  });
});
