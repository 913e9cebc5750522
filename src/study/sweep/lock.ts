import { existsSync, readFileSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { OutputError } from "../../results/error.js";
import { replaceFile } from "../../results/folder.js";
import { LOCK_FILE } from "./folder.js";
import { queuedTasks } from "./slurm-client.js";

/** Who writes to a sweep's folder. Workers and Slurm jobs are named too, since they outlive a sweep that is killed. */
export interface Writers {
  readonly workers?: readonly number[];
  readonly job?: string;
}

interface Lock extends Writers {
  readonly host: string;
  readonly pid: number;
}

export function writeLock(out: string, writers: Writers = {}): void {
  const lock: Lock = { host: hostname(), pid: process.pid, ...writers };
  replaceFile(join(out, LOCK_FILE), `${JSON.stringify(lock)}\n`);
}

export function removeLock(out: string): void {
  rmSync(join(out, LOCK_FILE), { force: true });
}

/** Throws an `OutputError` if an earlier sweep may still be writing to the folder. */
export async function refuseIfBusy(out: string): Promise<void> {
  const path = join(out, LOCK_FILE);
  let lock: Lock;
  try {
    lock = { ...(JSON.parse(readFileSync(path, "utf8")) as Lock) };
  } catch {
    return;
  }
  const refuse = (user: string): never => {
    throw new OutputError(`${out} is in use by ${user}; wait for it or stop it, or if it is gone delete ${path}`);
  };
  if (lock.host !== hostname()) refuse(`a sweep on ${lock.host}`);
  const living = [lock.pid, ...(lock.workers ?? [])].find((pid) => pid !== process.pid && isAlive(pid));
  if (living !== undefined) refuse(`a sweep, process ${living}`);
  if (lock.job !== undefined && (await queuedTasks(lock.job)).size > 0) refuse(`Slurm job ${lock.job}`);
}

function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // In a container nobody may collect an orphan that has ended, and it then still takes signals.
    return !existsSync("/proc/self/stat") || !/\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
