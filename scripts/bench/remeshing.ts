import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import type { Profiler } from "node:inspector";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";
import { timeProcess, type Benchmark } from "./benchmark.js";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const HUB = new URL("../../cases/closed-die-forging.yaml", import.meta.url);
const ELEMENTS = 2000;
const TARGET_SHARE = 0.25;

type Part = "Start-up" | "Solving" | "Remeshing" | "Output" | "Garbage";

/** A sample belongs to the innermost of these functions on its stack. */
const OWNERS = new Map<string, Part>([
  ["simulate", "Solving"],
  ["remeshNeed", "Remeshing"],
  // This includes making the new mesh's solver.
  ["remesh", "Remeshing"],
  ["snapshot", "Output"],
  ["dieTractions", "Output"],
  ["fillOf", "Output"],
  ["(garbage collector)", "Garbage"],
]);

export const remeshing: Benchmark = {
  title: `The share of remeshing and output in a whole run of the hub, at ${ELEMENTS} elements`,
  run(directory: string): boolean {
    const hub = parse(readFileSync(HUB, "utf8")) as { workpiece: object };
    const input = { ...hub, workpiece: { ...hub.workpiece, mesh: { elements: ELEMENTS } } };
    writeFileSync(join(directory, "case.json"), JSON.stringify(input));
    timeProcess(
      process.execPath,
      ["--cpu-prof", CLI, "run", "case.json", "--out", "tanzo", "--threads", "1"],
      directory,
    );
    // Each thread writes a profile, and the main one has the number 0.
    const file = readdirSync(directory).find((name) => /\.0\.\d+\.cpuprofile$/.test(name));
    if (!file) throw new Error("The run left no profile.");

    const times = timesOf(JSON.parse(readFileSync(join(directory, file), "utf8")) as Profiler.Profile);
    const total = Object.values(times).reduce((sum, time) => sum + time);
    for (const [part, time] of Object.entries(times))
      console.log(`${part}: ${time.toFixed(2)} s, ${percent(time / total)}`);
    // A profile does not tell whose the garbage is, so it is shared out in proportion.
    const share = (times.Remeshing + times.Output) / (total - times.Garbage);
    console.log(`Remeshing and output: ${percent(share)} (target: under ${percent(TARGET_SHARE)})`);
    return share < TARGET_SHARE;
  },
};

/**
 * The main thread's seconds in each part. Once the simulation has begun, all that lies outside it counts as output:
 * that is encoding and writing files. With one thread, none of that work is out of its sight.
 */
function timesOf({ nodes, samples = [], timeDeltas = [] }: Profiler.Profile): Record<Part, number> {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const names = new Set(nodes.map(({ callFrame }) => callFrame.functionName));
  const missing = [...OWNERS.keys()].find((name) => !names.has(name));
  if (missing) throw new Error(`The profile has no function "${missing}", so its time cannot be told apart.`);

  const parts = new Map<number, Part | undefined>();
  const mark = ({ id, callFrame, children = [] }: Profiler.ProfileNode, outer?: Part): void => {
    parts.set(id, OWNERS.get(callFrame.functionName) ?? outer);
    for (const child of children) mark(byId.get(child)!, parts.get(id));
  };
  mark(nodes[0]);

  const times = { "Start-up": 0, Solving: 0, Remeshing: 0, Output: 0, Garbage: 0 };
  samples.forEach((id, i) => {
    times[parts.get(id) ?? (times.Solving > 0 ? "Output" : "Start-up")] += timeDeltas[i] / 1e6;
  });
  return times;
}

function percent(share: number): string {
  return `${(100 * share).toFixed(1)} %`;
}
