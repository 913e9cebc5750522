import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Papa from "papaparse";
import { onTestFinished } from "vitest";
import { CLI } from "./tanzo.js";

/** A run of this many steps outlasts any test, so a signal always finds it at work. */
export const ENDLESS = 1_000_000;
export const HOSTILE = `=1+1 <script>alert("x")</script> '$(touch pwned)' \`touch pwned\`\n#SBATCH --hold`;
/** A die's name has to be on one line. */
export const HOSTILE_NAME = HOSTILE.split("\n")[0];

export function tableText(folder, out = "out") {
  return readFileSync(join(folder, out, "sweep.csv"), "utf8");
}

export function rowsOf(folder, out = "out") {
  return Papa.parse(tableText(folder, out), { header: true, delimiter: ",", skipEmptyLines: true }).data;
}

export function lockOf(folder) {
  return JSON.parse(readFileSync(join(folder, "out/sweep.lock"), "utf8"));
}

export async function until(condition) {
  while (!condition()) await sleep(10);
}

/** Starts a sweep into `out`, and waits until one of its runs has finished a step. */
export async function sweepUntilRun(folder, run, ...args) {
  const child = spawn(process.execPath, [CLI, "sweep", ...args, "--out", "out"], { cwd: folder, stdio: "ignore" });
  const ended = once(child, "exit").then(([status]) => status);
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  await until(() => child.exitCode !== null || existsSync(join(folder, `out/runs/000${run}/history.csv`)));
  return { child, ended };
}
