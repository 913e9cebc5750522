import { readTable } from "../../src/formats/table.js";
import type { Benchmark } from "./benchmark.js";

interface Reader {
  readonly name: string;
  /** The rows, segments or cells of a file of the usual size. */
  readonly usual: number;
  readonly write: (size: number) => string | Uint8Array;
  readonly read: (bytes: Uint8Array) => unknown;
}

/** Time in proportion to size gives 10, and time in proportion to its square 100. */
const TARGET_RATIO = 20;
const REPEATS = 5;

function curveText(rows: number): string {
  const row = (i: number): string =>
    `${(i / rows).toFixed(7)},${(200 + 300 * (i / rows) ** 0.3 + Math.sin(i * i)).toFixed(2)}\n`;
  return `strain,stress\n${Array.from({ length: rows }, (_, i) => row(i)).join("")}`;
}

const READERS: readonly Reader[] = [{ name: "text table", usual: 5000, write: curveText, read: readTable }];

function milliseconds({ write, read }: Reader, size: number): number {
  const file = write(size);
  const bytes = typeof file === "string" ? new TextEncoder().encode(file) : file;
  const times = Array.from({ length: REPEATS }, () => {
    const start = performance.now();
    read(bytes);
    return performance.now() - start;
  });
  return Math.min(...times);
}

export const reading: Benchmark = {
  title: "The time to read a file of ten times the usual size, over that for the usual size",
  run(): boolean {
    const ratios = READERS.map((reader) => {
      // The large file goes first, so that the small one is timed in compiled code too.
      const [large, usual] = [10, 1].map((times) => milliseconds(reader, times * reader.usual));
      console.log(
        `${reader.name}: ${usual.toFixed(1)} ms, ${large.toFixed(1)} ms, ratio ${(large / usual).toFixed(1)}`,
      );
      return large / usual;
    });
    console.log(`Target: every ratio at most ${TARGET_RATIO}`);
    return ratios.every((ratio) => ratio <= TARGET_RATIO);
  },
};
