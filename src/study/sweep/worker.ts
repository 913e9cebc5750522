import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { OutputError, causeOf } from "../../results/error.js";
import { runCase } from "../run.js";
import { setThreads } from "../threads.js";
import { failureFile, readPlan, runFolder } from "./folder.js";
import { type Plan, variantCase } from "./plan.js";

/** Makes one run of the sweep in a folder or, without a number, those that the parent process sends. */
export async function work(out: string, run: number | undefined, interruption: AbortController): Promise<void> {
  const plan = readPlan(out);
  if (!plan) throw new OutputError(`${out} holds no sweep`);
  setThreads(1);
  const { signal } = interruption;
  if (run !== undefined) return makeRun(out, plan, run, signal);

  // A worker whose sweep was killed saves its run and stops.
  process.on("disconnect", () => interruption.abort());
  while (process.connected && !signal.aborted) {
    const asked = await ask(signal);
    if (asked !== undefined) await makeRun(out, plan, asked, signal);
  }
  if (process.connected) process.disconnect();
}

function ask(signal: AbortSignal): Promise<number | undefined> {
  return new Promise((resolve) => {
    const giveUp = (): void => resolve(undefined);
    signal.addEventListener("abort", giveUp);
    process.once("message", (run) => {
      signal.removeEventListener("abort", giveUp);
      resolve(Number(run));
    });
    process.send?.("ready", (error: Error | null) => error && giveUp());
  });
}

async function makeRun(out: string, plan: Plan, run: number, signal: AbortSignal): Promise<void> {
  if (run > plan.variants.length) throw new OutputError(`the sweep in ${out} has no run ${run}`);
  const { values, fingerprint } = plan.variants[run - 1];
  try {
    const variant = variantCase(plan, values);
    if (variant.fingerprint !== fingerprint) throw new Error("a file that the case names changed during the sweep");
    await runCase(variant, { out: join(out, runFolder(run)), format: "vtu", resume: true, signal });
  } catch (error) {
    writeFileSync(failureFile(out, run), causeOf(error));
  }
}
