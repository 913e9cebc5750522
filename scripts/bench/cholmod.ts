import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { timeProcess } from "./benchmark.js";
import type { LinearSystem } from "./factorisation-system.js";

/** OpenBLAS picks its best kernels when nothing overrides its view of the processor. */
const AT_ITS_BEST = ["-u", "OPENBLAS_CORETYPE", "-u", "OPENBLAS_L2_SIZE"];
const ONE_THREAD = { OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1", OMP_THREAD_LIMIT: "1" };

export interface Factorised {
  readonly name: string;
  /** The shortest processor time of a numeric factorisation. */
  readonly seconds: number;
  readonly solution: Float64Array;
}

export function compileCholmod(directory: string): void {
  const source = fileURLToPath(new URL("cholmod.c", import.meta.url));
  try {
    // Naming OpenBLAS binds CHOLMOD to it, whichever BLAS the system prefers.
    timeProcess("cc", ["-O2", source, "-o", "cholmod", "-Wl,--no-as-needed", "-lopenblas", "-lcholmod"], directory);
  } catch (error) {
    const advice = "This benchmark needs a C compiler, libsuitesparse-dev and libopenblas-dev.";
    throw new Error(`${advice}\n${String(error)}`, { cause: error });
  }
}

export function runCholmod({ pattern, values, load }: LinearSystem, repeats: number, directory: string): Factorised {
  const arrays = [Int32Array.of(pattern.size), pattern.columnStart, pattern.rows, values, load];
  const bytes = arrays.map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  writeFileSync(join(directory, "system.bin"), Buffer.concat(bytes));
  const command = [...AT_ITS_BEST, "./cholmod", "system.bin", "solution.bin", String(repeats)];
  const [ordering, seconds] = timeProcess("env", command, directory, ONE_THREAD).output.split(/\s/);
  const solution = new Float64Array(Uint8Array.from(readFileSync(join(directory, "solution.bin"))).buffer);
  return { name: `CHOLMOD (${ordering})`, seconds: Number(seconds), solution };
}
