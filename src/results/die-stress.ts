import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { DieBodies } from "../process/die-stress/figures.js";
import type { DieState } from "../process/die-stress/results.js";
import type { Step } from "../process/step.js";
import { DIE_STRESS_FOLDER, replaceFile } from "./folder.js";
import { FRAME_ENCODERS, type FrameFormat } from "./frame-format.js";
import { meshGrid } from "./grids.js";

/** The stress in one die. Places are on the die as it is drawn. A failed one has a `reason` and no figures. */
export interface DieStressSummary extends Partial<DieBodies> {
  /** The die's own, or `STAGE.DIE` if several stages each draw a die of that name and ask for its stress. */
  readonly name: string;
  readonly status: "completed" | "failed";
  readonly reason?: string;
  /** The step whose contact stresses load the die, as in the history. Absent if the run did not reach it. */
  readonly at?: Pick<Step, "step" | "stage" | "time" | "stroke">;
  /** The resultant of those stresses, N. */
  readonly applied?: { readonly fx: number; readonly fy: number; readonly load: number };
  /** Relative to the result folder. */
  readonly files?: { readonly loaded: string; readonly assembled?: string };
}

export interface SolvedDie {
  readonly summary: DieStressSummary;
  readonly states?: { readonly loaded: DieState; readonly assembled?: DieState };
}

const LONGEST_STEM = 40;

/** Writes each state of each die, and returns their summaries with the files in them. */
export async function writeDieStress(
  folder: string,
  dies: readonly SolvedDie[],
  format: FrameFormat,
): Promise<DieStressSummary[]> {
  const stems = fileStems(dies.map(({ summary }) => summary.name));
  const summaries: DieStressSummary[] = [];
  for (const [i, { summary, states }] of dies.entries()) {
    const write = async (label: keyof DieBodies, state: DieState): Promise<string> => {
      const file = `${DIE_STRESS_FOLDER}/${stems[i]}-${label}.${format}`;
      mkdirSync(join(folder, DIE_STRESS_FOLDER), { recursive: true });
      replaceFile(join(folder, file), await FRAME_ENCODERS[format]()(meshGrid(state)));
      return file;
    };
    const files = states && {
      loaded: await write("loaded", states.loaded),
      ...(states.assembled && { assembled: await write("assembled", states.assembled) }),
    };
    summaries.push({ ...summary, ...(files && { files }) });
  }
  return summaries;
}

/** Names that any file system takes, and tells apart even if it ignores case. */
function fileStems(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const plain = name.replace(/[^\w-]+|^-/g, "_").slice(0, LONGEST_STEM);
    let stem = plain;
    for (let copy = 2; taken.has(stem.toLowerCase()); copy++) stem = `${plain}-${copy}`;
    taken.add(stem.toLowerCase());
    return stem;
  });
}
