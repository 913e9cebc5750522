// The thread of `frame-thread.ts`, bundled on its own.
import { parentPort, workerData } from "node:worker_threads";
import { causeOf } from "../results/error.js";
import type { FrameFormat } from "../results/frame-format.js";
import { type FrameFile, frameStore } from "../results/frame-store.js";

const store = frameStore(workerData as FrameFormat);

// Each message gets an answer: null, or why its files were not written.
parentPort?.on("message", (files: FrameFile[]) => {
  store.write(files).then(
    () => parentPort?.postMessage(null),
    (error: unknown) => parentPort?.postMessage(causeOf(error)),
  );
});
