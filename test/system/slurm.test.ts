import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { ENDLESS, HOSTILE, HOSTILE_NAME, lockOf, rowsOf, sweepUntilRun, tableText } from "../cli/sweeping.js";
import { ROOT, TOP_DIE, outputOf, tanzo, writeCase } from "../cli/tanzo.js";
import { scratchFolder } from "../results/fixtures.js";

const SCRIPT = join(ROOT, "scripts/slurm.sh");
const SLURM = ["--executor", "slurm"];

beforeAll(() => {
  const configuration = outputOf(ROOT, SCRIPT, "start").trim();
  process.env.SLURM_CONF = configuration;
  return () => {
    outputOf(ROOT, SCRIPT, "stop", configuration);
    expect(existsSync(configuration)).toBe(false);
  };
});

function caseFolder(changes = {}) {
  const folder = scratchFolder();
  writeCase(folder, "a.yaml", changes);
  return folder;
}

it("listens on loopback only", () => {
  const ports = readFileSync(process.env.SLURM_CONF, "utf8").match(/(?<=Port=)\d+/g);
  const sockets = ["tcp", "tcp6"]
    .filter((table) => existsSync(`/proc/net/${table}`))
    .flatMap((table) => readFileSync(`/proc/net/${table}`, "utf8").split("\n"));
  const addresses = sockets
    .map((line) => /^\s*\d+: (\w+):(\w+) \S+ 0A /.exec(line))
    .filter((match) => match && ports.includes(String(parseInt(match[2], 16))))
    .map((match) => match[1]);
  expect(addresses).toEqual(["0100007F", "0100007F"]);
});

it("gives the table of the local pool, whatever the names and paths hold", () => {
  const folder = caseFolder({ title: HOSTILE, dies: { [HOSTILE_NAME]: TOP_DIE } });
  const [text, name] = [HOSTILE, HOSTILE_NAME].map((value) => JSON.stringify(value));
  const sweep = ["sweep", "a.yaml", "--vary", `dies.${name}.friction.shear=0,0.3,7`, "--vary", `title=${text}`];
  const out = `%j ${HOSTILE.replace("/", "")}`;
  const settings = ["--slurm", "partition=other", "--slurm", "time=7", "--slurm", "comment=$(touch pwned)"];
  const { stderr } = tanzo(folder, ...sweep, ...SLURM, ...settings, "--out", out);
  tanzo(folder, ...sweep, "--out", "local");
  expect(rowsOf(folder, out).map(({ status }) => status)).toEqual(["completed", "completed", "invalid"]);
  expect(tableText(folder, out)).toBe(tableText(folder, "local"));

  const job = outputOf(folder, "scontrol", "show", "job", /Slurm job (\d+)/.exec(stderr)[1]);
  for (const part of ["Partition=other", "TimeLimit=00:07:00", "Comment=$(touch pwned)"]) expect(job).toContain(part);
  expect(readFileSync(join(folder, out, "sweep.sbatch"), "utf8")).not.toContain("pwned");
  expect(readdirSync(folder, { recursive: true }).filter((path) => /(^|\/)pwned$/.test(path))).toEqual([]);
});

it("passes on why Slurm refuses a job", () => {
  const args = ["sweep", "a.yaml", "--vary", "steps=2", ...SLURM, "--slurm", "partition=none"];
  expect(tanzo(caseFolder(), ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/invalid partition/i),
  });
});

it("cancels its jobs on Ctrl-C, and the running one saves its state", async () => {
  const folder = caseFolder();
  const args = ["a.yaml", "--vary", `steps=${ENDLESS},3`, ...SLURM, "--jobs", "1"];
  const { child, ended } = await sweepUntilRun(folder, 1, ...args);
  child.kill("SIGINT");
  expect(await ended).toBe(1);
  expect(outputOf(folder, "squeue", "--noheader")).toBe("");
  expect(rowsOf(folder).map(({ status }) => status)).toEqual(["interrupted", "waiting"]);
  expect(existsSync(join(folder, "out/runs/0001/checkpoint.tanzo"))).toBe(true);
});

it("does not resume while the job of a killed sweep still runs", async () => {
  const folder = caseFolder();
  const args = ["a.yaml", "--vary", `steps=${ENDLESS}`, ...SLURM];
  const { child, ended } = await sweepUntilRun(folder, 1, ...args);
  const { job } = lockOf(folder);
  child.kill("SIGKILL");
  await ended;
  const resumed = tanzo(folder, "sweep", ...args, "--out", "out", "--resume");
  outputOf(folder, "scancel", "--signal=KILL", job);
  expect(resumed).toMatchObject({ status: 2, stderr: expect.stringContaining(`in use by Slurm job ${job}`) });
});
