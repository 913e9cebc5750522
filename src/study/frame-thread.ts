import { Worker } from "node:worker_threads";
import type { FrameFormat } from "../results/frame-format.js";
import { type FrameFile, type FrameStore, frameStore } from "../results/frame-store.js";
import { FRAME_WORKER } from "./installation.js";

interface Order {
  readonly files: readonly FrameFile[];
  readonly settle: (outcome?: Promise<void>) => void;
}

/**
 * Writes frames on a thread of their own, which starts with the first of them, while the solver goes on. Should that
 * thread not start, or die, the calling one takes over.
 */
export class FrameThread implements FrameStore {
  private worker: Worker | undefined;
  private deputy: FrameStore | undefined;
  /** Sent and not yet answered, oldest first. */
  private readonly orders: Order[] = [];

  constructor(
    private readonly format: FrameFormat,
    private readonly script = FRAME_WORKER,
  ) {}

  write(files: readonly FrameFile[]): Promise<void> {
    if (this.deputy) return this.deputy.write(files);
    return new Promise((settle) => {
      this.orders.push({ files, settle });
      try {
        this.worker ??= this.start();
      } catch {
        // The system grants no more threads.
        return this.takeOver();
      }
      this.worker.ref();
      this.worker.postMessage(files);
    });
  }

  close(): void {
    void this.worker?.terminate();
  }

  private start(): Worker {
    const worker = new Worker(this.script, { execArgv: [], workerData: this.format });
    worker.on("message", (failure: string | null) => {
      this.orders.shift()?.settle(failure === null ? undefined : Promise.reject(new Error(failure)));
      // Only while it has work does it keep the process alive.
      if (this.orders.length === 0) worker.unref();
    });
    return worker.on("error", () => undefined).on("exit", () => this.takeOver());
  }

  private takeOver(): void {
    this.deputy = frameStore(this.format);
    for (const { files, settle } of this.orders.splice(0)) settle(this.deputy.write(files));
  }
}
