// Forges seeded parts with default settings. Exits 1 if too few finish or too much volume is lost, and 2 on bad usage.
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { Document, isScalar, visit } from "yaml";
import { forging } from "./forging.js";
import { Smith } from "./smith.js";
import { scoreOf, TARGETS, type Trial } from "./trial.js";

const USAGE = "usage: npm run forgings -- [--seeds 1-200,305] [--jobs N] [--limit SECONDS] [--out DIR] | --case SEED";
const HEADINGS = ["seed", "kind", "steps", "remeshes", "iterations", "volume %", "laps", "seconds", "status"];
const WIDTHS = [5, -28, 5, 8, 10, 8, 4, 7, 0];

interface Options {
  readonly seeds: readonly number[];
  readonly jobs: number;
  /** Seconds, after which a run counts as failed. */
  readonly limit: number;
  /** Gets trials.jsonl and each case as YAML. */
  readonly out?: string;
  readonly case?: number;
}

function optionsOf(args: string[]): Options {
  const text = { type: "string" } as const;
  const { values } = parseArgs({ args, options: { seeds: text, jobs: text, limit: text, out: text, case: text } });
  const whole = (option: string, given: string, least: number): number => {
    if (/^\d{1,6}$/.test(given) && Number(given) >= least) return Number(given);
    throw new Error(`--${option} takes whole numbers from ${least} to 999999, got "${given}"`);
  };
  const seeds = (values.seeds ?? "1-200").split(",").flatMap((range) => {
    const [, from = range, to = range] = /^(\d+)-(\d+)$/.exec(range) ?? [];
    const first = whole("seeds", from, 0);
    return Array.from({ length: whole("seeds", to, first) - first + 1 }, (_, i) => first + i);
  });
  return {
    seeds,
    jobs: whole("jobs", values.jobs ?? String(availableParallelism()), 1),
    limit: whole("limit", values.limit ?? "600", 1),
    out: values.out,
    case: values.case === undefined ? undefined : whole("case", values.case, 0),
  };
}

function yamlOf(seed: number): string {
  const document = new Document(forging(seed), { aliasDuplicateObjects: false });
  visit(document, { Seq: (_, list) => void (list.flow = list.items.every(isScalar)) });
  return document.toString({ flowCollectionPadding: false });
}

/** One bundle for the whole series: it runs as fast as the product does, and edits made meanwhile do not reach it. */
async function bundleWorker(folder: string): Promise<string> {
  const outfile = join(folder, "worker.cjs");
  const entryPoints = [fileURLToPath(new URL("worker.ts", import.meta.url))];
  await build({ entryPoints, outfile, bundle: true, platform: "node", target: "node20", logLevel: "warning" });
  return outfile;
}

function printRow(cells: readonly (string | number)[]): void {
  const padded = cells.map((cell, i) => String(cell)[WIDTHS[i] < 0 ? "padEnd" : "padStart"](Math.abs(WIDTHS[i])));
  console.log(padded.join("  "));
}

const percent = (fraction: number): string => (100 * fraction).toFixed(3);

async function forgeAll({ seeds, jobs, limit, out }: Options, worker: string): Promise<Trial[]> {
  const trials: Trial[] = [];
  const waiting = seeds.values();
  const work = async (): Promise<void> => {
    const smith = new Smith(worker);
    for (const seed of waiting) {
      if (out) writeFileSync(join(out, `forging-${seed}.yaml`), yamlOf(seed));
      const start = performance.now();
      const trial = await smith.attempt(seed, limit);
      const seconds = (performance.now() - start) / 1000;
      const { title: kind } = forging(seed) as { title: string };
      const { steps, remeshes, iterations, volumeChange, laps, finished, reason } = trial;
      const status = `${finished ? "finished:" : "FAILED"} ${reason}`;
      printRow([seed, kind, steps, remeshes, iterations, percent(volumeChange), laps, seconds.toFixed(1), status]);
      if (out) appendFileSync(join(out, "trials.jsonl"), `${JSON.stringify({ ...trial, kind, seconds })}\n`);
      trials.push(trial);
    }
    smith.dismiss();
  };
  await Promise.all(Array.from({ length: jobs }, work));
  return trials;
}

async function main(args: string[]): Promise<number> {
  let options: Options;
  try {
    options = optionsOf(args);
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    return 2;
  }
  if (options.case !== undefined) {
    process.stdout.write(yamlOf(options.case));
    return 0;
  }
  if (options.out) {
    mkdirSync(options.out, { recursive: true });
    writeFileSync(join(options.out, "trials.jsonl"), "");
  }

  const folder = mkdtempSync(join(tmpdir(), "tanzo-forgings-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const worker = await bundleWorker(folder);
  printRow(HEADINGS);
  const trials = await forgeAll(options, worker);

  const { finished, median, worst, passed } = scoreOf(trials);
  const failed = trials.flatMap((trial) => (trial.finished ? [] : trial.seed)).sort((a, b) => a - b);
  console.log(`\n${finished} of ${trials.length} finished (target ${100 * TARGETS.finished} %)`);
  if (failed.length > 0) console.log(`Failed: ${failed.join(",")}`);
  if (finished > 0) {
    const figure = (value: number, target: number): string => `${percent(value)} % (target ${100 * target} %)`;
    console.log(`Volume change: median ${figure(median, TARGETS.median)}, worst ${figure(worst, TARGETS.worst)}`);
  }
  return passed ? 0 : 1;
}

process.exitCode = await main(process.argv.slice(2));
