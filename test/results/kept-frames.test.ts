import { readFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { loadCase } from "../../src/case/load.js";
import { simulate } from "../../src/process/simulate.js";
import { writeReport } from "../../src/report/run/write.js";
import { KeptFrames } from "../../src/results/kept-frames.js";
import { record } from "../../src/study/record.js";
import { writeCase } from "../cli/tanzo.js";
import { scratchFolder } from "./fixtures.js";

async function recorded(kept: KeptFrames) {
  const folder = scratchFolder();
  writeCase(folder, "case.yaml", { steps: 5 });
  const { model, fingerprint } = loadCase(join(folder, "case.yaml"));
  const out = join(folder, "out");
  const options = { out, format: "vtu" as const, frames: 6, warnings: [], origin: { fingerprint }, kept };
  await record(model, (marking) => simulate(model, marking), options);
  const page = (frames?: KeptFrames) => {
    writeReport(out, model, "", frames);
    return readFileSync(join(out, "report.html"), "utf8");
  };
  return { out, page };
}

it("the report from kept frames reads none, and is the same as from the files", async () => {
  const kept = new KeptFrames();
  const { out, page } = await recorded(kept);
  const fromFiles = page();
  for (const name of readdirSync(join(out, "frames"))) rmSync(join(out, "frames", name));
  expect(page(kept)).toBe(fromFiles);
});

it("frames beyond the room are not kept, and the report reads them back", async () => {
  const kept = new KeptFrames(40_000);
  const { page } = await recorded(kept);
  expect(kept.get("workpiece", 0)).toBeDefined();
  expect(kept.get("workpiece", 5)).toBeUndefined();
  expect(page(kept)).toBe(page());
});
