import type { Writers } from "./lock.js";

/** The runs that a sweep wants made. Their results come back through its folder alone. */
export interface Batch {
  /** The sweep's folder, as an absolute path. */
  readonly out: string;
  readonly runs: readonly number[];
  readonly signal?: AbortSignal;
  /** Called whenever the processes or jobs at work change. */
  readonly onWriters: (writers: Writers) => void;
  /** Called when nothing works on a run any longer. `silence` is the reason to give if it left no ending. */
  readonly onEnd: (run: number, silence: string) => void;
}

/** Makes the runs somewhere, and resolves once nothing of it writes to the folder any more. */
export type Executor = (batch: Batch) => Promise<void>;

/** The script and arguments with which Node starts a worker. The sweep's folder follows them. */
export type WorkerCommand = readonly [script: string, ...args: string[]];
