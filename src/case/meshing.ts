import type { Point } from "../geometry/point.js";
import type { Meshing, RefinementWindow } from "../process/model.js";
import type { Findings } from "./error.js";
import type { CaseInput } from "./schema/case.js";
import type { StageInput } from "./schema/stage.js";
import { DEFAULT_ELEMENTS, STEADY_ELEMENTS } from "./schema/workpiece.js";
import { show, suggestion } from "./wording.js";

/** What the first mesh and every later one aim at. Its windows are as drawn; `placedWindows` has those of a stage. */
export function buildMeshing(input: CaseInput, stages: readonly StageInput[], findings: Findings): Meshing {
  const usual = input.analysis === "steady" ? STEADY_ELEMENTS : DEFAULT_ELEMENTS;
  const { divisions, elements = usual, size, refine = [] } = input.workpiece.mesh ?? {};
  const names = [...new Set(stages.flatMap(({ dies }) => (dies === "keep" ? [] : [...(dies?.keys() ?? [])])))];
  for (const [index, { follow }] of refine.entries()) {
    if (follow === undefined || names.includes(follow)) continue;
    const hint = names.length ? suggestion(follow, names) : "this case has none";
    findings.error(["workpiece", "mesh", "refine", index, "follow"], `${show(follow)} is no die; ${hint}`);
  }
  return {
    target: size === undefined ? { elements: divisions ? divisions[0] * divisions[1] : elements } : { size },
    windows: refine.map(({ x, y, size }) => ({ box: { min: [x[0], y[0]], max: [x[1], y[1]] }, size })),
    given: divisions !== undefined,
    automatic: input.remesh !== false,
    every: typeof input.remesh === "object" ? input.remesh.every : undefined,
  };
}

/** The windows of a stage whose dies, in order, are this far from where they are drawn. One whose die is absent is left out. */
export function placedWindows({ workpiece }: CaseInput, offsets: ReadonlyMap<string, Point>): RefinementWindow[] {
  return (workpiece.mesh?.refine ?? []).flatMap(({ x, y, size, follow }): RefinementWindow[] => {
    const offset = follow === undefined ? [0, 0] : offsets.get(follow);
    if (!offset) return [];
    const [dx, dy] = offset;
    const follows = follow === undefined ? undefined : [...offsets.keys()].indexOf(follow);
    return [{ box: { min: [x[0] + dx, y[0] + dy], max: [x[1] + dx, y[1] + dy] }, size, follows }];
  });
}
