import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { create } from "xmlbuilder2";
import { gridMesh } from "../../src/mesh/grid.js";
import { cellCount, nodeCount } from "../../src/mesh/mesh.js";
import type { Step } from "../../src/process/step.js";

/** An empty folder that is removed after the current test. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "tanzo-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A made-up step of a run of `count`: a block whose mesh gains a column each step, under a load of 100 N a step. */
export function madeUpStep(step: number, count: number, changes: Partial<Step> = {}): Step {
  const mesh = gridMesh({ min: [0, 0], max: [2, 1] }, 2 + step, 1);
  return {
    step,
    time: step / 2,
    stroke: step,
    stage: 0,
    speed: 2,
    trimmed: 0,
    dieBodies: [],
    progress: step / count,
    volume: 1000 - step,
    iterations: 3,
    energy: 50 * step ** 2,
    mesh,
    pointData: {
      velocity: { components: 2, values: new Float64Array(2 * nodeCount(mesh)).fill(-2) },
      temperature: { components: 1, values: new Float64Array(nodeCount(mesh)).fill(20) },
    },
    cellData: {
      strain: { components: 1, values: new Float64Array(cellCount(mesh)).fill(step) },
      damage: { components: 1, values: new Float64Array(cellCount(mesh)) },
    },
    loads: [{ name: "top", fx: 0, fy: 100 * step, load: 100 * step, torque: -step }],
    dieTravel: [[0, -step]],
    remeshes: step,
    dieSurfaces: [],
    flowLines: [],
    tracked: [],
    ...changes,
  };
}

/** As much of a model as recording needs: one isothermal stage. */
export const MADE_UP_MODEL = { title: "Block", tracked: [], stage: "", later: [], dies: [], material: { damage: {} } };

/** The attributes of every element of one name, as an independent XML parser reads them. */
export function attributesOf(xml: string, name: string): Record<string, string>[] {
  const found = create(xml).filter(({ node }) => node.nodeName === name, false, true);
  // The parser leaves references to the markup characters as they are written.
  const decoded = (value: string): string => value.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));
  return found.map(({ node }) =>
    Object.fromEntries(
      Array.from((node as unknown as Element).attributes).map(({ name, value }) => [name, decoded(value)]),
    ),
  );
}

export function seriesIn(folder: string, name = "workpiece"): { time: number; file: string }[] {
  const sets = attributesOf(readFileSync(join(folder, `${name}.pvd`), "utf8"), "DataSet");
  return sets.map(({ timestep, file }) => ({ time: Number(timestep), file }));
}

export function historyLines(folder: string): string[] {
  return readFileSync(join(folder, "history.csv"), "utf8").trimEnd().split("\n");
}

export function summaryIn(folder: string): Record<string, unknown> {
  return JSON.parse(readFileSync(join(folder, "summary.json"), "utf8")) as Record<string, unknown>;
}
