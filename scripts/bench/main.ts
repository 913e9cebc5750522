// Usage: npm run bench [NAME...]. Exits 1 if a benchmark misses its target or cannot run, and 2 on an unknown name.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { assembly } from "./assembly.js";
import type { Benchmark } from "./benchmark.js";
import { billet } from "./billet.js";
import { elastic } from "./elastic.js";
import { factorisation } from "./factorisation.js";
import { heat } from "./heat.js";
import { memory } from "./memory.js";
import { punch } from "./punch.js";
import { reading } from "./reading.js";
import { remeshing } from "./remeshing.js";
import { report } from "./report.js";
import { steady } from "./steady.js";
import { sweep } from "./sweep.js";
import { threads } from "./threads.js";

const BENCHMARKS = new Map<string, Benchmark>([
  ["assembly", assembly],
  ["billet", billet],
  ["elastic", elastic],
  ["factorisation", factorisation],
  ["heat", heat],
  ["memory", memory],
  ["punch", punch],
  ["reading", reading],
  ["remeshing", remeshing],
  ["report", report],
  ["steady", steady],
  ["sweep", sweep],
  ["threads", threads],
]);

function main(names: readonly string[]): number {
  const unknown = names.find((name) => !BENCHMARKS.has(name));
  if (unknown !== undefined) {
    console.error(`There is no benchmark "${unknown}". Choose from: ${[...BENCHMARKS.keys()].join(", ")}.`);
    return 2;
  }
  console.log(`${cpus()[0]?.model ?? process.arch}, ${availableParallelism()} cores, Node ${process.versions.node}`);
  const chosen = [...BENCHMARKS].filter(([name]) => names.length === 0 || names.includes(name));
  return chosen.map(([name, benchmark]) => run(name, benchmark)).every(Boolean) ? 0 : 1;
}

function run(name: string, benchmark: Benchmark): boolean {
  console.log(`\n${name}: ${benchmark.title}`);
  const directory = mkdtempSync(join(tmpdir(), `tanzo-bench-${name}-`));
  try {
    if (benchmark.run(directory)) {
      rmSync(directory, { recursive: true });
      return true;
    }
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
  }
  console.error(`${name} failed. Its files are in ${directory}`);
  return false;
}

process.exitCode = main(process.argv.slice(2));
