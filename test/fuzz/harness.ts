import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { build } from "esbuild";

export interface Fuzzing {
  /** A module of the project, as in "src/formats/table.ts", and its export that takes the bytes of a file. */
  readonly module: string;
  readonly parser: string;
  /** Arguments after the bytes. */
  readonly args?: readonly unknown[];
  /** Files that the parser reads. */
  readonly seeds: readonly (string | Uint8Array)[];
  readonly runs?: number;
}

export interface Outcome {
  accepted: number;
  refused: number;
  /** Anything thrown but a `FormatError` or a `CaseError`, each with the run that `mutant` repeats. */
  readonly faults: string[];
}

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const MEGABYTES = 256;
/** For one input. It only ends a parser that hangs, so it leaves room for a busy machine. */
const PATIENCE_SECONDS = 30;

/** Feeds a parser damaged copies of the seeds, the same every time, in a worker with capped memory and time. */
export async function fuzz({ module, parser, args = [], seeds, runs = 1000 }: Fuzzing): Promise<Outcome> {
  const contents = `
    import { parentPort, workerData } from "node:worker_threads";
    import { ${parser} as parse } from "./${module}";
    import { mutant } from "./test/fuzz/mutant.ts";
    const { seeds, args, runs, current } = workerData;
    const outcome = { accepted: 0, refused: 0, faults: [] };
    for (const seed of seeds) parse(seed.slice(), ...args);
    for (let run = 0; run < runs; run++) {
      Atomics.store(current, 0, run);
      try {
        parse(mutant(seeds, run), ...args);
        outcome.accepted++;
      } catch (error) {
        if (["FormatError", "CaseError"].includes(error?.name)) outcome.refused++;
        else if (outcome.faults.length < 5) outcome.faults.push("run " + run + ": " + error?.stack);
      }
      if (process.memoryUsage().arrayBuffers > ${4 * MEGABYTES}e6) throw new Error("too much memory in buffers");
    }
    parentPort.postMessage(outcome);`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: "node",
    write: false,
    logLevel: "error",
  });
  const current = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
  const bytes = seeds.map((seed) =>
    typeof seed === "string" ? new TextEncoder().encode(seed) : Uint8Array.from(seed),
  );
  const worker = new Worker(outputFiles[0].text, {
    eval: true,
    workerData: { seeds: bytes, args, runs, current },
    resourceLimits: { maxOldGenerationSizeMb: MEGABYTES },
  });
  let watch: NodeJS.Timeout | undefined;
  try {
    return await new Promise<Outcome>((resolve, reject) => {
      const fail = (cause: string) => reject(new Error(`${current[0] < 0 ? "a seed" : `run ${current[0]}`}: ${cause}`));
      let seen = -2;
      watch = setInterval(() => (seen === current[0] ? fail("hangs") : (seen = current[0])), PATIENCE_SECONDS * 1000);
      worker.on("message", resolve).on("error", (error) => fail(error.message));
    });
  } finally {
    clearInterval(watch);
    await worker.terminate();
  }
}
