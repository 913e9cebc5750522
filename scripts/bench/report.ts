import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse, stringify } from "yaml";
import { loadCase } from "../../src/case/load.js";
import { writeReport } from "../../src/report/run/write.js";
import { REPORT_FILE } from "../../src/results/folder.js";
import { SHIPPED_CASES, VIEWER_SCRIPT } from "../../src/study/installation.js";
import { type Benchmark, timeProcess } from "./benchmark.js";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const ELEMENTS = 2000;
const MOST_SHARE = 0.1;

export const report: Benchmark = {
  title: `report.html of the hub at ${ELEMENTS} elements`,
  run(directory: string): boolean {
    const hub = parse(readFileSync(join(SHIPPED_CASES, "closed-die-forging.yaml"), "utf8")) as { workpiece: object };
    const [file, out] = [join(directory, "hub.yaml"), join(directory, "out")];
    writeFileSync(file, stringify({ ...hub, workpiece: { ...hub.workpiece, mesh: { elements: ELEMENTS } } }));
    const run = timeProcess(process.execPath, [CLI, "run", file, "--out", out], directory).seconds;

    // Timed once, since a run too writes its report before the code is warm.
    const { model } = loadCase(file);
    const start = performance.now();
    writeReport(out, model, readFileSync(VIEWER_SCRIPT, "utf8"));
    const writing = (performance.now() - start) / 1000;
    const share = writing / (run - writing);
    const megabytes = statSync(join(out, REPORT_FILE)).size / 1e6;
    console.log(`run ${run.toFixed(1)} s, of which the report ${writing.toFixed(2)} s; ${megabytes.toFixed(1)} MB`);
    console.log(`the report adds ${(100 * share).toFixed(1)} %; the target is under ${100 * MOST_SHARE} %`);
    return share < MOST_SHARE;
  },
};
