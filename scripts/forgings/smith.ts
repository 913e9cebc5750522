import { spawn, type ChildProcessByStdio } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import type { Trial } from "./trial.js";

export interface Report {
  readonly ended: boolean;
  readonly trial: Trial;
}

/** A worker process that forges seed after seed, so that its code is compiled once. One that dies is replaced. */
export class Smith {
  #child: ChildProcessByStdio<Writable, Readable, null> | undefined;
  #lines: AsyncIterator<string> | undefined;

  constructor(private readonly worker: string) {}

  async attempt(seed: number, limit: number): Promise<Trial> {
    const child = (this.#child ??= spawn(process.execPath, [this.worker], { stdio: ["pipe", "pipe", "inherit"] }));
    const lines = (this.#lines ??= createInterface(child.stdout)[Symbol.asyncIterator]());
    const timer = setTimeout(() => child.kill(), 1000 * limit);
    const counts = { steps: 0, remeshes: 0, iterations: 0, volumeChange: 0, laps: 0 };
    let report: Report = { ended: false, trial: { seed, finished: false, reason: "at the start", ...counts } };
    child.stdin.write(`${seed}\n`);
    while (!report.ended) {
      const line = await lines.next();
      if (line.done) break;
      report = JSON.parse(line.value) as Report;
    }
    clearTimeout(timer);
    if (report.ended && !child.killed) return report.trial;
    this.#child = this.#lines = undefined;
    const cause = child.killed ? `over the limit of ${limit} s` : "the worker died";
    return { ...report.trial, finished: false, reason: `${report.trial.reason}: ${cause}` };
  }

  dismiss(): void {
    this.#child?.stdin.end();
  }
}
