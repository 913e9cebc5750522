import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../results/fixtures.js";
import { ENDLESS, HOSTILE, HOSTILE_NAME, lockOf, rowsOf, sweepUntilRun, tableText, until } from "./sweeping.js";
import { CLI, FINAL_LOAD, TOP_DIE, tanzo, writeCase } from "./tanzo.js";

function caseFolder(changes = {}) {
  const folder = scratchFolder();
  writeCase(folder, "a.yaml", changes);
  return folder;
}

const sweep = (folder, ...args) => tanzo(folder, "sweep", "a.yaml", "--out", "out", ...args);
const statuses = (folder) => rowsOf(folder).map(({ status }) => status);

it("tabulates a grid, goes on past an invalid variant, and gives one table for any number of jobs", () => {
  const folder = caseFolder();
  const vary = ["--vary", "material.flow.stress=0.1 GPa,-1 GPa,0.2 GPa", "--vary", "dies.top.velocity[1]=-1,-2"];
  expect(sweep(folder, ...vary, "--jobs", "2").status).toBe(1);
  const rows = rowsOf(folder);
  expect(statuses(folder)).toEqual(["completed", "completed", "invalid", "invalid", "completed", "completed"]);
  expect(rows[2].reason).toMatch(/^material.flow.stress: must be/);
  expect(rows[5]).toMatchObject({ "material.flow.stress [GPa]": "0.2", "dies.top.velocity[1]": "-2" });
  expect(rows[0]["peakLoad [N]"] / FINAL_LOAD).toBeCloseTo(1, 2);
  expect(rows[5]["peakLoad [N]"] / FINAL_LOAD).toBeCloseTo(2, 2);
  expect(Number(rows[5]["time [s]"])).toBeCloseTo(1, 9);
  const page = readFileSync(join(folder, "out/sweep.html"), "utf8");
  for (const part of ["Run 6: 0.2 GPa, -2", "Against material.flow.stress", "4 completed, 2 invalid"]) {
    expect(page).toContain(part);
  }

  const table = tableText(folder);
  sweep(folder, ...vary, "--jobs", "1");
  expect(tableText(folder)).toBe(table);
});

it("keeps markup and formulas as text", () => {
  const folder = caseFolder({ title: HOSTILE, dies: { [HOSTILE_NAME]: TOP_DIE } });
  const [text, name] = [HOSTILE, HOSTILE_NAME].map((value) => JSON.stringify(value));
  expect(sweep(folder, "--vary", `title=${text},@b`, "--vary", `dies[${name}].friction.shear=0.1`).status).toBe(0);
  const rows = rowsOf(folder);
  expect(rows.map(({ title }) => title)).toEqual([`'${HOSTILE}`, "'@b"]);
  expect(Object.keys(rows[0])).toContain(`'${HOSTILE_NAME}.peakLoad [N]`);
  const page = readFileSync(join(folder, "out/sweep.html"), "utf8");
  expect(page).toContain("<h1>=1+1 &#60;script&#62;alert(");
  expect(page).not.toContain("<script");
});

it.each([
  [["--vary", "stop.strok=1,2"], 'did you mean "stroke"?'],
  [["--vary", "steps=1,2", "--seed", "3"], "--seed needs --samples"],
  [["--vary", "steps=1,2", "--jobs", "0"], "--jobs takes one whole number"],
  [["--vary", "steps=1,2", "--slurm", "time=5"], "--slurm needs --executor slurm"],
  [["--vary", "steps=1,2", "--executor", "slurm", "--slurm", "arr=5"], "cannot leave this option"],
  [["--vary", "steps=1,2", "--executor", "slurm"], "there is no sbatch on the PATH"],
])("refuses %j before it writes anything", (args, message) => {
  const cwd = caseFolder();
  const env = { ...process.env, PATH: cwd };
  const { status, stderr } = spawnSync(process.execPath, [CLI, "sweep", "a.yaml", ...args], { cwd, env });
  expect(String(stderr)).toContain(message);
  expect(String(stderr)).not.toMatch(/^\s+at /m);
  expect([status, readdirSync(cwd)]).toEqual([2, ["a.yaml"]]);
});

it("replaces another sweep only when forced, and a foreign file never", () => {
  const folder = caseFolder();
  const refusal = (text) => ({ status: 2, stderr: expect.stringContaining(text) });
  sweep(folder, "--vary", "steps=2,3,4", "--jobs", "1");
  writeFileSync(join(folder, "out/runs/0002/notes.txt"), "mine");
  expect(sweep(folder, "--vary", "steps=5")).toMatchObject(refusal("holds another sweep"));
  expect(rowsOf(folder)).toHaveLength(3);
  expect(sweep(folder, "--vary", "steps=5", "--force").status).toBe(0);
  expect(readdirSync(join(folder, "out/runs"))).toEqual(["0001", "0002"]);
  expect(readdirSync(join(folder, "out/runs/0002"))).toEqual(["notes.txt"]);

  writeCase(folder, "a.yaml", { stop: { stroke: 1 } });
  expect(sweep(folder, "--vary", "steps=5", "--resume")).toMatchObject(refusal("has changed"));
  const plan = join(folder, "out/sweep.json");
  writeFileSync(plan, readFileSync(plan, "utf8").replace('"format": 1', '"format": 2'));
  expect(sweep(folder, "--vary", "steps=5")).toMatchObject(refusal("in format 2"));

  const other = caseFolder();
  mkdirSync(join(other, "out"));
  writeFileSync(join(other, "out/sweep.csv"), "mine");
  expect(sweep(other, "--vary", "steps=5", "--force")).toMatchObject(refusal("not part of a sweep"));
  expect(tableText(other)).toBe("mine");
});

it("keeps a second sweep out of its folder, and outlives a killed worker", async () => {
  const folder = caseFolder();
  const args = ["--vary", `steps=${ENDLESS},4`, "--jobs", "1"];
  const { ended } = await sweepUntilRun(folder, 1, "a.yaml", ...args);
  expect(sweep(folder, ...args, "--resume")).toMatchObject({ status: 2, stderr: expect.stringContaining("in use") });
  process.kill(lockOf(folder).workers[0], "SIGKILL");
  expect(await ended).toBe(1);
  expect(rowsOf(folder)).toMatchObject([
    { status: "failed", reason: "the worker was killed by SIGKILL", "peakLoad [N]": "" },
    { status: "completed" },
  ]);
});

it.each(["SIGINT", "SIGKILL"])("resumes after %s to the table of an unbroken sweep", async (signal) => {
  const folder = caseFolder();
  const args = ["--vary", "steps=3,600,4", "--jobs", "1"];
  const { child, ended } = await sweepUntilRun(folder, 2, "a.yaml", ...args);
  child.kill(signal);
  await ended;
  if (signal === "SIGINT") expect(statuses(folder)).toEqual(["completed", "interrupted", "waiting"]);
  await until(() => existsSync(join(folder, "out/runs/0002/checkpoint.tanzo")));
  const written = () => [1, 2].map((run) => statSync(join(folder, `out/runs/000${run}/frames/workpiece-0000.vtu`)));
  const before = written().map(({ mtimeMs }) => mtimeMs);

  // The worker of a killed sweep holds the folder until it has saved its run.
  let resumed;
  await until(() => !(resumed = sweep(folder, ...args, "--resume")).stderr.includes("in use"));
  expect(resumed.status).toBe(0);
  expect(written().map(({ mtimeMs }) => mtimeMs)).toEqual(before);
  tanzo(folder, "sweep", "a.yaml", ...args, "--out", "whole");
  expect(tableText(folder)).toBe(tableText(folder, "whole"));
});
