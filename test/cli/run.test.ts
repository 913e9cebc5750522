import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { STARTERS } from "../../src/case/starters.js";
import { historyLines, scratchFolder, seriesIn, summaryIn } from "../results/fixtures.js";
import { CLI, TOP_DIE, tanzo, writeCase } from "./tanzo.js";

function folderWithCase(changes: object = {}): string {
  const folder = scratchFolder();
  writeCase(folder, "block.yaml", changes);
  return folder;
}

describe("tanzo run", () => {
  it("prints the peak load, energy and place of the results, and no progress into a pipe", () => {
    const folder = folderWithCase();
    const { status, stdout, stderr } = tanzo(folder, "run", "block.yaml");
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(/top: 39\.2\d kN \(4\.00\d tf\) at 2 mm/);
    // Both halves: 100 MPa · 2000π mm³ · ln(10/8).
    expect(stdout).toMatch(/Energy +140\.\d J/);
    expect(stdout).toContain(join("results", "block"));
    expect(readdirSync(join(folder, "results/block")).sort().join(" ")).toBe(
      "dies.pvd flow-lines.pvd frames history.csv report.html summary.json workpiece.pvd",
    );
  });

  it("prints only the summary with --json, and follows --out, --format and output.frames", () => {
    const folder = folderWithCase({ output: { frames: 3 } });
    const { stdout } = tanzo(folder, "run", "block.yaml", "--json", "--out", "007", "--format", "vtp");
    expect(JSON.parse(stdout)).toEqual({
      ...summaryIn(join(folder, "007")),
      status: "completed",
      kernels: "wasm-simd",
      out: "007",
    });
    expect(seriesIn(join(folder, "007")).map(({ file }) => file.slice(-8))).toEqual([
      "0000.vtp",
      "0001.vtp",
      "0002.vtp",
    ]);
  });

  it("spells out control characters rather than send them to the terminal", () => {
    const { stdout } = tanzo(folderWithCase({ title: "a\x1b[2Jb" }), "run", "block.yaml");
    expect(stdout).toContain("a\\u001b[2Jb");
  });

  it("exits 1 with the reason when the run fails, and keeps the finished steps", () => {
    const roll = { circle: { center: [12, 19], radius: 10 }, surfaceSpeed: 10 };
    const workpiece = { rectangle: { x: [-15, 5], y: [0, 10] }, mesh: { divisions: [8, 4] }, feed: [5, 0] };
    const folder = folderWithCase({
      geometry: "plane-strain",
      workpiece,
      dies: { roll },
      stop: { time: 3 },
      steps: 30,
    });
    const { status, stderr } = tanzo(folder, "run", "block.yaml", "--out", "out");
    const summary = summaryIn(join(folder, "out"));
    expect({ status, run: summary.status }).toEqual({ status: 1, run: "failed" });
    expect(stderr).toContain(`error: ${String(summary.reason)}`);
    expect(seriesIn(join(folder, "out")).at(-1)?.time).toBe(summary.time);
  });

  it("keeps the finished steps and exits 1 on Ctrl-C", async () => {
    const folder = folderWithCase({
      steps: 10_000,
      workpiece: { rectangle: { x: [0, 10], y: [0, 10] }, mesh: { divisions: [20, 20] } },
    });
    const out = join(folder, "out");
    const child = spawn(process.execPath, [CLI, "run", "block.yaml", "--out", out], { cwd: folder, stdio: "ignore" });
    onTestFinished(() => void child.kill("SIGKILL"));
    const exit = once(child, "exit");
    await expect.poll(() => existsSync(join(out, "workpiece.pvd")), { timeout: 120_000 }).toBe(true);
    child.kill("SIGINT");
    expect(await exit).toEqual([1, null]);
    const { status, steps, time } = summaryIn(out);
    expect(status).toBe("interrupted");
    expect(historyLines(out)).toHaveLength(Number(steps) + 2);
    expect(seriesIn(out).at(-1)?.time).toBe(time);
  });

  it("finishes quietly when nothing reads its output", async () => {
    const child = spawn(process.execPath, [CLI, "run", "block.yaml"], { cwd: folderWithCase() });
    child.stdout.destroy();
    const [stderr, exit] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
    expect({ stderr, exit }).toEqual({ stderr: [], exit: [0, null] });
  });
});

describe("bad input exits 2 with the cause, no stack trace and no new file", () => {
  it.each([
    ["", "Name a command"],
    ["rnu block.yaml", "Did you mean run?"],
    ["run", "Not enough"],
    ["run missing.yaml", "missing.yaml"],
    ["run block.yaml --output x", "Unknown argument: output"],
    ["run block.yaml other.yaml", "other.yaml"],
    ["run block.yaml --out", "out"],
    ["run block.yaml --out a --out b", "--out takes one path"],
    ["run block.yaml --format stl", "stl"],
    ["run block.yaml --format vtu --format vtp", "--format takes one value"],
    ["run block.yaml --out block.yaml", "a file is in the way"],
    ["run block.yaml --out block.yaml/out", "not a directory"],
    ["init casting", "casting"],
    ["verify block.yaml --junit block.yaml/report.xml", "cannot write"],
    ["verify --junit block.yaml", "not a case"],
  ])("tanzo %s", (line, cause) => {
    const folder = folderWithCase();
    const { status, stdout, stderr } = tanzo(folder, ...line.split(" ").filter(Boolean));
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(readdirSync(folder)).toEqual(["block.yaml"]);
  });

  it.each(["run", "check"])("tanzo %s names the line of an unknown key", (command) => {
    const folder = folderWithCase({ dies: { top: { ...TOP_DIE, colour: "red" } } });
    const lines = readFileSync(join(folder, "block.yaml"), "utf8").split("\n");
    const { status, stderr } = tanzo(folder, command, "block.yaml");
    expect(status).toBe(2);
    expect(stderr).toContain(`block.yaml:${lines.findIndex((line) => line.includes("colour")) + 1}:`);
  });
});

describe("tanzo init", () => {
  it.each(Object.keys(STARTERS))("%s writes a case that tanzo check accepts without solving it", (kind) => {
    const folder = scratchFolder();
    expect(tanzo(folder, "init", kind).status).toBe(0);
    expect(tanzo(folder, "check", `${kind}.yaml`)).toMatchObject({ status: 0, stderr: "" });
    expect(readdirSync(folder)).toEqual([`${kind}.yaml`]);
  });

  it("never overwrites a file", () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "mine.yaml"), "mine");
    expect(tanzo(folder, "init", Object.keys(STARTERS)[0], "mine.yaml").status).toBe(2);
    expect(readFileSync(join(folder, "mine.yaml"), "utf8")).toBe("mine");
  });
});
