import { type ChildProcess, fork } from "node:child_process";
import { causeOf } from "../../results/error.js";
import type { Batch, Executor, WorkerCommand } from "./executor.js";

/** Processes rather than threads, so that one that crashes or runs out of memory takes only its own run with it. */
export function localPool([script, ...args]: WorkerCommand, jobs: number): Executor {
  return async ({ out, runs, signal, onWriters, onEnd }: Batch): Promise<void> => {
    const waiting = [...runs];
    const workers = new Set<ChildProcess>();
    const next = (): number | undefined => (signal?.aborted ? undefined : waiting.shift());
    const stop = (): void => workers.forEach((worker) => worker.kill("SIGTERM"));

    // A worker takes run after run, which saves starting Node and warming its compiler for each.
    const lane = async (): Promise<void> => {
      for (let run = next(); run !== undefined; run = next()) {
        const worker = fork(script, [...args, out], { stdio: ["ignore", "ignore", "ignore", "ipc"] });
        const ended = endOf(worker);
        workers.add(worker);
        onWriters({ workers: [...workers].flatMap(({ pid }) => pid ?? []) });
        let alive = await answer(worker, ended);
        while (alive && run !== undefined) {
          // If the channel has closed, the worker's end says why.
          worker.send(run, () => undefined);
          alive = await answer(worker, ended);
          if (!alive) break;
          onEnd(run, "the worker left no result");
          run = next();
        }
        if (alive && worker.connected) worker.disconnect();
        const cause = await ended;
        workers.delete(worker);
        if (run !== undefined) onEnd(run, cause);
      }
    };

    signal?.addEventListener("abort", stop);
    try {
      await Promise.all(Array.from({ length: Math.min(jobs, runs.length) }, lane));
    } finally {
      signal?.removeEventListener("abort", stop);
      waiting.length = 0;
      stop();
    }
  };
}

/** True when the worker asks for a run, and false if it ends first. */
function answer(worker: ChildProcess, ended: Promise<string>): Promise<boolean> {
  return Promise.race([
    new Promise<boolean>((resolve) => worker.once("message", () => resolve(true))),
    ended.then(() => false),
  ]);
}

function endOf(worker: ChildProcess): Promise<string> {
  return new Promise((resolve) => {
    worker.on("error", (error) => resolve(`the worker could not run: ${causeOf(error)}`));
    worker.on("exit", (code, signal) =>
      resolve(signal ? `the worker was killed by ${signal}` : `the worker ended with exit code ${code}`),
    );
  });
}
