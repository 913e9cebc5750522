import type { Meshing, RefinementWindow } from "../process/model.js";
import type { Findings } from "./error.js";
import type { CaseInput } from "./schema/case.js";
import { DEFAULT_ELEMENTS } from "./schema/workpiece.js";
import { show, suggestion } from "./wording.js";

/** What the first mesh and every later one aim at. */
export function buildMeshing(input: CaseInput, findings: Findings): Meshing {
  const { divisions, elements = DEFAULT_ELEMENTS, size } = input.workpiece.mesh ?? {};
  return {
    target: size === undefined ? { elements: divisions ? divisions[0] * divisions[1] : elements } : { size },
    windows: windowsOf(input, findings),
    given: divisions !== undefined,
    automatic: input.remesh !== false,
    every: typeof input.remesh === "object" ? input.remesh.every : undefined,
  };
}

function windowsOf({ workpiece, dies }: CaseInput, findings: Findings): RefinementWindow[] {
  const names = [...(dies?.keys() ?? [])];
  return (workpiece.mesh?.refine ?? []).map(({ x, y, size, follow }, index) => {
    const follows = follow === undefined ? undefined : names.indexOf(follow);
    if (follows === -1) {
      const hint = names.length ? suggestion(follow, names) : "this case has none";
      findings.error(["workpiece", "mesh", "refine", index, "follow"], `${show(follow)} is no die; ${hint}`);
    }
    return { box: { min: [x[0], y[0]], max: [x[1], y[1]] }, size, follows };
  });
}
