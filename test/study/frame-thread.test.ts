import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { meshGrid } from "../../src/results/grids.js";
import { FrameThread } from "../../src/study/frame-thread.js";
import { record } from "../../src/study/record.js";
import { UPSETTING, tanzo, writeCase } from "../cli/tanzo.js";
import { MADE_UP_MODEL, madeUpStep, scratchFolder, seriesIn } from "../results/fixtures.js";

const framesIn = (out) =>
  readdirSync(join(out, "frames")).map((name) => [name, readFileSync(join(out, "frames", name), "latin1")]);

async function recorded(format, store, onStep = () => undefined) {
  const out = scratchFolder();
  const steps = (function* () {
    for (let step = 0; step <= 30; step++) yield madeUpStep(step, 30);
    return { status: "completed", reason: "done" };
  })();
  const options = { out, origin: { fingerprint: "" }, format, frames: 50, warnings: [], store };
  return { out, ...(await record(MADE_UP_MODEL, () => steps, { ...options, onStep: (step) => onStep(step, out) })) };
}

function script(text) {
  const path = join(scratchFolder(), "worker.cjs");
  writeFileSync(path, text);
  return path;
}

it.each(["vtu", "vtp"])("writes the same %s files as the calling thread", async (format) => {
  const [here, there] = [await recorded(format), await recorded(format, new FrameThread(format))];
  expect(seriesIn(there.out)).toHaveLength(31);
  expect(framesIn(there.out)).toEqual(framesIn(here.out));
});

it("has a worker that does the writing itself", async () => {
  const thread = new FrameThread("vtu");
  const path = join(scratchFolder(), "frame.vtu");
  const file = { series: "workpiece", path, grid: meshGrid(madeUpStep(0, 1)) };
  const written = thread.write([file]);
  // The worker has its own copy by now. Were the calling thread to take over, it would find nothing to write.
  file.grid = undefined;
  await written;
  thread.close();
  expect(readFileSync(path, "latin1")).toContain('NumberOfCells="2"');
});

it.each([
  ["is missing", () => join(scratchFolder(), "none.js")],
  [
    "dies with frames in hand",
    () => script(`require("worker_threads").parentPort.on("message", () => process.exit(3))`),
  ],
])("loses no frame if its program %s", async (_, path) => {
  const [here, there] = [await recorded("vtu"), await recorded("vtu", new FrameThread("vtu", path()))];
  expect(there.status).toBe("completed");
  expect(framesIn(there.out)).toEqual(framesIn(here.out));
});

it("fails the run with the cause, and writes nothing further, when a frame cannot be written", async () => {
  const block = ({ step }, out) => step === 0 && mkdirSync(join(out, "frames/workpiece-0002.vtu"));
  const { out, status, reason } = await recorded("vtu", new FrameThread("vtu"), block);
  expect([status, reason]).toEqual(["failed", `cannot write results to ${out}: illegal operation on a directory`]);
  expect(seriesIn(out)).toHaveLength(2);
  expect(readdirSync(join(out, "frames")).filter((name) => !/000[012]\.vtu$/.test(name))).toEqual([]);
});

it("gives the command the same frames with one thread and with two", () => {
  const cwd = scratchFolder();
  writeCase(cwd, "case.yaml", { workpiece: { ...UPSETTING.workpiece, mesh: { divisions: [20, 20] } } });
  for (const count of ["1", "2"])
    expect(tanzo(cwd, "run", "case.yaml", "--threads", count, "--out", count).status).toBe(0);
  expect(seriesIn(join(cwd, "2"))).toHaveLength(11);
  expect(framesIn(join(cwd, "2"))).toEqual(framesIn(join(cwd, "1")));
});
